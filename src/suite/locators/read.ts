// Reads locators/, where each YAML file is a page.
import { readElement } from './elements'
import { listFiles } from '../files'
import { namePattern, pageKeys } from '../keys'
import { readMethod, readSteps } from './methods'
import type { Mistake } from '../../core/mistake'
import type { PageDefinition, Pages, Position, Written } from '../model'
import { inOrder, type Source } from '../source'
import { readYaml, yamlFrom } from '../yaml/read'
import type { YamlEntry, YamlNode } from '../yaml/nodes'
import { Values } from '../yaml/values'

export function readPages(root: string): { pages: Pages; mistakes: Mistake[] } {
  const pages = new Map<string, PageDefinition>()
  const mistakes = listFiles(root, 'locators', ['.yaml', '.yml']).flatMap((file) => {
    const values = new Values([])
    const page = readPage(file, readYaml(root, file, values.mistakes), values)
    const earlier = pages.get(page.name)
    if (earlier) {
      values.refuse(
        page.at,
        `The page "${page.name}" is already in ${earlier.at.file}.`,
        'Rename one file, or merge the two.',
      )
    }
    pages.set(page.name, earlier ? { ...earlier, incomplete: true } : page)
    return inOrder(values.mistakes)
  })
  return { pages, mistakes }
}

/** One page, from lines that need not be on the disk. */
export function pageFrom(source: Source): { page: PageDefinition; mistakes: Mistake[] } {
  const values = new Values([])
  const page = readPage(source.file, yamlFrom(source, values.mistakes), values)
  return { page, mistakes: inOrder(values.mistakes) }
}

function readPage(file: string, top: YamlNode, values: Values): PageDefinition {
  // macOS hands out file names with their accents split off.
  const name = file.replace(/^.*\/|\.ya?ml$/gi, '').normalize('NFC')
  const at = { file, line: 1, column: 1, text: top.at.line === 1 ? top.at.text : '' }
  checkName(name, "A page's name, which is its file's,", at, values)
  if (top.kind === 'empty') values.warn(at, 'This file is empty.', 'Add "elements:", or delete it.')
  const fields = (top.kind === 'empty' ? undefined : values.fields(top, pageKeys, 'a page', true)) ?? {}

  const named = <T>(section: YamlEntry | undefined, what: string, read: (entry: YamlEntry) => T | undefined) => {
    const definitions = new Map<string, T>()
    if (!section || section.value.kind === 'empty') return definitions
    for (const entry of values.entries(section.value, `"${section.key}"`) ?? []) {
      checkName(entry.key, what, entry.at, values)
      const key = entry.key.normalize('NFC')
      const definition = read({ ...entry, key })
      if (definition) definitions.set(key, definition)
    }
    return definitions
  }
  const written = (node: YamlNode, what: string): Written | undefined => {
    const text = values.text(node, what)
    return text && { value: text.value, at: text.at }
  }
  const ready = (node: YamlNode) => values.items(node, '"ready"')?.flatMap((item) => written(item, '"ready"') ?? [])
  return {
    name,
    ready: fields.ready ? values.byPlatform(fields.ready.value, '"ready"', ready) : {},
    open: fields.open ? values.byPlatform(fields.open.value, '"open"', (node) => written(node, '"open"')) : {},
    elements: named(fields.elements, "An element's name", (entry) => readElement(name, entry, values)),
    methods: named(fields.methods, "A method's name", (entry) => readMethod(name, entry, values)),
    dismiss: fields.dismiss ? readSteps(fields.dismiss.value, '"dismiss"', values) : {},
    incomplete: values.failures > 0 || values.mistakes.some((mistake) => !mistake.warning),
    at,
  }
}

function checkName(name: string, what: string, at: Position, values: Values): void {
  if (namePattern.test(name)) return
  const better = name
    .replace(/[.()\s]+/g, ' ')
    .trim()
    .replaceAll(' ', '-')
  const cause = `${what} cannot be blank or hold "." or parentheses: steps write page.element(argument).`
  values.refuse(at, cause, better ? `Rename it, say to "${better}".` : 'Give it a name.')
}
