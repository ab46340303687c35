// `trellis types`
import { typesFile, writeTypes } from '../tools/editor/types'
import { exitCodes } from '../core/exit-codes'
import { EnvironmentError } from '../core/failure'
import { SuiteError } from '../core/mistake'
import { readPages } from '../suite/locators/read'
import type { Arguments } from './flags/arguments'
import { counted, plural, printFindings } from './findings'

export async function command({ positionals }: Arguments): Promise<number> {
  if (positionals.length > 0)
    throw new SuiteError({ cause: '"trellis types" takes no names: it covers every page.', remedy: 'Run it alone.' })
  const { pages, mistakes } = readPages(process.cwd())
  if (pages.size === 0) {
    throw new SuiteError({
      cause: 'There are no YAML files in locators/ to write types from.',
      remedy: "Run this in the suite's folder, or add a page such as locators/login.yaml.",
    })
  }
  // What could be read is still worth completing.
  const failure = writeTypes(process.cwd(), pages)
  if (failure) throw new EnvironmentError(`${typesFile} cannot be written: ${failure.message}`)
  if (counted(mistakes).errors > 0) throw new SuiteError(...mistakes)
  printFindings(mistakes, process.stderr)
  console.log(`${typesFile} has the types of ${plural(pages.size, 'page')}.`)
  return exitCodes.passed
}
