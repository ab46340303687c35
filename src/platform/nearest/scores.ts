// Scores every visible node against the clues to a lost element.
import type { ScreenNode } from '../screen-node'
import type { Clue, Clues } from './clues'
import { kindNamed, kindOf } from './kinds'
import { Likeness } from './likeness'
import { labelOf, type Outline } from './outline'
import { wordsOf } from './words'

export interface Scored {
  readonly node: ScreenNode
  /** About 1 for a node that says just what the locator said. */
  readonly score: number
  /** The node's id or label that earned the score. */
  readonly phrase: string
}

/** The best first. `element` is the element's name in its locator file. */
export function scoreNodes(outline: Outline, clues: Clues, element: string): Scored[] {
  const phrases = new Map(outline.visible.map((node) => [node, phrasesOf(node, outline)]))
  const likeness = new Likeness([...phrases.values()].flat().map(({ text }) => text))
  const name: Clue = { text: element, sort: 'either' }
  const novelty = 1 - Math.max(0, ...clues.own.map(({ text }) => likeness.between(element, text)))
  const wantedKind = kindsIn(element, clues)

  const scored = outline.visible.map((node): Scored => {
    const best = (clue: Clue, among = phrases.get(node)): Match => bestMatch(clue, among ?? [], likeness)
    const sameType = clues.type !== undefined && [node.type, node.role].includes(clues.type)
    const own = clues.own.map((clue) => best(clue)).sort((a, b) => b.score - a.score)
    const byName = best(name)
    const nearby = clues.around.length > 0 ? outline.ancestors(node).flatMap((each) => phrases.get(each) ?? []) : []
    const inPlace = Math.max(0, ...clues.around.map((clue) => best(clue, nearby).score))
    // A path such as "the switch beside Wi-Fi" says nothing of the element itself but its type.
    const beside =
      own.length === 0 && sameType && !labelOf(node) ? clues.around.map((clue) => best(clue)).at(-1) : undefined
    const byLocator = own[0] ?? beside ?? none
    // Each clue of several has to be met, as in id == "title" AND text == "Battery".
    const located = own.length > 1 ? 0.6 * byLocator.score + (0.4 * sum(own)) / own.length : byLocator.score
    const named = 0.8 * byName.score
    // A name that repeats the locator is no second clue.
    const agreement = Math.min(located, named) * novelty
    const kind = kindOf(node)
    const fit = clues.type === undefined || sameType || (kind && kind === kindNamed(clues.type)) ? 1 : 0.8
    const bonus =
      (sameType ? 0.05 : 0) +
      (kind && wantedKind.includes(kind) ? 0.06 : 0) +
      0.04 * inPlace +
      (node.clickable ? 0.01 : 0)
    const score = (Math.max(located, named) + 0.3 * agreement) * (fit + bonus)
    return { node, score, phrase: (located >= named ? byLocator : byName).phrase }
  })
  return scored.filter(({ score }) => score > 0).sort((a, b) => b.score - a.score)
}

interface Phrase {
  readonly text: string
  readonly sort: 'label' | 'id'
  readonly trust: number
}

type Match = Pick<Scored, 'score' | 'phrase'>

const none: Match = { score: 0, phrase: '' }

function phrasesOf(node: ScreenNode, outline: Outline): Phrase[] {
  const all = (sort: Phrase['sort'], trust: number, ...texts: (string | undefined)[]): Phrase[] =>
    texts.flatMap((text) => (text ? [{ text, sort, trust }] : []))
  return [
    ...all('id', 1, node.id, node.testId, node.fieldName),
    ...all('label', 1, node.text, node.accessibility === node.id ? undefined : node.accessibility, node.hint),
    ...all('id', 0.8, ...(node.classes ?? [])),
    ...all('label', 0.9, labelOf(node) === undefined ? outline.caption(node) : undefined),
  ]
}

function bestMatch(clue: Clue, phrases: readonly Phrase[], likeness: Likeness): Match {
  return phrases.reduce((best: Match, { text, sort, trust }) => {
    const score = likeness.between(clue.text, text) * trust * (clue.sort === 'either' || clue.sort === sort ? 1 : 0.85)
    return score > best.score ? { score, phrase: text } : best
  }, none)
}

/** The sorts of control that the element's name and old id speak of: `airplaneSwitch`, `btn_login`. */
function kindsIn(element: string, { own }: Clues): unknown[] {
  const names = [element, ...own.filter(({ sort }) => sort === 'id').map(({ text }) => text)]
  return names
    .flatMap(wordsOf)
    .filter((word) => word.length > 2)
    .map(kindNamed)
}

function sum(matches: readonly Match[]): number {
  return matches.reduce((total, { score }) => total + score, 0)
}
