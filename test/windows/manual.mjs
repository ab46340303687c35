// The example files of the manual's page on Windows and Flutter.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { repository } from '../harness/suite.mjs'

/** By path, from the section whose heading starts with `heading`. */
export function examplesUnder(heading) {
  const page = readFileSync(join(repository, 'docs/reference/windows-and-flutter.md'), 'utf8')
  const section = page.split(/^## /m).find((each) => each.startsWith(heading))
  return Object.fromEntries(
    [...section.matchAll(/^```\w+\n# (\w+\/\S+)\n([^]*?)^```/gm)].map((block) => block.slice(1)),
  )
}
