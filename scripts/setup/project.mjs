// Where this repository is, and what files it holds.
import { readdirSync, readFileSync, statSync } from 'node:fs'
import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'

export const root = fileURLToPath(new URL('../..', import.meta.url))

/**
 * The files below a folder, sorted, each starting with `folder`; none when it is absent. Output folders are left out.
 * @param {string} folder from the root
 * @returns {string[]}
 */
export function filesUnder(folder) {
  if (!statSync(resolve(root, folder), { throwIfNoEntry: false })?.isDirectory()) return []
  return readdirSync(resolve(root, folder), { withFileTypes: true })
    .filter(({ name }) => name !== 'node_modules' && name !== 'dist')
    .flatMap((entry) => (entry.isDirectory() ? filesUnder(`${folder}/${entry.name}`) : `${folder}/${entry.name}`))
    .sort()
}

/** @param {string} file from the root */
export function readIfPresent(file) {
  try {
    return readFileSync(resolve(root, file), 'utf8')
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return undefined
    throw error
  }
}

/** @param {unknown} error */
export function codeOf(error) {
  return /** @type {NodeJS.ErrnoException} */ (error).code
}
