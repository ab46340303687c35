// The only way in which Studio reads and writes the suite: within its places, atomically, and never over unseen work.
import { createHash } from 'node:crypto'
import { existsSync, lstatSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { Saves } from '../../run/changes/saves'
import { listFiles } from '../../suite/files'
import { limits } from '../../core/limits'
import { readBytes } from '../../suite/source'
import { Refusal } from '../refusal'
import { moveFile, putFile } from './atomic'
import { isPlace, kindOf, kinds, placeOf } from './places'
import type { FileText, Listing } from './protocol'
import { textFormOf } from './text-form'

export class FileStore {
  private readonly listeners: ((paths: readonly string[]) => void)[] = []
  private readonly saves: Saves
  private readonly elsewhere = new Set<string>()

  constructor(private readonly root: string) {
    const folders = [...kinds.map(({ folder }) => folder), 'profiles', 'pages', 'step-definitions', 'data']
    this.saves = new Saves(root, folders, (paths) => this.tell(paths))
  }

  /** Tells of any change to the suite, its code and profiles included. Studio's own are told before their call returns. */
  onChange(listener: (paths: readonly string[]) => void): void {
    this.listeners.push(listener)
  }

  /** The suite's code and configuration may reach files outside its usual folders. */
  include(paths: readonly string[]): void {
    const added = paths.filter((path) => this.elsewhere.size < this.elsewhere.add(path).size)
    if (added.length === 0) return
    this.saves.include(added, Infinity)
    const features = added.filter((path) => kindOf(path) && !path.startsWith('features/'))
    if (features.length > 0) this.tell(features)
  }

  list(): Listing['files'] {
    const usual = kinds.flatMap(({ folder, extensions }) => listFiles(this.root, folder, extensions))
    const others = [...this.elsewhere].filter((path) => kindOf(path) && existsSync(join(this.root, path)))
    return [...new Set([...usual, ...others])].flatMap((path) => {
      const kind = kindOf(path)
      return kind && this.allows(path) ? { path, kind } : []
    })
  }

  allows(path: string): boolean {
    return isPlace(this.root, path)
  }

  read(path: string): FileText {
    return textOf(path, bytesAt(path, this.realPathOf(path, 'text')))
  }

  readPicture(path: string): Buffer {
    return bytesAt(path, this.realPathOf(path, 'picture'))
  }

  /** `version` is that of the text which was edited. Without one, the file must be new. */
  write(path: string, text: string, version?: string): FileText {
    const real = this.realPathOf(path, 'text')
    const unchanged = (): Buffer => {
      const now = existsSync(real) ? bytesAt(path, real) : undefined
      if (now && versionOf(now) === version) return now
      throw new Refusal('conflict', `${path} has changed on the disk since it was read, so it was not saved.`)
    }
    const form = textFormOf(path, version === undefined ? Buffer.alloc(0) : unchanged())
    const bytes = form.bytesOf(text)
    // What could not be read back is not written.
    const written = textOf(path, bytes)
    this.put(path, real, bytes, version === undefined ? undefined : unchanged)
    return written
  }

  /** `onMoved` is called before the listeners, to whom it would look like a file that is gone. */
  rename(from: string, to: string, onMoved: () => void): void {
    const [old, next] = [placeOf(this.root, from), placeOf(this.root, to)]
    if (old.kind !== next.kind) throw new Refusal('forbidden', `${to} would be another kind of file than ${from}.`)
    if (!existsSync(old.real)) throw new Refusal('missing', `There is no ${from}.`)
    const source = join(this.root, from)
    if (!lstatSync(source).isFile()) throw new Refusal('forbidden', `${from} is a link or a folder. Rename it by hand.`)
    moveFile(to, source, join(this.root, to))
    onMoved()
    this.saves.look()
  }

  remove(path: string): void {
    rmSync(this.realPathOf(path, 'text'))
    this.saves.look()
  }

  close(): void {
    this.saves.close()
  }

  private tell(paths: readonly string[]): void {
    for (const listener of this.listeners) listener(paths)
  }

  private realPathOf(path: string, as: 'text' | 'picture'): string {
    const { kind, real } = placeOf(this.root, path)
    if ((kind === 'picture') === (as === 'picture')) return real
    throw new Refusal('forbidden', `${path} is ${as === 'text' ? 'a' : 'not a'} picture.`)
  }

  private put(path: string, real: string, bytes: Buffer, confirm?: () => unknown): void {
    if (bytes.length > limits.fileBytes)
      throw new Refusal('unreadable', `${path} would be larger than ${limits.fileBytes / 2 ** 20} MB. Split it up.`)
    putFile(path, real, bytes, confirm)
    this.saves.look()
  }
}

function versionOf(bytes: Buffer): string {
  return createHash('sha256').update(bytes).digest('base64url')
}

function textOf(path: string, bytes: Buffer): FileText {
  const { text, description } = textFormOf(path, bytes)
  return { text, form: description, version: versionOf(bytes) }
}

function bytesAt(path: string, real: string): Buffer {
  const bytes = readBytes(real)
  if (Buffer.isBuffer(bytes)) return bytes
  throw new Refusal(existsSync(real) ? 'unreadable' : 'missing', `${path}: ${bytes.cause} ${bytes.remedy}`)
}
