// Loads a page's class: the running platform's, or else the shared one.
import { createRequire } from 'node:module'
import { join } from 'node:path'
import type { ClassLoader } from '../page/page-objects'
import { classFiles, type ClassFolder } from '../suite/locators/class-files'
import type { Platform } from '../suite/model'

export function classLoader(root: string, platform: Platform): ClassLoader {
  return (page) => {
    const file = filesIn(root, platform).get(page) ?? filesIn(root, 'shared').get(page)
    if (!file) return undefined
    const loaded = createRequire(__filename)(join(root, file)) as { default?: unknown }
    return { file, exported: loaded.default ?? loaded }
  }
}

const listed = new Map<string, ReadonlyMap<string, string>>()

function filesIn(root: string, folder: ClassFolder): ReadonlyMap<string, string> {
  const key = join(root, folder)
  let files = listed.get(key)
  if (!files) listed.set(key, (files = classFiles(root, folder)))
  return files
}
