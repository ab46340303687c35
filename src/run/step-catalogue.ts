// All the steps that a suite can use, the built-in ones and its own, for `trellis steps` and for agents.
import { SuiteError } from '../core/mistake'
import { adapterFor } from '../platform'
import { listedSteps } from '../steps/listing'
import { type Platform, platforms } from '../suite/model'
import { loadCodeIn } from './workers/load-code'
import type { WorkerProcess } from './workers/worker-process'

export interface CataloguedStep {
  /** Of the suite's own step, its pattern. */
  readonly phrases: readonly string[]
  /** The rest is for a built-in step. */
  readonly chinese?: readonly string[]
  readonly topic?: string
  readonly meaning?: string
  /** Absent if all can do it. */
  readonly platforms?: readonly Platform[]
  /** Where the suite defines it. */
  readonly file?: string
  readonly line?: number
}

/** Those whose description has `words` in it. Throws a SuiteError if none has. */
export async function stepsMentioning(words: string, worker: WorkerProcess): Promise<CataloguedStep[]> {
  const { steps } = await loadCodeIn(worker, { profiles: [], provided: {} })
  const own = steps.map(({ pattern, uri, line }) => ({ phrases: [String(pattern)], file: uri, line }))
  const builtIn = listedSteps().map(({ needs, ...step }) => ({
    ...step,
    platforms: needs && platforms.filter((platform) => adapterFor(platform).support?.[needs]),
  }))
  const wanted = words.toLowerCase()
  const found = [...builtIn, ...own].filter((step) => describeStep(step).toLowerCase().includes(wanted))
  if (found.length > 0) return found
  throw new SuiteError({ cause: `No step mentions "${wanted}".`, remedy: 'Run "trellis steps" to see them all.' })
}

export function describeStep({ phrases, chinese = [], meaning, platforms: able, file, line }: CataloguedStep): string {
  return `${[...phrases, ...chinese].join('\n')}\n    ${meaning ?? `${file}:${line}`}${able ? ` [${able.join(', ')}]` : ''}`
}
