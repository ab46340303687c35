// Lists the pages of the manual, and works out what their generated parts should say.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { filesUnder, root } from '../setup/project.mjs'
import { apiDeclarations } from './api.mjs'
import { storedFormat } from './formats.mjs'
import { stepTables } from './steps.mjs'
import { commandTables, failureTable, keyTable, limitTable } from './tables.mjs'

export const pages = ['README.md', 'CONTRIBUTING.md', ...filesUnder('docs').filter((file) => file.endsWith('.md'))]

/** A part starts with `<!-- generated: NAME [ARGUMENT] -->`. Prettier would pad its tables, so it is told not to. */
export const generatedPart = /^(<!-- generated: (\w+) ?(\S*) -->)\n[^]*?^<!-- prettier-ignore-end -->$/gm

/** @type {Record<string, (argument: string) => string | Promise<string>>} */
const generators = {
  api: apiDeclarations,
  commands: commandTables,
  failures: failureTable,
  format: storedFormat,
  keys: keyTable,
  limits: limitTable,
  steps: stepTables,
}

/** The new text of each page that the code has left behind. */
export async function outdatedPages() {
  /** @type {Map<string, string>} */
  const outdated = new Map()
  for (const page of pages) {
    const written = readFileSync(join(root, page), 'utf8')
    let text = written
    for (const [part, marker, name = '', argument = ''] of written.matchAll(generatedPart)) {
      const generate = generators[name]
      if (!generate) throw new Error(`${page}: scripts/docs/pages.mjs has no generator "${name}".`)
      const body = await generate(argument)
      text = text.replace(
        part,
        () => `${marker}\n<!-- prettier-ignore-start -->\n\n${body}\n\n<!-- prettier-ignore-end -->`,
      )
    }
    if (text !== written) outdated.set(page, text)
  }
  return outdated
}
