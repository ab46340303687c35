// Finds the step that a line of a feature or of a locator file holds, and the keys that a YAML line lies under.
import type { Text } from '@codemirror/state'
import { withoutKeyword } from '../../../suite/features/keywords'
import type { StepInPlace } from '../../editing/protocol'
import { isYaml, nameOf } from '../suite'
import { gherkinOf, titleAround } from './gherkin-lines'

export interface PlacedStep extends StepInPlace {
  /** Where its text starts in the document. */
  readonly from: number
  readonly language: string
}

export function stepAt(path: string, doc: Text, number: number): PlacedStep | undefined {
  const { text: whole, to } = doc.line(number)
  if (isYaml(path)) {
    const [section, , inside] = keysAbove(doc, number)
    const item = /^\s*- +(.*)/.exec(whole)?.[1]
    if (item === undefined || (section !== 'methods' && section !== 'dismiss') || inside === 'with') return undefined
    // A step that starts with a quote stands in single ones.
    const inner = item.replace(/^'/, '')
    const text = withoutKeyword(inner)
    const from = to - inner.length + inner.indexOf(text)
    const page = nameOf(path).replace(/\.\w+$/, '')
    return { text: inner === item ? text : text.replace(/'\s*$/, ''), from, earlier: [], page, language: 'en' }
  }
  const gherkin = gherkinOf(doc)
  const line = gherkin.lines[number - 1]
  if (line?.is !== 'step') return undefined
  const text = line.text.slice(line.step.written.length).trimStart()
  const own = titleAround(gherkin, number)
  let counts = false
  const earlier = gherkin.lines.slice(0, number - 1).flatMap((each) => {
    if (each.is === 'title') counts = each === own || each.title.kind === 'background'
    return counts && each.is === 'step' ? each.step.rest : []
  })
  return { text, from: to - text.length, earlier, language: gherkin.keywords.language }
}

/** By indentation, the outermost first. */
export function keysAbove(doc: Text, number: number): string[] {
  const marginOf = (text: string): number => /^ */.exec(text)?.[0].length ?? 0
  const { text } = doc.line(number)
  const keys: string[] = []
  // The items of a list may stand level with its key.
  let margin = marginOf(text) + (/^ *- /.test(text) ? 1 : 0)
  for (let above = number - 1; above > 0 && margin > 0; above--) {
    const line = doc.line(above).text
    const key = /^ *([^\s#-][^:]*):/.exec(line)?.[1]
    if (key === undefined || marginOf(line) >= margin) continue
    keys.unshift(key)
    margin = marginOf(line)
  }
  return keys
}
