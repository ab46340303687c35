// Matches a step's text to a built-in phrase, and cuts out what stands in its slots.
import type { BuiltInStep } from './built-in-step'
import { type Language, slots, type TextSlot } from './slots'
import { vocabulary } from './vocabulary'

export interface Phrase {
  readonly step: BuiltInStep
  readonly language: Language
  readonly text: string
  readonly pattern: RegExp
  readonly slots: readonly TextSlot[]
}

/** The slots of one use of a phrase, without their quotes. Only a list holds more than one text. */
export type Arguments = Readonly<Partial<Record<TextSlot, readonly string[]>>>

export interface PhraseUse {
  readonly phrase: Phrase
  readonly given: Arguments
}

/** Only \" is an escape, so a text may end in a backslash. */
export const quotedText = String.raw`"(?:\\"|[^"])*"`
/** Chinese needs no spaces, except that one must end a name that has no quotes. */
const reference = String.raw`${quotedText}|\$[^\s"(]+(?:\(.*\)|(?=[\s,，]|$))`
const separator = String.raw`\s*[,，、]\s*`
/** Curly quotes are left out, so that such a step is straightened first. */
const unquoted = '"“”„「」『』(),，、（）'
const callValue = String.raw`${quotedText}|'[^']*'|[^\s'‘${unquoted}](?:[^${unquoted}]*[^\s${unquoted}])?`

/** Words of the Chinese phrases that are as often written another way. */
const variants = [
  ['如果', '如果我?'],
  [/^把/, '[把将]'],
  ['设为', '设置?为'],
  [/中(?=填写|输入|选择|按下)/, '[中里]?'],
  [/(?<=的文本|的值|网址|标题)是/, '[是为]'],
  ['文本', '文[本字]'],
  ['Cookie', '[Cc]ookie'],
] as const

export const phrases: readonly Phrase[] = vocabulary.flatMap(({ steps }) =>
  steps.flatMap((step) =>
    step.phrases.flatMap(([english, chinese]) => [phraseOf(step, 'en', english), phraseOf(step, 'zh', chinese)]),
  ),
)

/** The first phrase that fits. */
export function matchPhrase(text: string): PhraseUse | undefined {
  if (matched.has(text)) return matched.get(text)
  if (matched.size > 20_000) matched.clear()
  const use = firstFit(text)
  matched.set(text, use)
  return use
}

export function argumentsOf(phrase: Phrase, captures: readonly (string | undefined)[]): Arguments {
  const textsOf = (slot: TextSlot, written = ''): string[] => {
    const { form } = slots[slot]
    if (form === 'list') return splitValues(written)
    return [form === 'bare' || isCall(phrase.text) ? written : unquote(written)]
  }
  return Object.fromEntries(phrase.slots.map((slot, index) => [slot, textsOf(slot, captures[index] ?? undefined)]))
}

/** Whether the phrase is `$page.method(values)`, whose slots are written in a way of their own. */
export function isCall(text: string): boolean {
  return text.startsWith('$')
}

const matched = new Map<string, PhraseUse | undefined>()

function firstFit(text: string): PhraseUse | undefined {
  for (const phrase of phrases) {
    const found = mayStartWith(phrase, text.charAt(0)) && phrase.pattern.exec(text)
    if (found) return { phrase, given: argumentsOf(phrase, found.slice(1)) }
  }
  return undefined
}

/** A pattern is compiled when it is first used, so a suite in one language pays nothing for the other. */
function mayStartWith({ language, text }: Phrase, start: string): boolean {
  if (/^(\{(element|person)\}|\$)/.test(text)) return start === '"' || start === '$'
  return language === 'en'
    ? start.toLowerCase() === text.charAt(0).toLowerCase()
    : start > '~' || start === text.charAt(0)
}

function phraseOf(step: BuiltInStep, language: Language, text: string): Phrase {
  const names = [...text.matchAll(/\{(\w+)\}/g)].map(([, slot]) => slot as TextSlot)
  return { step, language, text, slots: names, pattern: new RegExp(`^${sourceOf(text, language)}$`) }
}

function sourceOf(text: string, language: Language): string {
  if (isCall(text)) {
    const [open, close] = language === 'en' ? ['\\(', '\\)'] : ['（', '）']
    const values = `(?:${callValue})(?:${separator}(?:${callValue}))*`
    return String.raw`\$([^\s"(（][^"(（]*)${open}\s*((?:${values})?)\s*${close}`
  }
  const gap = language === 'en' ? ' +' : ' *'
  const parts = text.split(/(\{\w+\})/).map((part, index) => {
    if (index % 2 === 1) return `(${slotPattern(part.slice(1, -1) as TextSlot, language)})`
    return part
      .replace(/[:：]$/, '[:：]?')
      .replaceAll(' ', gap)
      .replace(/^if/, '[Ii]f')
      .replace(/^a/, '[Aa]')
      .replace('，', '[,，] *')
  })
  if (language === 'en') return parts.join('')
  // Chinese may leave out "I", and may put "then" before the optional step, with the comma or in its place.
  const source = variants
    .reduce((pattern, [usual, any]) => pattern.replace(usual, any), parts.join(''))
    .replace('[,，] *(\\S.*)', ' *(?:[,，] *[就则]?|[就则]) *(\\S.*)')
  return /^(\{element|\{person|如果)/.test(text) ? source : `(?:我 *)?${source}`
}

function slotPattern(slot: TextSlot, language: Language): string {
  const { form, bare, choices } = slots[slot]
  if (choices)
    return Object.values(choices)
      .flatMap((words) => words[language])
      .join('|')
  if (form === 'list') return `${quotedText}(?:${separator}${quotedText})*`
  return bare?.[0] ?? (form === 'reference' ? reference : quotedText)
}

function splitValues(list: string): string[] {
  const values = list.matchAll(new RegExp(String.raw`(${callValue})(?:${separator}(?=\S)|\s*$)`, 'gy'))
  return [...values].map(([, value = '']) => (/^["']/.test(value) ? unquote(value) : value))
}

function unquote(written: string): string {
  return written.startsWith('$') ? written.slice(1) : written.slice(1, -1).replaceAll('\\"', '"')
}
