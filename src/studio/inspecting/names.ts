// Thinks of names for new elements and pages, from what the screen calls them.
import { kindOf } from '../../platform/nearest/kinds'
import type { Offer } from '../../platform/nearest/locators'
import { labelOf, Outline } from '../../platform/nearest/outline'
import { fillers, wordsOf } from '../../platform/nearest/words'
import type { ScreenNode } from '../../platform/screen-node'
import type { PageDefinition } from '../../suite/model'
import { conceal } from '../../secrets/secrets'
import type { Spot } from './snapshot'

/**
 * Such as `continueWithEmail`. It is free on the page, or is that of an element which lacks a locator for this
 * platform: the same control has most likely been named on another.
 */
export function elementNameFor(
  { node, shown }: Spot,
  best: Offer | undefined,
  page: Pick<PageDefinition, 'name'> & Partial<PageDefinition>,
): string {
  const { editable, options, attributes } = node.details ?? {}
  // A field's text is its value.
  const bare = editable || options ? { ...node, text: undefined, children: [] } : node
  const byLabel = readable(new Outline(bare).caption(bare) ?? attributes?.title)
  const byRow = readable(bare === node ? new Outline(shown.root).caption(node) : undefined)
  // The rows of a list share their ids, which then say nothing about this one.
  const isOwnId = best?.index === undefined && /^(id|testId|accessibility)$/.test(best?.strategy ?? '')
  const byId = isOwnId ? idWords(node).filter((word, at, all) => at > 0 || word !== page.name || all.length === 1) : []
  // What a text says may change, and what a button says is its purpose.
  const choices = [
    ...(node.clickable ? [byLabel, byId] : [byId, byLabel]),
    byRow.length > 0 ? byRow : [kindOf(node) ?? 'element'],
  ]
  const names = choices.filter((words) => words.length > 0).map(camelCase)
  const isFree = (name: string): boolean => !page.elements?.get(name)?.locators[shown.platform]
  const [first = 'element'] = names
  const lacking = names.find((name) => page.elements?.has(name) && isFree(name))
  const own = names.slice(0, -1).find((name) => name !== page.name && isFree(name))
  let numbered = first
  for (let count = 2; !isFree(numbered); count++) numbered = `${first}${count}`
  return lacking ?? own ?? numbered
}

/** By its heading, which is taken to be its first words. */
export function pageNameFor(nodes: readonly ScreenNode[]): string {
  const shown = nodes.filter(({ visible, type }) => visible && !/Application$/.test(type))
  const heading =
    shown.find(({ role, text }) => role === 'heading' && text) ??
    shown.find((node) => !node.clickable && !node.details?.editable && node.text) ??
    shown.find(({ hint }) => hint)
  if (!heading) return 'screen'
  const id = idWords(heading)
  const byId = /^(title|heading|header)$/.test(id.at(-1) ?? '') ? id.filter((word) => !furniture.test(word)) : []
  const words = byId.length > 0 ? byId : readable(heading.hint ?? labelOf(heading))
  return words.length > 0 ? camelCase(words) : 'screen'
}

const furniture = /^(title|heading|header|action|bar|toolbar|app|page|screen|alert|dialog|nav|navigation)$/

function idWords({ testId, id }: ScreenNode): string[] {
  return plain(wordsOf(testId ?? id ?? ''))
    .filter((word) => !fillers.has(word))
    .slice(-3)
}

/** Its first few words, unless it shows a secret. */
function readable(label = ''): string[] {
  if (conceal(label) !== label) return []
  const words = plain(wordsOf(label.replace(/\b(log|sign|check)[ -]?(in|out|up)\b/gi, '$1.$2')))
  const first = words.slice(0, /^\p{sc=Han}/u.test(words[0] ?? '') ? 4 : 3)
  while (words.length > first.length && first.length > 1 && fillers.has(first.at(-1) ?? '')) first.pop()
  return first
}

function plain(words: readonly string[]): string[] {
  return words.filter((word) => /^[\p{L}\p{M}\p{N}]+$/u.test(word)).map((word) => word.slice(0, 20))
}

function camelCase(words: readonly string[]): string {
  return words
    .map((word, at) => (at === 0 ? word : word.charAt(0).toUpperCase() + word.slice(1)))
    .join('')
    .normalize()
}
