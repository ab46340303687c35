// The folder that `init` fills. It never overwrites a file, and keeps a record of what it did.
import { copyFileSync, constants, lstatSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { SuiteError } from '../../core/mistake'

export class Project {
  readonly written: string[] = []
  readonly extended: string[] = []
  /** Files that were there with other content. */
  readonly kept: string[] = []
  /** What is left for the user to do or know. */
  readonly advice: string[] = []

  constructor(readonly root: string) {
    this.attempt('.', () => mkdirSync(root, { recursive: true }))
  }

  has(file: string): boolean {
    return this.attempt(file, (path) => lstatSync(path, { throwIfNoEntry: false }) !== undefined)
  }

  read(file: string): string | undefined {
    return this.has(file) ? this.attempt(file, (path) => readFileSync(path, 'utf8')) : undefined
  }

  /** False if the file is there already, with other content. */
  create(file: string, text: string): boolean {
    return this.add(file, Buffer.from(text), (path) => writeFileSync(path, text, { flag: 'wx' }))
  }

  /** It keeps the permission to be run. */
  copy(file: string, source: string): void {
    this.add(file, readFileSync(source), (path) => copyFileSync(source, path, constants.COPYFILE_EXCL))
  }

  /** `text` must hold all that the file held. */
  extend(file: string, text: string): void {
    const before = this.read(file)
    if (before === undefined) this.create(file, text)
    else if (before !== text) {
      this.attempt(file, (path) => writeFileSync(path, text))
      this.extended.push(file)
    }
  }

  private add(file: string, content: Buffer, write: (path: string) => void): boolean {
    if (this.has(file)) {
      const same = this.attempt(file, (path) => readFileSync(path).equals(content))
      if (!same) this.kept.push(file)
      return same
    }
    this.attempt(file, (path) => {
      mkdirSync(dirname(path), { recursive: true })
      write(path)
    })
    this.written.push(file)
    return true
  }

  private attempt<Result>(file: string, work: (path: string) => Result): Result {
    const path = join(this.root, file)
    try {
      return work(path)
    } catch (error) {
      throw new SuiteError({
        cause: `${path} cannot be written (${(error as Error).message.replace(/,.*/s, '')}).`,
        remedy: 'Move what is in the way, or name another folder: trellis init FOLDER',
      })
    }
  }
}
