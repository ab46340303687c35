// What may come next in a step: a whole phrase, or the name of a page, an element or a method.
import type { Definitions } from '../../steps/definitions'
import { written } from '../../steps/listing'
import { isCall, matchPhrase, type Phrase, phrases, quotedText } from '../../steps/phrases'
import { type Language, slots, type TextSlot } from '../../steps/slots'
import type { Pages } from '../../suite/model'
import { nearPages } from './meaning'
import { templateOf } from './own-template'
import type { Completions, StepInPlace } from './protocol'

type Option = Completions['options'][number]

export function complete(step: StepInPlace, language: string, pages: Pages, definitions: Definitions): Completions {
  // Of the same length, so that places in it are places in the editor.
  const text = step.text.replace(/[“”「」]/g, '"')
  const outsideQuotes = text.replace(new RegExp(quotedText, 'g'), (quoted) => ' '.repeat(quoted.length))
  const opening = /"|\$(?=[^\s"{(]*$)/.exec(outsideQuotes)
  if (opening) {
    const kinds = kindsAt(text.slice(0, opening.index))
    if (opening[0] === '$') kinds.delete('page')
    if (opening[0] === '$' && opening.index === 0) kinds.add('method')
    return { from: opening.index + 1, options: namesOf(pages, nearPages(step)).filter(({ kind }) => kinds.has(kind)) }
  }
  const inner = matchPhrase(`${text}${mark}`)?.given.step?.[0]
  const own = definitions.own.map(({ pattern, uri, line }): Option => {
    const template = templateOf(pattern)
    const label = template.replace(/\$\{([^}]*)\}/g, '<$1>').replace(/\\([{}])/g, '$1')
    return { kind: 'own', label, template, detail: 'own', info: `${uri}:${line}` }
  })
  // A Chinese feature may hold English steps, and the other way round.
  const typed = /^[a-z]/i.test(inner ?? text) ? 'en' : /^\p{Script=Han}/u.test(inner ?? text) ? 'zh' : undefined
  const wanted = typed ?? (language.startsWith('zh') ? 'zh' : 'en')
  const builtIn = phrases.filter((phrase) => phrase.language === wanted && !isCall(phrase.text)).map(optionOf)
  return { from: inner ? text.length + mark.length - inner.length : 0, options: [...own, ...builtIn] }
}

const mark = '§'
const kindOfSlot: Partial<Record<TextSlot, Option['kind']>> = {
  element: 'element',
  other: 'element',
  elements: 'element',
  page: 'page',
  destination: 'page',
  method: 'method',
}

/** Tries each phrase's own pattern on what has been typed, a marked name, and a sample of the phrase's rest. */
function kindsAt(before: string): Set<Option['kind']> {
  const kinds = phrases.flatMap(({ text, language, slots: names }) =>
    names.flatMap((name) => {
      const rest = text.slice(text.indexOf(`{${name}}`) + name.length + 2)
      if (!kindOfSlot[name] || isCall(text)) return []
      const whole = `${before}"${mark}"${filled(rest, language, (shown) => shown)}`
      const { given } = matchPhrase(whole) ?? {}
      const inner = given?.step?.[0]?.includes(mark) ? matchPhrase(given.step[0])?.given : given
      return inner?.[name]?.includes(mark) ? kindOfSlot[name] : []
    }),
  )
  return new Set(kinds)
}

function optionOf({ text, language, step }: Phrase): Option {
  let fields = 0
  // A name is left empty, so that the names can be offered at once.
  const template = filled(text, language, (shown, slot) => `\${${++fields}:${kindOfSlot[slot] ? '' : shown}}`)
  return { kind: 'step', label: written(text, language), template, info: step.meaning }
}

/** The phrase with an example in each slot, which `field` may dress. */
function filled(text: string, language: Language, field: (shown: string, slot: TextSlot) => string): string {
  return text.replace(/\{(\w+)\}/g, (_, name: TextSlot) => {
    const { form, bare, choices, called } = slots[name]
    const example = Object.values(choices ?? {})[0]?.[language][0] ?? (name === 'step' ? undefined : bare?.[1])
    const shown = field(example ?? called[language === 'en' ? 0 : 1], name)
    return form === 'bare' ? shown : `"${shown}"`
  })
}

function namesOf(pages: Pages, near: readonly string[]): Option[] {
  return [...pages.values()].flatMap(({ name: page, elements, methods, at }): Option[] => [
    { kind: 'page', label: page, detail: at.file },
    ...[...elements.values()].map(({ name, parameters, locators }): Option => {
      const list = (each: (parameter: string) => string): string =>
        parameters.length > 0 ? `(${parameters.map(each).join(', ')})` : ''
      return {
        kind: 'element',
        label: `${page}.${name}${list(String)}`,
        template: parameters.length > 0 ? `${page}.${name}${list((each) => `\${${each}}`)}` : undefined,
        detail: Object.keys(locators).length < 4 ? Object.keys(locators).join(' ') : undefined,
        near: near.includes(page),
      }
    }),
    ...[...methods.values()].map(({ name, parameters }): Option => ({
      kind: 'method',
      label: `${page}.${name}`,
      detail: parameters.join(', '),
      near: near.includes(page),
    })),
  ])
}
