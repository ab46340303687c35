// Writes and moves files so that no reader sees half of one, and no other file is replaced.
import { randomUUID } from 'node:crypto'
import * as fs from 'node:fs'
import { dirname, join } from 'node:path'
import { Refusal } from '../refusal'

/** The file must be new, unless there is a `confirm`, which may throw at the last moment. `shown` names it in errors. */
export function putFile(shown: string, file: string, bytes: Buffer, confirm?: () => unknown): void {
  const draft = join(dirname(file), `.${randomUUID()}.draft`)
  explained(shown, file, () => {
    try {
      fs.writeFileSync(draft, bytes, { flag: 'wx', flush: true })
      if (!confirm) return claim(draft, file)
      confirm()
      fs.accessSync(file, fs.constants.W_OK)
      fs.chmodSync(draft, fs.statSync(file).mode)
      fs.renameSync(draft, file)
    } finally {
      fs.rmSync(draft, { force: true })
    }
  })
}

export function moveFile(shown: string, from: string, to: string): void {
  explained(shown, to, () => {
    // On a disk that ignores letter case, the new spelling already leads to the file.
    const respelt = from.toLowerCase() === to.toLowerCase() && fs.existsSync(to)
    if (respelt && fs.realpathSync.native(to) === fs.realpathSync.native(from)) return fs.renameSync(from, to)
    claim(from, to)
    fs.rmSync(from)
  })
}

/** Gives a file a second name, which must be free. A rename would replace whatever had it. */
function claim(file: string, name: string): void {
  try {
    fs.linkSync(file, name)
  } catch {
    // Not every disk has hard links.
    fs.copyFileSync(file, name, fs.constants.COPYFILE_EXCL)
  }
}

function explained(shown: string, file: string, work: () => void): void {
  try {
    fs.mkdirSync(dirname(file), { recursive: true })
    work()
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException
    if (code === undefined) throw error
    if (code === 'EEXIST') throw new Refusal('exists', `There is already a ${shown}. Choose another name.`)
    const remedy = 'Check its name and permissions, and that the disk has room.'
    throw new Error(`${shown} cannot be written (${code}). ${remedy}`, { cause: error })
  }
}
