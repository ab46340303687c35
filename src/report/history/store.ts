// Keeps the history in one file. Nothing here throws: a run's verdict never hangs on its history.
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { join, relative, resolve } from 'node:path'
import { whileLocked } from './lock'
import { emptyHistory, type History, historyVersion } from './model'
import { isHistory } from './shape'

export class HistoryStore {
  private readonly folder: string
  private readonly file: string
  /** So that a large history is in memory only once, unless another run has changed it. */
  private loaded?: { readonly stamp: string; readonly history: History }

  /** Not under .trellis/, which is safe to delete, or reports/, which CI publishes and cleans. */
  constructor(private readonly root: string) {
    this.folder = resolve(root, process.env.TRELLIS_HISTORY || ownFolder)
    this.file = join(this.folder, 'history.json')
  }

  /** What cannot be read counts as empty. */
  read(): History {
    try {
      const found = this.load()
      return typeof found === 'string' ? emptyHistory : found
    } catch {
      return emptyHistory
    }
  }

  /** Gives a warning if anything was amiss. */
  async update(change: (history: History) => History): Promise<string | undefined> {
    try {
      mkdirSync(this.folder, { recursive: true })
      const ignore = join(this.folder, '.gitignore')
      if (this.folder === resolve(this.root, ownFolder) && !existsSync(ignore)) writeFileSync(ignore, '*\n')
      return await whileLocked(`${this.file}.lock`, () => this.rewrite(change))
    } catch (error) {
      return `This run was not added to the history in ${this.shown(this.file)}: ${(error as Error).message}`
    }
  }

  private rewrite(change: (history: History) => History): string | undefined {
    const found = this.load()
    if (found === 'newer')
      return `${this.shown(this.file)} is from a newer Trellis, so it was neither used nor changed. Update Trellis.`
    const aside = found === 'damaged' ? this.setAside() : undefined
    const changed = change(found === 'damaged' ? emptyHistory : found)
    if (changed === found) return undefined
    // Only a process that was killed leaves a draft behind.
    for (const name of readdirSync(this.folder))
      if (/^history\.json\.\d+\.draft$/.test(name)) rmSync(join(this.folder, name), { force: true })
    const draft = `${this.file}.${process.pid}.draft`
    writeFileSync(draft, JSON.stringify(changed), { flush: true })
    renameSync(draft, this.file)
    this.loaded = undefined
    return aside && `The history was damaged. It is kept as ${this.shown(aside)}, and a new one has been started.`
  }

  private load(): History | 'damaged' | 'newer' {
    const found = statSync(this.file, { throwIfNoEntry: false, bigint: true })
    if (!found) return emptyHistory
    const stamp = `${found.ino} ${found.size} ${found.mtimeNs}`
    if (this.loaded?.stamp === stamp) return this.loaded.history
    // An editor on Windows may have added a byte order mark.
    const text = readFileSync(this.file, 'utf8').replace(/^\ufeff/, '')
    try {
      const value = JSON.parse(text) as { version?: unknown }
      if (typeof value.version === 'number' && value.version > historyVersion) return 'newer'
      return isHistory(value) ? (this.loaded = { stamp, history: value }).history : 'damaged'
    } catch {
      return 'damaged'
    }
  }

  private setAside(): string {
    for (let number = 1; ; number++) {
      const aside = join(this.folder, `history.damaged-${number}.json`)
      if (existsSync(aside)) continue
      renameSync(this.file, aside)
      return aside
    }
  }

  private shown(path: string): string {
    const inSuite = relative(this.root, path)
    return inSuite.startsWith('..') ? path : inSuite.replaceAll('\\', '/')
  }
}

const ownFolder = '.trellis-history'
