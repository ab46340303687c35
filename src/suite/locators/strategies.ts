// The one table of locator strategies. A new one is a row here, and a case in each platform that can find by it.
import { sides } from '../../core/neighbours'

interface Traits {
  /** For the editor's schema. */
  readonly meaning: string
  /** Its value holds no spaces, so what follows one in YAML is a comment. */
  readonly oneWord?: true
  /** For suggestions: whether its value is read by a person, is a programmer's name, or may be either. */
  readonly clue?: 'label' | 'id' | 'either'
}

const table = {
  id: { meaning: "The element's id. On Android, you may leave out the app's package.", oneWord: true, clue: 'id' },
  accessibility: { meaning: 'Its accessibility id or label.', clue: 'either' },
  testId: { meaning: 'Its test id.', oneWord: true, clue: 'id' },
  text: { meaning: 'Its whole text. Beside another strategy: the whole text of something in it.', clue: 'label' },
  contains: { meaning: 'A part of its text, alone or beside another strategy.', clue: 'label' },
  label: { meaning: 'The label, placeholder or hint of a field or another control.', clue: 'label' },
  role: { meaning: 'Its role, usually with "name".', oneWord: true },
  class: { meaning: 'Its class.', oneWord: true },
  css: { meaning: 'A CSS selector.' },
  xpath: { meaning: 'An XPath expression.' },
  uiautomator: { meaning: 'An Android UiSelector.' },
  predicate: { meaning: 'An iOS predicate.' },
  classChain: { meaning: 'An iOS class chain.' },
  image: { meaning: "A picture of it, as a path from the suite's folder.", oneWord: true },
  ocr: { meaning: 'Text to find in a screenshot.', clue: 'label' },
} satisfies Record<string, Traits>

export type NamedStrategy = keyof typeof table
export const strategyTraits: Readonly<Record<NamedStrategy, Traits>> = table
export const strategies = Object.keys(table) as readonly NamedStrategy[]

/** These may also stand beside another strategy, and then say what its matches must hold. */
export const textStrategies = ['text', 'contains'] as const
export type TextStrategy = (typeof textStrategies)[number]

export function isTextStrategy(key: string): key is TextStrategy {
  return textStrategies.some((strategy) => strategy === key)
}

/** The keys of a locator that name another element. */
export const relations = ['within', 'frame', ...sides] as const
