// Writes .trellis/types.d.ts, from which an editor completes the suite's pages, elements and methods.
import { classFiles } from '../../suite/locators/class-files'
import { type ByPlatform, type PageDefinition, type Pages, platforms, type Position } from '../../suite/model'
import { ownFolder, writeOwnFile } from '../../system/own-folder'
import { methodName } from '../../suite/locators/page-rules'
import { parameterNames } from './identifiers'

export const typesFile = `${ownFolder}/types.d.ts`

/** Gives the error if the file cannot be written. */
export function writeTypes(root: string, pages: Pages): Error | undefined {
  const folders = (['shared', ...platforms] as const).map((folder) => classFiles(root, folder))
  const all = [...pages.values()]
  const classesOf = ({ name }: PageDefinition): string[] => {
    const [shared, ...own] = folders.map((files) => files.get(name))
    // Without a shared class, a step may use what the classes of all platforms have.
    const files = shared ? [shared] : own.flatMap((file) => file ?? [])
    return files.map((file) => quote(`../${file.replace(/\.ts$/, '.js')}`))
  }
  const byPage = (members: (page: PageDefinition) => string[]): string[] =>
    all.flatMap((page) => block(`${quote(page.name)}:`, members(page)))
  const names = (page: PageDefinition): string => [...page.methods.keys()].map(quote).join(' | ') || 'never'

  const lines = [
    '// Trellis writes this file from locators/ and pages/ at each `trellis types`, `check` and `run`.',
    "import type { Element, Page } from 'trellis-bdd'",
    '',
    "// A class's own method wins over a YAML method of the same name.",
    'type With<Class, Added> = Class extends unknown ? Class & Omit<Added, keyof Class> : never',
    '',
    ...block('interface Methods', byPage(methodsOf)),
    '',
    ...block(
      'declare global',
      block('namespace Trellis', [
        ...block('interface Elements', byPage(elementsOf)),
        ...block(
          'interface MethodNames',
          all.map((page) => `${quote(page.name)}: ${names(page)}`),
        ),
        ...block(
          'interface Pages',
          all.flatMap((page) => pageOf(page, classesOf(page))),
        ),
      ]),
    ),
    ...all.flatMap((page, index) => insideClasses(page, classesOf(page), `Methods${index}`)),
  ]
  return writeOwnFile(root, 'types.d.ts', `${lines.join('\n')}\n`)
}

function quote(text: string): string {
  return JSON.stringify(text)
}

function block(head: string, lines: readonly string[]): string[] {
  return [`${head} {`, ...lines.map((line) => `  ${line}`), '}']
}

function pageOf({ name, methods, at }: PageDefinition, classes: readonly string[]): string[] {
  const type = classes.map((path) => `import(${path}).default`).join(' | ') || `Page<${quote(name)}>`
  return [
    ...comment([at.file]),
    `${quote(name)}: ${methods.size > 0 ? `With<${type}, Methods[${quote(name)}]>` : type}`,
  ]
}

/** Merges the YAML methods into the class itself, so that `this.signIn()` is known there and in its subclasses. */
function insideClasses({ name, methods }: PageDefinition, classes: readonly string[], alias: string): string[] {
  if (methods.size === 0 || classes.length === 0) return []
  const merged = [`export default interface Merged extends ${alias} {}`]
  return [
    '',
    `type ${alias} = Omit<Methods[${quote(name)}], keyof Page>`,
    ...classes.flatMap((path) => block(`declare module ${path}`, merged)),
  ]
}

function elementsOf({ elements }: PageDefinition): string[] {
  return [...elements.values()].flatMap(({ name, parameters, locators, at }) => [
    ...excerpt(at, valuesOf(locators)),
    `${quote(name)}${parameters.length > 0 ? signature(parameters) : ''}: Element`,
  ])
}

function methodsOf({ methods }: PageDefinition): string[] {
  return [...methods.values()].flatMap(({ name, parameters, steps, at }) => [
    ...excerpt(at, valuesOf(steps).flat()),
    `${quote(methodName(name))}${signature(parameters)}: Promise<void>`,
  ])
}

function valuesOf<T>(byPlatform: ByPlatform<T>): T[] {
  return Object.values(byPlatform)
}

function signature(parameters: readonly string[]): string {
  const typed = parameterNames(parameters).map((name) => `${name}: string | number`)
  return `(${typed.join(', ')})`
}

/** The YAML as it was written: the line with the name, then the lines of its parts. */
function excerpt(at: Position, parts: readonly { readonly at: Position }[]): string[] {
  const places = [at, ...parts.map((part) => part.at).sort((one, other) => one.line - other.line)]
  const margin = new RegExp(`^ {0,${at.text.search(/\S|$/)}}`)
  const lines = new Map(places.map(({ line, text }) => [line, text.replace(margin, '').trimEnd()]))
  return comment([`${at.file}:${at.line}`, '```yaml', ...lines.values(), '```'])
}

/** An XPath may well hold what ends a comment or starts a tag. A word joiner, which has no width, breaks those up. */
function comment(lines: readonly string[]): string[] {
  return ['/**', ...lines.map((line) => ` * ${line.replace(/(?<=\*)(?=\/)|(?<=^|\s)(?=@)/g, '\u2060')}`), ' */']
}
