// Notices which of a suite's files are saved. An event only prompts a look at the files, so it makes no difference
// whether an editor writes in place or renames a draft, nor what the system calls that.
import { type FSWatcher, readdirSync, type Stats, statSync, watch } from 'node:fs'
import { posix, resolve } from 'node:path'
import { clearInterval, clearTimeout, setInterval, setTimeout } from '../../core/clock'

export class Saves {
  private readonly watchers = new Map<string, { readonly inode: number; readonly watcher: FSWatcher }>()
  private readonly named = new Set<string>()
  private stamps: ReadonlyMap<string, Stats>
  private timer?: NodeJS.Timeout
  private polling?: NodeJS.Timeout

  /** `folders` are watched with all that is under them. Paths are from `root`, with forward slashes. */
  constructor(
    private readonly root: string,
    private readonly folders: readonly string[],
    private readonly onSaved: (files: readonly string[]) => void,
  ) {
    this.stamps = this.scan()
  }

  /** Watches these files too, and their neighbours. One that has changed since `since` counts as saved. */
  include(files: readonly string[], since: number): void {
    this.look()
    for (const file of files) if (!/(^|\/)node_modules\//.test(file)) this.named.add(file)
    const before = this.stamps
    this.stamps = new Map([
      ...before,
      ...[...this.scan()].filter(([file, { ctimeMs }]) => !before.has(file) && ctimeMs < since),
    ])
    this.look()
  }

  /** Reports what has changed, without waiting for the events to end. */
  look(): void {
    clearTimeout(this.timer)
    const [before, now] = [this.stamps, (this.stamps = this.scan())]
    const files = new Set([...before.keys(), ...now.keys()])
    const saved = [...files].filter((file) => stampOf(before.get(file)) !== stampOf(now.get(file)))
    if (saved.length > 0) this.onSaved(saved.sort())
  }

  close(): void {
    clearTimeout(this.timer)
    clearInterval(this.polling)
    for (const { watcher } of this.watchers.values()) watcher.close()
  }

  private scan(): Map<string, Stats> {
    const found = new Map<string, Stats>()
    const entered = new Set<string>()
    const enter = (folder: string, deep: boolean): void => {
      const stats = this.statsOf(folder)
      // A link may lead back to a folder above it.
      if (!stats?.isDirectory() || entered.size === entered.add(`${stats.dev} ${stats.ino}`).size) return
      this.listen(folder, stats.ino)
      for (const name of this.namesIn(folder)) {
        const path = posix.join(folder, name)
        const counts = this.named.has(path) || (folder === '.' ? atTheTop : suiteFile).test(name)
        const own = counts || (deep && !/^\.|^node_modules$/.test(name)) ? this.statsOf(path) : undefined
        if (counts && own?.isFile()) found.set(path, own)
        else if (deep && own?.isDirectory()) enter(path, true)
      }
    }
    for (const folder of this.folders) enter(folder, folder !== '.')
    for (const folder of new Set(['.', ...[...this.named].map(posix.dirname)])) enter(folder, false)
    // A folder that was removed and made again may have the same number, and its old watcher is deaf.
    for (const [folder, { watcher }] of this.watchers)
      if (!this.statsOf(folder) && this.watchers.delete(folder)) watcher.close()
    return found
  }

  private listen(folder: string, inode: number): void {
    const known = this.watchers.get(folder)
    if (known?.inode === inode) return
    known?.watcher.close()
    const forget = (): void => {
      if (this.watchers.get(folder)?.watcher === watcher) this.watchers.delete(folder)
      watcher.close()
    }
    const prompt = (_event: unknown, name?: string | null): void => {
      if (name === undefined || name === posix.basename(folder)) forget()
      clearTimeout(this.timer)
      this.timer = setTimeout(() => this.look(), quietTime)
    }
    let watcher: FSWatcher
    try {
      watcher = watch(resolve(this.root, folder), prompt).on('error', prompt)
      this.watchers.set(folder, { inode, watcher })
    } catch {
      // The system has no watchers left, or none for this kind of disk.
      this.polling ??= setInterval(() => this.look(), 500)
    }
  }

  private namesIn(folder: string): string[] {
    try {
      return readdirSync(resolve(this.root, folder))
    } catch {
      return []
    }
  }

  private statsOf(path: string): Stats | undefined {
    try {
      return statSync(resolve(this.root, path), { throwIfNoEntry: false })
    } catch {
      return undefined
    }
  }
}

/** A save is several events: empty the file and write it, or write a draft and rename it. */
const quietTime = 25
/** Not editors' drafts and backups, such as .#login.yaml and login.yaml~. */
const suiteFile = /^[^.#~].*\.(feature|feature\.md|ya?ml|[cm]?[jt]s|png|jpe?g|webp)$/i
const atTheTop = /^(\.env|trellis\.ya?ml|cucumber\.\w+)$/

function stampOf(stats: Stats | undefined): string {
  return stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs}` : ''
}
