// Writes a run's traces, and sets a failed scenario beside the same one where it has passed.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { stripVTControlCharacters } from 'node:util'
import { type Entry, type Recording, screensOf, type Trace, traceVersion } from '../../core/trace'
import type { Profile } from '../../suite/model'
import { concealed } from '../concealing'
import { titleOf } from '../outlines'
import type { ScenarioResult, StepResult } from '../results'
import { Spool } from '../spool'
import { concealedContents } from './concealing'
import { pageOf } from './page'

export const tracesFolder = 'traces'

export class Traces {
  /** They hold secrets, and only this process can reach them. */
  private readonly recordings: Spool<string>
  private readonly traces: Spool<Description>
  private readonly written: Written[] = []
  /** By scenario, whatever its profile. */
  private readonly passes = new Map<string, Kept[]>()
  private readonly failed = new Set<string>()
  private readonly names = new Set<string>()
  private passedSize = 0

  constructor(
    private readonly folder: string,
    private readonly profiles: readonly Profile[],
  ) {
    this.recordings = new Spool(folder)
    this.traces = new Spool(folder)
  }

  /** Gives the trace's file if it has one. `copy` makes a second file with that content, and gives its path. */
  add(result: ScenarioResult, recording: string, copy: (content: string) => string): string | undefined {
    const key = JSON.stringify([result.file, result.line, result.example])
    const hasPassed = result.status === 'passed'
    const isWanted = hasPassed
      ? this.profiles.some(({ name, trace }) => name === result.profile && trace === 'always')
      : result.status !== 'skipped'
    const mayFailElsewhere = this.profiles.length > 1 || result.repetition !== undefined
    const isComparable = hasPassed && (this.failed.has(key) || (mayFailElsewhere && this.passedSize < mostPassed))
    if (!isWanted && !isComparable) return undefined
    const kept = { key, profile: result.profile, place: this.recordings.add(recording) }
    this.traces.add(describe(result))
    if (hasPassed) this.passedSize += recording.length
    if (hasPassed) this.passes.set(key, [...(this.passes.get(key) ?? []), kept])
    else this.failed.add(key)
    if (!isWanted) return undefined

    const file = join(this.folder, tracesFolder, this.nameFor(result))
    const page = pageOf(this.traceOf(kept))
    mkdirSync(join(this.folder, tracesFolder), { recursive: true })
    writeFileSync(file, page)
    this.written.push({ ...kept, hasPassed, files: [file, copy(page)] })
    return file
  }

  /** Writes again those that have a passing twin, or all if a secret has become known since. */
  close(isStale: boolean): void {
    for (const each of this.written) {
      const passes = each.hasPassed ? [] : (this.passes.get(each.key) ?? [])
      const twin = passes.find(({ profile }) => profile === each.profile) ?? passes[0]
      if (!twin && !isStale) continue
      const trace = this.traceOf(each)
      const failing = trace.steps.findIndex(({ status }) => status === 'failed' || status === 'broken')
      const page = pageOf({ ...trace, passed: twin && failing >= 0 ? this.traceOf(twin, failing) : undefined })
      for (const file of each.files) writeFileSync(file, page)
    }
    this.recordings.close()
    this.traces.close()
  }

  /** With `only`, it has the screens of that step alone. */
  private traceOf({ place }: Kept, only?: number): Trace {
    const { steps: recorded, contents, moments, people } = JSON.parse(this.recordings.at(place)) as Recording
    const { steps: described, ...rest } = this.traces.at(place)
    const none = { from: 0, to: 0, entries: [] }
    const steps = described.map((step, index): Entry => ({ ...step, ...(recorded[index] ?? none) }))
    const around = (step: Entry): Trace['moments'] =>
      people.flatMap((_, person) => Object.values(screensOf(moments, step, person)).flatMap((each) => each ?? []))
    const step = steps[only ?? -1]
    return {
      version: traceVersion,
      ...concealed({ ...rest, steps, people, moments }),
      contents: concealedContents(step ? [...around(step), ...moments.slice(step.from, step.to)] : moments, contents),
    }
  }

  /** No word of a scenario's name is in it, since that may turn out to be a secret. */
  private nameFor({ file, line, profile }: ScenarioResult): string {
    const feature = file.replace(/^features\/|\.feature(\.md)?$/g, '')
    const stem = [feature.slice(-60), line, profile.slice(0, 30)].join('-').replace(/[^\p{L}\p{N}]+/gu, '-')
    let name = stem.replace(/^-/, '')
    for (let count = 2; this.names.has(name.toLowerCase()); count++) name = `${stem}-${count}`
    this.names.add(name.toLowerCase())
    return `${name}.html`
  }
}

interface Kept {
  readonly key: string
  readonly profile: string
  /** In both spools. */
  readonly place: number
}

interface Written extends Kept {
  readonly hasPassed: boolean
  readonly files: readonly string[]
}

interface Description extends Pick<Trace, 'title' | 'place' | 'profile' | 'attempt' | 'status' | 'logs'> {
  readonly steps: readonly Omit<Entry, 'from' | 'to' | 'entries'>[]
}

/** How many characters of passed scenarios are kept on the disk, in case they fail on another profile. */
const mostPassed = 500_000_000

function describe(result: ScenarioResult): Description {
  const { file, line, profile, attempt, status, cause } = result
  const stepOf = ({ name, status, start, stop, message }: StepResult): Description['steps'][number] => ({
    ...{ name, status, duration: stop - start },
    message: status === 'passed' || !message ? undefined : stripVTControlCharacters(message),
  })
  const steps = [...result.steps.filter(({ hook }) => !hook), ...(cause?.hook ? [cause] : [])].map(stepOf)
  const logs = result.steps
    .flatMap(({ attachments }) => attachments)
    .filter(({ name, mediaType, file }) => file && mediaType === 'text/plain' && !name.startsWith('Page source'))
    .slice(-50)
    .map(({ name, file }) => ({ name, text: readFileSync(file, 'utf8').slice(-100_000) }))
  return { title: titleOf(result), place: `${file}:${line}`, profile, attempt, status, steps, logs }
}
