// Finds installed programs.
import { accessSync, constants, statSync } from 'node:fs'
import { delimiter, isAbsolute, join } from 'node:path'

/** The first of `candidates` that can be run: a full path, or a bare name looked up on `path`. On Windows, only an .exe. */
export function findExecutable(candidates: readonly string[], path = process.env.PATH ?? ''): string | undefined {
  // Windows allows quotes around a folder of the PATH.
  const folders = (process.platform === 'win32' ? path.replaceAll('"', '') : path).split(delimiter).filter(Boolean)
  const whole = (name: string): string => (process.platform === 'win32' && !/\.exe$/i.test(name) ? `${name}.exe` : name)
  return candidates
    .map(whole)
    .flatMap((name) => (isAbsolute(name) ? [name] : folders.map((folder) => join(folder, name))))
    .find(isExecutable)
}

function isExecutable(file: string): boolean {
  try {
    accessSync(file, constants.X_OK)
    return statSync(file).isFile()
  } catch {
    return false
  }
}
