// Thinks of names for new elements and pages, from what the screen calls them.
import { kindOf } from '../../platform/nearest/kinds'
import { keysOf, type Offer } from '../../platform/nearest/locators'
import { labelOf, Outline } from '../../platform/nearest/outline'
import { fillers, wordsOf } from '../../platform/nearest/words'
import type { ScreenNode } from '../../platform/screen-node'
import type { ElementDefinition, PageDefinition, Platform } from '../../suite/model'
import { flowMapping, type Scalars } from '../../suite/yaml/writing'
import { conceal } from '../../secrets/secrets'
import { keysIn } from './page-edit'
import type { Spot } from './snapshot'
import { neighbourOf } from './surroundings'

/**
 * Such as `continueWithEmail`. It is free on the page, or is that of an element which lacks a locator for this
 * platform: the same control has most likely been named on another.
 */
export function elementNameFor(
  spot: Spot,
  best: Offer | undefined,
  page: Pick<PageDefinition, 'name'> & Partial<PageDefinition>,
): string {
  const { node, shown } = spot
  const { editable, options, attributes, kind, label, checked } = node.details ?? {}
  // A field's text is its value, and a switch's is its state.
  const isValue =
    editable || options || kind === 'chooser' || (checked !== undefined && /^(on|off|[01])$/i.test(node.text ?? ''))
  const bare = isValue ? { ...node, text: undefined, children: [] } : node
  const rowText = best?.relative?.offer.text
  const inRow = rowText !== undefined
  const caption = label ?? new Outline(bare).caption(bare) ?? attributes?.title
  const byLabel = readable(inRow ? caption?.replace(rowText, '') : caption)
  const beside = neighbourOf(spot)?.node.text ?? (bare === node ? new Outline(shown.root).caption(node) : undefined)
  // The rows of a list share their ids, which then say nothing about this one.
  const isOwnId =
    best?.index === undefined && !best?.relative && /^(id|testId|accessibility)$/.test(best?.strategy ?? '')
  const byId =
    isOwnId || (inRow && best?.strategy !== 'role')
      ? idWords(node).filter((word, at, all) => at > 0 || word !== page.name || all.length === 1)
      : []
  const byClass =
    best?.strategy === 'css' && (inRow || kind === 'icon') ? idWords({ id: /\.([\w-]+)$/.exec(best.value)?.[1] }) : []
  const byRow = inRow ? [] : readable(beside)
  // What a text says may change, and what a button says is its purpose.
  const choices = [
    ...(node.clickable ? [byLabel, byId] : [byId, byLabel]),
    byClass,
    byRow.length > 0 ? byRow : readable(node.fieldName),
  ]
  const sort = kind === 'icon' ? kind : node.clickable && node.role ? node.role : (kindOf(node) ?? 'element')
  const names = choices.filter((words) => words.length > 0).map(camelCase)
  const isFree = (name: string): boolean => isFreeOn(page.elements?.get(name), (spot.webView?.shown ?? shown).platform)
  const [first = sort] = names
  const lacking = names.find((name) => page.elements?.has(name) && isFree(name))
  const own = names.slice(0, byRow.length > 0 ? -1 : undefined).find((name) => name !== page.name && isFree(name))
  return lacking ?? own ?? numbered(first, isFree)
}

/** The element for a row or a neighbour. It comes with a `locator` unless the page has it already. */
export function relativeFor(
  { key, offer }: NonNullable<Offer['relative']>,
  page: PageDefinition | undefined,
  platform: Platform,
  besides?: string,
  place?: Scalars,
): { name: string; argument?: string; locator?: Scalars } {
  const argument = key === 'within' ? offer.text : undefined
  const locator = { ...keysOf(argument === undefined ? offer : { ...offer, text: '{name}' }), ...place }
  const known = [...(page?.elements.values() ?? [])].find(({ name, locators }) => {
    const own = locators[platform]
    return own && name !== besides && flowMapping({ ...keysIn(own), secret: undefined }) === flowMapping(locator)
  })
  if (known) return { name: known.name, argument }
  const first = argument === undefined ? camelCase([...readable(offer.value), 'label']) : 'row'
  return { name: numbered(first, (name) => name !== besides && !page?.elements.has(name)), argument, locator }
}

function isFreeOn(element: ElementDefinition | undefined, platform: Platform): boolean {
  return (
    !element || (!element.locators[platform] && element.parameters.length === 0 && !element.absent?.includes(platform))
  )
}

function numbered(first: string, isFree: (name: string) => boolean): string {
  let name = first
  for (let count = 2; !isFree(name); count++) name = `${first}${count}`
  return name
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

function idWords({ testId, id }: Pick<ScreenNode, 'testId' | 'id'>): string[] {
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
