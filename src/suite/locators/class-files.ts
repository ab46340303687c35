// Finds the files in pages/ that hold a suite's page classes.
import { parse } from 'node:path'
import { listFiles } from '../files'
import type { Platform } from '../model'

export type ClassFolder = Platform | 'shared'

/** By page name, from the suite's folder. */
export function classFiles(root: string, folder: ClassFolder): ReadonlyMap<string, string> {
  const found = listFiles(root, `pages/${folder}`, ['.js', '.cjs', '.ts']).filter((file) => !file.endsWith('.d.ts'))
  return new Map(found.map((file) => [parse(file).name.normalize(), file]))
}
