// Whether a run differs from the last one that an alarm's readers were told of.
import { createHash } from 'node:crypto'
import type { Summary } from '../summary'
import type { Alarm } from '../../suite/settings/alarms'
import { readOwnFile, writeOwnFile } from '../../system/own-folder'
import { isFailing } from './notice'

/** The history alone would not do: it also learns of runs that sent no alarm, and of those whose alarm was lost. */
export class LastTold {
  private readonly file: string

  /** `selection` tells apart runs of different scenarios. */
  constructor(
    private readonly root: string,
    { channel, target }: Alarm,
    selection: string,
  ) {
    this.file = `alarms/${digest([channel, target?.channel === 'email' ? target.to : target?.url, selection])}.json`
  }

  differsFrom(summary: Summary): boolean {
    const stored = readOwnFile(this.root, this.file)
    if (stored?.startsWith('{"version":1,')) return stored !== stateOf(summary)
    const { outcome, previous, fixed, failures } = summary
    const fresh = failures.some((each) => isFailing(each) && each.mark === 'new')
    return fresh || fixed.length > 0 || outcome !== (previous?.outcome ?? 'passed')
  }

  /** Before a delivery. If it is lost and nothing is stored, the history would take the next run for old news. */
  owe(): void {
    if (readOwnFile(this.root, this.file) === undefined)
      writeOwnFile(this.root, this.file, JSON.stringify({ version: 1, outcome: 'untold' }))
  }

  remember(summary: Summary): void {
    writeOwnFile(this.root, this.file, stateOf(summary))
  }
}

function stateOf({ outcome, failures }: Summary): string {
  const failing = failures.filter(isFailing).map(({ id, status }) => `${id} ${status}`)
  return JSON.stringify({ version: 1, outcome, failing: digest(failing.sort()) })
}

function digest(value: unknown): string {
  return createHash('sha256').update(JSON.stringify(value)).digest('hex').slice(0, 16)
}
