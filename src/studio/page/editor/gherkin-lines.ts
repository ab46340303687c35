// What each line of a feature is, by the keywords and the language that the suite's own reader would use.
import type { Text } from '@codemirror/state'
import { type Keywords, keywordsOf, readStep, readTitle, type Step, type Title } from '../../../suite/features/keywords'
import { languageOf } from '../../../suite/features/language'

export type GherkinLine = { readonly number: number; readonly indent: number; readonly text: string } & (
  | { readonly is: 'title'; readonly title: Title }
  | { readonly is: 'step'; readonly step: Step }
  | { readonly is: 'blank' | 'comment' | 'tags' | 'row' | 'doc string' | 'prose' }
)

export interface Gherkin {
  readonly keywords: Keywords
  readonly lines: readonly GherkinLine[]
}

export function gherkinOf(doc: Text): Gherkin {
  const known = read.get(doc)
  if (known) return known
  const texts = doc.toJSON()
  const keywords = keywordsOf(languageOf({ file: '', lines: texts }, 'en').language)
  let fence: string | undefined
  let holdsSteps = false
  const lines = texts.map((whole, index): GherkinLine => {
    const text = whole.trimStart()
    const line = { number: index + 1, indent: whole.length - text.length, text }
    const [opening] = /^("""|```)/.exec(text) ?? []
    if (fence ?? opening) {
      fence = fence === opening ? undefined : (fence ?? opening)
      return { ...line, is: 'doc string' }
    }
    const is = text === '' ? 'blank' : signs[text.charAt(0)]
    if (is) return { ...line, is }
    const title = readTitle(text, keywords)
    if (title) {
      holdsSteps = title.kind === 'background' || isScenario(title)
      return { ...line, is: 'title', title }
    }
    const step = holdsSteps ? readStep(text, keywords) : undefined
    return step ? { ...line, is: 'step', step } : { ...line, is: 'prose' }
  })
  read.set(doc, { keywords, lines })
  return { keywords, lines }
}

export function isScenario({ kind }: Title): boolean {
  return kind === 'scenario' || kind === 'scenarioOutline'
}

/** The title of the feature, rule, background or scenario that a line lies in. Tags belong to what follows them. */
export function titleAround({ lines }: Gherkin, number: number): (GherkinLine & { is: 'title' }) | undefined {
  let end = number
  while (lines[end - 1]?.is === 'tags') end++
  return lines.slice(0, end).findLast((line) => line.is === 'title' && line.title.kind !== 'examples') as ReturnType<
    typeof titleAround
  >
}

const read = new WeakMap<Text, Gherkin>()
const signs: Readonly<Record<string, 'comment' | 'tags' | 'row'>> = {
  '#': 'comment',
  '@': 'tags',
  '＠': 'tags',
  '|': 'row',
}
