// Words a step from the table of built-in phrases, in English or in Chinese.
import { matchPhrase, phrases, type PhraseUse } from '../../steps/phrases'
import { type Language, slots, type TextSlot } from '../../steps/slots'
import { fillText, Memory } from '../../suite/data'
import { SuiteError } from '../../core/mistake'

/** For each slot, what the step is to be given. A `${…}` in one is data, so a user's text goes through `asText`. */
export type Given = Readonly<Partial<Record<TextSlot, string>>>

/** `english` is a phrase as the table has it, such as `I fill {element} with {text}`. */
export function wordStep(english: string, given: Given, language: Language): { text: string; use: PhraseUse } {
  const at = phrases.findIndex((phrase) => phrase.language === 'en' && phrase.text === english)
  // A phrase is followed by its twin.
  const phrase = at === -1 ? undefined : phrases[language === 'en' ? at : at + 1]
  if (!phrase) throw new Error(`There is no built-in step "${english}".`)
  const text = phrase.text.replace(/\{(\w+)\}/g, (_, slot: TextSlot) => {
    const value = given[slot] ?? ''
    const { form, choices } = slots[slot]
    return choices?.[value]?.[language][0] ?? (form === 'bare' ? value : `"${value.replaceAll('"', '\\"')}"`)
  })
  const use = /[\p{Cc}\u2028\u2029]/u.test(text) ? undefined : matchPhrase(text)
  const readsBack = (slot: TextSlot): boolean =>
    slots[slot].choices !== undefined || use?.given[slot]?.[0] === given[slot]
  if (use?.phrase === phrase && phrase.slots.every(readsBack)) return { text, use }
  throw new SuiteError({
    cause: 'That text cannot stand between the quotes of a step.',
    remedy: 'Leave out its line breaks and tabs, or keep it in a variable and write ${env.NAME}.',
  })
}

/** Keeps what looks like `${unique}` or `${env.HOME}` from being filled in. */
export function asText(text: string): string {
  const memory = new Memory()
  const escaped = text.replace(/\$\{([^{}]+)\}/g, (data, name: string) => (memory.claims(name) ? `\\${data}` : data))
  const inert = { claims: (name: string) => memory.claims(name), recall: () => '' }
  if (fillText(escaped, {}, inert) === text) return escaped
  throw new SuiteError({ cause: 'A step would read part of that text as data.', remedy: 'Write this step by hand.' })
}
