// Matches a step's text to a built-in phrase, and resolves what its slots name.
import { type Scene, scopeOf } from '../page/scene'
import { SuiteError } from '../suite/mistake'
import { fillPlaceholders } from '../suite/placeholders'
import { findMethod, findPage, findTarget, type Scope } from '../suite/references'
import { normalise } from '../suite/text'
import { type BuiltInStep, type Slots, vocabulary } from './vocabulary'

export interface Phrase {
  readonly step: BuiltInStep
  readonly text: string
  readonly pattern: RegExp
  readonly slots: readonly (keyof Slots)[]
}

/** The slots of one use of a phrase, without their quotes. Only a list holds more than one text. */
export type Arguments = Readonly<Partial<Record<keyof Slots, readonly string[]>>>

/** Only \" is an escape, so a text may end in a backslash. */
const quotedText = String.raw`"(?:\\"|[^"])*"`
const reference = String.raw`${quotedText}|\$[^\s"(]+(?:\(.*\))?`

export const phrases: readonly Phrase[] = vocabulary.flatMap((step) =>
  step.phrases.map((text) => {
    const slots = [...text.matchAll(/\{(\w+)\}/g)].map(([, slot]) => slot as keyof Slots)
    const source = text.replace(/\{(\w+)\}/g, (_, slot: string) => `(${slotPattern(slot)})`).replace(/ (?![*?])/g, ' +')
    return { step, text, slots, pattern: new RegExp(`^${source}$`) }
  }),
)

export function matchPhrase(text: string): { readonly phrase: Phrase; readonly given: Arguments } | undefined {
  for (const phrase of phrases) {
    const captures = phrase.pattern.exec(text)?.slice(1)
    if (captures) return { phrase, given: argumentsOf(phrase, captures) }
  }
  return undefined
}

export function argumentsOf({ slots }: Phrase, captures: readonly string[]): Arguments {
  return Object.fromEntries(
    slots.map((slot, index) => [
      slot,
      isList(slot) ? splitValues(captures[index] ?? '') : [unquote(captures[index] ?? '')],
    ]),
  )
}

/** Puts a method's values into the `<holes>` of arguments that are already cut out, so that no value can break the phrase. */
export function withValues(given: Arguments, values: Readonly<Record<string, string>>): Arguments {
  return Object.fromEntries(
    Object.entries(given).map(([slot, texts]) => [slot, texts.map((text) => fillParameters(text, values))]),
  )
}

export function fillParameters(text: string, values: Readonly<Record<string, string>>): string {
  return fillPlaceholders(text, (name) => (Object.hasOwn(values, name) ? values[name] : undefined))
}

export function runPhrase({ step }: Phrase, given: Arguments, scene: Scene): Promise<void> {
  return step.run(scene, resolveSlots(given, scopeOf(scene)))
}

/** Holds only the slots that the phrase has. */
export function resolveSlots(given: Arguments, scope: Scope): Slots {
  const resolved = Object.entries(given).map(([slot, texts]) => [slot, resolveSlot(slot as keyof Slots, texts, scope)])
  return { values: [], elements: [], ...Object.fromEntries(resolved) } as Slots
}

function resolveSlot(slot: keyof Slots, texts: readonly string[], scope: Scope): Slots[keyof Slots] {
  const [text = ''] = texts
  if (slot === 'element') return findTarget(text, scope)
  if (slot === 'elements') return texts.map((each) => findTarget(each, scope))
  if (slot === 'baseline' && normalise(text) === '') {
    throw new SuiteError({ cause: 'The baseline has no name.', remedy: 'Give it one, such as "home".' })
  }
  if (slot === 'method') return findMethod(text, scope)
  if (slot === 'page' || slot === 'destination') return findPage(scope.pages, text)
  if (slot === 'words' && normalise(text) === '') {
    throw new SuiteError({
      cause: 'The text to look for is empty, so the step would prove nothing.',
      remedy: 'Give the words that should be on the screen.',
    })
  }
  return slot === 'values' ? texts : text
}

export function isList(slot: string): boolean {
  return slot === 'values' || slot === 'elements'
}

function slotPattern(slot: string): string {
  if (isList(slot)) return String.raw`${quotedText}(?:\s*,\s*${quotedText})*`
  return slot === 'element' || slot === 'method' ? reference : quotedText
}

function splitValues(list: string): string[] {
  return [...list.matchAll(new RegExp(String.raw`(${quotedText})\s*(?:,\s*(?=")|$)`, 'gy'))].map(([, value = '']) =>
    unquote(value),
  )
}

function unquote(written: string): string {
  return written.startsWith('$') ? written.slice(1) : written.slice(1, -1).replaceAll('\\"', '"')
}
