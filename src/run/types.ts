// Writes .trellis/types.d.ts, from which an editor completes the suite's pages, elements and methods.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { type PageDefinition, type Pages, platforms } from '../suite/model'
import { methodName } from '../suite/page-rules'
import { classFiles } from './page-classes'

export function writeTypes(root: string, pages: Pages): void {
  const all = [...pages.values()]
  const text = `// Trellis writes this file from locators/ and pages/ at each run and check.
import type { Element, Page } from 'trellis-bdd'

declare global {
  namespace Trellis {
    interface Elements {
${all.map((page) => `      ${quote(page.name)}: {\n${elementsOf(page).join('')}      }\n`).join('')}    }
    interface Pages {
${all.map((page) => `      ${quote(page.name)}: ${classOf(root, page)}${methodsOf(page)}\n`).join('')}    }
  }
}
`
  const file = join(root, '.trellis', 'types.d.ts')
  try {
    if (existsSync(file) && readFileSync(file, 'utf8') === text) return
    mkdirSync(join(root, '.trellis'), { recursive: true })
    writeFileSync(file, text)
  } catch {
    // Only the editor needs it, so a suite in a read-only folder still runs.
  }
}

const quote = JSON.stringify

function signature(parameters: readonly string[]): string {
  const plain = (name: string): boolean => /^[\p{L}_][\p{L}\d_]*$/u.test(name)
  return `(${parameters.map((name, index) => `${plain(name) ? `_${name}` : `value${index + 1}`}: string | number`).join(', ')})`
}

function elementsOf({ elements }: PageDefinition): string[] {
  return [...elements.values()].map(
    ({ name, parameters }) => `        ${quote(name)}${parameters.length > 0 ? signature(parameters) : ''}: Element\n`,
  )
}

/** Without a shared class, a step may use what the classes of all platforms have. */
function classOf(root: string, { name }: PageDefinition): string {
  const shared = classFiles(root, 'shared').get(name)
  const files = shared ? [shared] : platforms.flatMap((platform) => classFiles(root, platform).get(name) ?? [])
  const types = files.map((file) => `import(${quote(`../${file.replace(/\.ts$/, '.js')}`)}).default`)
  return `(${types.join(' | ') || `Page<${quote(name)}>`})`
}

function methodsOf({ methods }: PageDefinition): string {
  const members = [...methods.values()].map(
    ({ name, parameters }) => `${quote(methodName(name))}${signature(parameters)}: Promise<void>`,
  )
  return members.length > 0 ? ` & { ${members.join('; ')} }` : ''
}
