// Loads a module of the build, which is not there yet when the scripts are type-checked.
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { root } from '../setup/project.mjs'

/** @param {string} path Under src/, with no extension. */
export function built(path) {
  return createRequire(import.meta.url)(join(root, 'dist', path))
}
