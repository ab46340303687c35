// Writes into .trellis/, the suite's folder for what Trellis derives and can derive again.
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'

export const ownFolder = '.trellis'

export function readOwnFile(root: string, name: string): string | undefined {
  try {
    return readFileSync(join(root, ownFolder, name), 'utf8')
  } catch {
    return undefined
  }
}

/** Gives the error instead of throwing it, since a suite in a read-only folder still runs. */
export function writeOwnFile(root: string, name: string, text: string): Error | undefined {
  const [file, ignore] = [join(root, ownFolder, name), join(root, ownFolder, '.gitignore')]
  // Workers write at the same time, and none may read half a file.
  const draft = `${file}.${process.pid}`
  try {
    mkdirSync(dirname(file), { recursive: true })
    if (!existsSync(ignore)) writeFileSync(ignore, '*\n')
    if (readOwnFile(root, name) === text) return undefined
    try {
      writeFileSync(draft, text)
      renameSync(draft, file)
    } finally {
      rmSync(draft, { force: true })
    }
    return undefined
  } catch (error) {
    return error as Error
  }
}
