// Finds a page's class: the running platform's, or else the shared one.
import { createRequire } from 'node:module'
import { join, parse } from 'node:path'
import type { ClassLoader } from '../page/page-objects'
import { listFiles } from '../suite/files'
import type { Platform } from '../suite/model'

/** By page name, from the suite's folder. */
export function classFiles(root: string, folder: Platform | 'shared'): ReadonlyMap<string, string> {
  const key = join(root, folder)
  let files = listed.get(key)
  if (!files) {
    const found = listFiles(root, `pages/${folder}`, ['.js', '.cjs', '.ts']).filter((file) => !file.endsWith('.d.ts'))
    listed.set(key, (files = new Map(found.map((file) => [parse(file).name.normalize(), file]))))
  }
  return files
}

export function classLoader(root: string, platform: Platform): ClassLoader {
  return (page) => {
    const file = classFiles(root, platform).get(page) ?? classFiles(root, 'shared').get(page)
    if (!file) return undefined
    const loaded = createRequire(__filename)(join(root, file)) as { default?: unknown }
    return { file, exported: loaded.default ?? loaded }
  }
}

const listed = new Map<string, ReadonlyMap<string, string>>()
