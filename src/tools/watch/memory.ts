// What the watcher remembers across restarts, in .trellis/watch/state.json.
import { existsSync, renameSync } from 'node:fs'
import { join } from 'node:path'
import { fields, flag, listOf, number, oneOf, optional, text } from '../../report/history/shape'
import { EnvironmentError } from '../../core/failure'
import { SuiteError } from '../../core/mistake'
import { ownFolder, readOwnFile, writeOwnFile } from '../../system/own-folder'
import type { Identity } from './build'

/** What a file was when it last had this mark, so that it need not be read again. */
export interface SeenBuild {
  readonly key: string
  readonly mark: string
  readonly identity?: Identity
  readonly damage?: string
}

/** What became of one build on one tier and set of profiles, or of looking at one source. */
export interface Trial {
  readonly key: string
  readonly verdict?: 'passed' | 'failed'
  /** Those without a verdict. */
  readonly attempts: number
  /** An alarm has said that there is no verdict. */
  readonly told: boolean
  readonly at: number
}

export class Memory {
  private sightings: readonly SeenBuild[] = []
  private trials: readonly Trial[] = []

  constructor(
    private readonly root: string,
    warn: (line: string) => void,
  ) {
    const path = join(root, ownFolder, file)
    if (!existsSync(path)) return
    const state = parsed(readOwnFile(root, file) ?? '')
    if (isState(state)) Object.assign(this, { sightings: state.sightings, trials: state.trials })
    else if (Number(state.version) > 1)
      throw new SuiteError({ cause: `${ownFolder}/${file} is from a newer Trellis.`, remedy: 'Update Trellis.' })
    else {
      renameSync(path, `${path}.damaged`)
      warn(`${ownFolder}/${file} is damaged, and is set aside. The newest build counts as untested.`)
    }
  }

  seenBuild(key: string): SeenBuild | undefined {
    return this.sightings.find((each) => each.key === key)
  }

  trial(key: string): Trial | undefined {
    return this.trials.find((each) => each.key === key)
  }

  noteSeenBuild(seenBuild: SeenBuild): void {
    this.sightings = withEntry(this.sightings, seenBuild)
    this.save()
  }

  noteTrial(trial: Trial): void {
    this.trials = withEntry(this.trials, trial)
    this.save()
  }

  /** A watcher that cannot remember would test and mail the same build for ever, so it must not go on. */
  private save(): void {
    const { sightings, trials } = this
    const error = writeOwnFile(this.root, file, `${JSON.stringify({ version: 1, sightings, trials }, null, 2)}\n`)
    if (error) throw new EnvironmentError(`${ownFolder}/${file} cannot be written: ${error.message}`)
  }
}

const file = 'watch/state.json'

const identity = fields({ sha256: text, platform: oneOf('android', 'ios'), id: text })
const isState = fields({
  version: oneOf(1),
  sightings: listOf(fields({ key: text, mark: text, identity: optional(identity), damage: optional(text) })),
  trials: listOf(
    fields({ key: text, verdict: optional(oneOf('passed', 'failed')), attempts: number, told: flag, at: number }),
  ),
})

function parsed(json: string): Record<string, unknown> {
  try {
    return Object(JSON.parse(json.trim())) as Record<string, unknown>
  } catch {
    return {}
  }
}

function withEntry<Entry extends { readonly key: string }>(entries: readonly Entry[], entry: Entry): Entry[] {
  return [...entries.filter(({ key }) => key !== entry.key), entry].slice(-200)
}
