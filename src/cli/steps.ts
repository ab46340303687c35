// `trellis steps`
import { adapterFor } from '../platform'
import { exitCodes } from '../core/exit-codes'
import { loadCodeIn } from '../run/workers/load-code'
import { WorkerProcess } from '../run/workers/worker-process'
import { listedSteps } from '../steps/listing'
import { printable, SuiteError } from '../core/mistake'
import { platforms } from '../suite/model'
import type { Arguments } from './flags/arguments'

export async function command({ positionals }: Arguments): Promise<number> {
  const worker = new WorkerProcess({ root: process.cwd() })
  const { steps } = await loadCodeIn(worker, { profiles: [], provided: {} }).finally(() => worker.close())
  const own = steps.map(({ pattern, uri, line }) => ({
    phrases: [String(pattern)],
    meaning: `${uri}:${line}`,
  }))
  const words = positionals.join(' ').toLowerCase()
  const builtIn = listedSteps().map(({ phrases, chinese, meaning, needs }) => {
    const able = platforms.filter((platform) => needs && adapterFor(platform).support?.[needs])
    return { phrases: [...phrases, ...chinese], meaning: needs ? `${meaning} [${able.join(', ')}]` : meaning }
  })
  const entries = [...builtIn, ...own].map(({ phrases, meaning }) => `${phrases.join('\n')}\n    ${meaning}`)
  const shown = entries.filter((entry) => entry.toLowerCase().includes(words))
  if (shown.length === 0)
    throw new SuiteError({ cause: `No step mentions "${words}".`, remedy: 'Run "trellis steps" to see them all.' })
  console.log(printable(shown.join('\n')))
  return exitCodes.passed
}
