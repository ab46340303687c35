// The built-in steps as people read them, for `trellis steps` and the manual.
import type { Ability } from '../page/abilities'
import { isCall } from './phrases'
import { type Language, slots, type TextSlot } from './slots'
import { vocabulary } from './vocabulary'

export interface ListedStep {
  readonly topic: string
  readonly phrases: readonly string[]
  readonly chinese: readonly string[]
  readonly meaning: string
  readonly needs?: Ability
}

export function listedSteps(): ListedStep[] {
  return vocabulary.flatMap(({ title, steps }) =>
    steps.map(({ phrases, meaning, needs }) => ({
      topic: title,
      phrases: phrases.map(([english]) => written(english, 'en')),
      chinese: phrases.map(([, chinese]) => written(chinese, 'zh')),
      meaning,
      needs,
    })),
  )
}

export function written(phrase: string, language: Language): string {
  return phrase.replace(/\{(\w+)\}/g, (_, name: TextSlot) => {
    const { form, bare, choices, called } = slots[name]
    const word = `<${called[language === 'en' ? 0 : 1]}>`
    if (choices)
      return `(${Object.values(choices)
        .map((words) => words[language][0])
        .join('/')})`
    if (form === 'list' || name === 'step' || isCall(phrase)) return word
    return bare?.[1] ?? `"${word}"`
  })
}
