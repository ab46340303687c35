// Keeps the last runs in .trellis/studio/, each in a folder with its steps, screens and reports.
import { createHmac, randomBytes } from 'node:crypto'
import { existsSync, mkdirSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { tracesFolder } from '../../report/traces/traces'
import { ownFolder, readOwnFile, writeOwnFile } from '../../system/own-folder'
import { Refusal } from '../refusal'
import type { RunCalls, RunView, Sources } from './protocol'

/** Inside a run's folder. */
export const reportsFolder = 'reports'

/** Says whether the disk has taken it. */
export function keepScreen(folder: string, number: number, picture: Buffer): boolean {
  try {
    mkdirSync(folder, { recursive: true })
    writeFileSync(join(folder, `${number}.png`), picture)
    return true
  } catch {
    return false
  }
}

export class Archive {
  private readonly secret = randomBytes(32)

  constructor(private readonly root: string) {}

  /** Ids sort by time. */
  newId(): string {
    return `${new Date().toISOString().replace(/\D/g, '')}-${randomBytes(3).toString('hex')}`
  }

  folderOf(id: string): string {
    if (!idPattern.test(id)) throw new Refusal('forbidden', 'That is not the id of a run.')
    return join(this.root, ownFolder, runsFolder, id)
  }

  keep(run: RunView, files: Sources = {}): Error | undefined {
    return (
      writeOwnFile(this.root, `${runsFolder}/${run.id}/sources.json`, JSON.stringify({ version, files })) ??
      writeOwnFile(this.root, `${runsFolder}/${run.id}/run.json`, JSON.stringify({ version, ...run }))
    )
  }

  remove(id: string): void {
    try {
      rmSync(this.folderOf(id), { recursive: true, force: true })
    } catch {
      // A later run prunes it.
    }
  }

  /** The newest stays whatever its size. */
  prune(): void {
    let bytes = 0
    for (const [index, id] of this.ids().entries())
      if (index >= most.runs || ((bytes += sizeOf(this.folderOf(id))) > most.bytes && index > 0)) this.remove(id)
  }

  list(): ReturnType<RunCalls['past']> {
    return this.ids().flatMap((id) => {
      const { title, target, profile, alsoOn, started, duration, status, counts } = this.stored(id) ?? {}
      if (!(title && target && profile && started && status)) return []
      const report = existsSync(this.reportOf(id)) ? `/report/${this.keyOf(id)}` : undefined
      return { id, title, target, profile, alsoOn, started, duration, status, counts, report }
    })
  }

  read(id: string): RunView {
    const run = idPattern.test(id) && this.stored(id)
    if (!run) throw new Refusal('missing', `That run is no longer kept. Studio keeps the last ${most.runs}.`)
    return run
  }

  /** None for a run whose file is missing, damaged, or from a later release. */
  sources(id: string): Sources {
    try {
      const text = idPattern.test(id) ? readOwnFile(this.root, `${runsFolder}/${id}/sources.json`) : undefined
      const stored = JSON.parse(text ?? '') as { version: unknown; files?: Sources }
      return (stored.version === version && stored.files) || {}
    } catch {
      return {}
    }
  }

  async screen(id: string, number: number): Promise<Buffer> {
    return readFile(join(this.folderOf(id), `${Number(number)}.png`)).catch(() => {
      throw new Refusal('missing', 'The picture of that step is no longer kept.')
    })
  }

  /** A key opens one run's report and traces and nothing else, so they may know their own. */
  async report(key: string, trace?: string): Promise<Buffer | undefined> {
    const id = this.ids().find((each) => this.keyOf(each) === key)
    if (id === undefined || (trace !== undefined && !/^[\p{L}\p{N}-]+\.html$/u.test(trace))) return undefined
    const file = trace ? join(this.folderOf(id), reportsFolder, tracesFolder, trace) : this.reportOf(id)
    return readFile(file).catch(() => undefined)
  }

  private keyOf(id: string): string {
    return createHmac('sha256', this.secret).update(id).digest('base64url')
  }

  private reportOf(id: string): string {
    return join(this.folderOf(id), reportsFolder, 'cucumber.html')
  }

  private ids(): string[] {
    try {
      return readdirSync(join(this.root, ownFolder, runsFolder))
        .filter((name) => idPattern.test(name))
        .sort()
        .reverse()
    } catch {
      return []
    }
  }

  /** One that is damaged, or from a later release, is passed over. */
  private stored(id: string): RunView | undefined {
    try {
      const run = JSON.parse(readOwnFile(this.root, `${runsFolder}/${id}/run.json`) ?? '') as RunView & {
        version: unknown
      }
      return run.version === version && Array.isArray(run.scenarios) && Array.isArray(run.findings)
        ? { ...run, id }
        : undefined
    } catch {
      return undefined
    }
  }
}

const version = 1
const runsFolder = 'studio'
const idPattern = /^\d{17}-[\da-f]{6}$/
const most = { runs: 20, bytes: 500 * 2 ** 20 }

function sizeOf(folder: string): number {
  try {
    const files = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    return files.reduce((sum, file) => sum + statSync(join(folder, file)).size, 0)
  } catch {
    return 0
  }
}
