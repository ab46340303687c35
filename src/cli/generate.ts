// `trellis generate page NAME`
import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { type Draft, draftClasses } from '../tools/editor/page-classes'
import { writeTypes } from '../tools/editor/types'
import { exitCodes } from '../core/exit-codes'
import { EnvironmentError } from '../core/failure'
import { printable, SuiteError } from '../core/mistake'
import { readPages } from '../suite/locators/read'
import { findPage } from '../suite/locators/references'
import type { Arguments } from './flags/arguments'
import { counted } from './findings'

export async function command({ positionals: [kind, ...names] }: Arguments): Promise<number> {
  if (kind !== 'page' || names.length === 0) {
    throw new SuiteError({
      cause: 'Say which page to write classes for.',
      remedy: 'For locators/login.yaml, write: trellis generate page login',
    })
  }
  const root = process.cwd()
  const { pages, mistakes } = readPages(root)
  // The shell completes a path more readily than a name.
  const wanted = names.map((name) => findPage(pages, name.replace(/^.*[\\/]|\.ya?ml$/gi, '').normalize()))
  const own = mistakes.filter(({ at }) => wanted.some((page) => page.at.file === at?.file))
  if (counted(own).errors > 0) throw new SuiteError(...own)

  for (const page of wanted) {
    for (const draft of draftClasses(root, page))
      console.log(printable(write(root, draft) ? `Wrote ${draft.file}` : `Kept  ${draft.file}, which is already there`))
  }
  writeTypes(root, pages)
  return exitCodes.passed
}

function write(root: string, { file, text }: Draft): boolean {
  if (text === undefined) return false
  try {
    mkdirSync(dirname(join(root, file)), { recursive: true })
    writeFileSync(join(root, file), text, { flag: 'wx' })
    return true
  } catch (error) {
    throw new EnvironmentError(`${file} cannot be written: ${(error as Error).message}`)
  }
}
