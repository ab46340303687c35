// The only way in which Studio reads and writes the suite: within its places, atomically, and never over unseen work.
import { createHash, randomUUID } from 'node:crypto'
import {
  accessSync,
  chmodSync,
  constants,
  copyFileSync,
  existsSync,
  linkSync,
  lstatSync,
  mkdirSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs'
import { dirname, join } from 'node:path'
import { Saves } from '../../run/changes/saves'
import { listFiles } from '../../suite/files'
import { limits } from '../../suite/limits'
import { readBytes } from '../../suite/source'
import { Refusal } from '../refusal'
import { kinds, placeOf } from './places'
import type { FileText, Listing } from './protocol'
import { textFormOf } from './text-form'

export class FileStore {
  private readonly listeners: ((paths: readonly string[]) => void)[] = []
  private readonly saves: Saves

  constructor(private readonly root: string) {
    const folders = [...kinds.map(({ folder }) => folder), 'profiles', 'pages', 'step-definitions']
    this.saves = new Saves(root, folders, (paths) => this.listeners.forEach((listener) => listener(paths)))
  }

  /** Tells of any change to the suite, its code and profiles included. Studio's own are told before their call returns. */
  onChange(listener: (paths: readonly string[]) => void): void {
    this.listeners.push(listener)
  }

  list(): Listing['files'] {
    return kinds.flatMap(({ kind, folder, extensions }) =>
      listFiles(this.root, folder, extensions).flatMap((path) => (this.allows(path) ? { path, kind } : [])),
    )
  }

  allows(path: string): boolean {
    try {
      return Boolean(placeOf(this.root, path))
    } catch {
      return false
    }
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

  /** The picture must be new. */
  writePicture(path: string, bytes: Buffer): void {
    this.put(path, this.realPathOf(path, 'picture'), bytes)
  }

  /** `onMoved` is called before the listeners, to whom it would look like a file that is gone. */
  rename(from: string, to: string, onMoved: () => void): void {
    const [old, next] = [placeOf(this.root, from), placeOf(this.root, to)]
    if (old.kind !== next.kind) throw new Refusal('forbidden', `${to} would be another kind of file than ${from}.`)
    if (!existsSync(old.real)) throw new Refusal('missing', `There is no ${from}.`)
    const [source, target] = [join(this.root, from), join(this.root, to)]
    if (!lstatSync(source).isFile()) throw new Refusal('forbidden', `${from} is a link or a folder. Rename it by hand.`)
    explained(to, () => {
      // On a disk that ignores letter case, the new name already leads to the file.
      const respelt =
        from.toLowerCase() === to.toLowerCase() && existsSync(target) && realpathSync.native(target) === old.real
      if (respelt) return renameSync(source, target)
      mkdirSync(dirname(next.real), { recursive: true })
      claim(source, target)
      rmSync(source)
    })
    onMoved()
    this.saves.look()
  }

  close(): void {
    this.saves.close()
  }

  private realPathOf(path: string, as: 'text' | 'picture'): string {
    const { kind, real } = placeOf(this.root, path)
    if ((kind === 'picture') === (as === 'picture')) return real
    throw new Refusal('forbidden', `${path} is ${as === 'text' ? 'a' : 'not a'} picture.`)
  }

  /** With `confirm`, which is called at the last moment, it replaces the file. */
  private put(path: string, real: string, bytes: Buffer, confirm?: () => unknown): void {
    if (bytes.length > limits.fileBytes)
      throw new Refusal('unreadable', `${path} would be larger than ${limits.fileBytes / 2 ** 20} MB. Split it up.`)
    const draft = join(dirname(real), `.${randomUUID()}.draft`)
    explained(path, () => {
      mkdirSync(dirname(real), { recursive: true })
      try {
        writeFileSync(draft, bytes, { flag: 'wx', flush: true })
        if (!confirm) return claim(draft, real)
        confirm()
        accessSync(real, constants.W_OK)
        chmodSync(draft, statSync(real).mode)
        renameSync(draft, real)
      } finally {
        rmSync(draft, { force: true })
      }
    })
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

/** Gives a file a second name, which must be free. A rename would replace whatever had it. */
function claim(file: string, name: string): void {
  try {
    linkSync(file, name)
  } catch {
    // Not every disk has hard links.
    copyFileSync(file, name, constants.COPYFILE_EXCL)
  }
}

function explained(path: string, work: () => void): void {
  try {
    work()
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException
    if (code === undefined) throw error
    if (code === 'EEXIST') throw new Refusal('exists', `There is already a ${path}. Choose another name.`)
    throw new Error(
      `${path} cannot be written (${code}). Check its name and permissions, and that the disk has room.`,
      { cause: error },
    )
  }
}
