// Suggests which nodes of a screen a locator that stopped matching was meant for.
import type { Platform, Strategy } from '../../suite/model'
import { normalise, sameText } from '../../core/text'
import type { NodeSummary, ScreenNode } from '../screen-node'
import { cluesIn } from './clues'
import { kindOf } from './kinds'
import { adapterFor } from '..'
import { locatorsFor } from './locators'
import { labelOf, Outline } from './outline'
import { recognised } from './recognition'
import { scoreNodes, type Scored } from './scores'

export interface Lost {
  readonly platform: Platform
  /** The element's name in its locator file, without the page. */
  readonly element: string
  readonly strategy: Strategy
  /** With its holes filled in. */
  readonly value: string
  /** The accessible name that goes with `role`. */
  readonly name?: string
  readonly appPackage?: string
  /** What it looked like when it was last found, if that is known. */
  readonly before?: NodeSummary
}

export interface Suggestion {
  readonly node: ScreenNode
  /** As in: the Button "Log in" */
  readonly description: string
  /** As in: { id: sign_in_button } */
  readonly locator: string
}

/** At most three, the best first, and none when nothing on the screen is plausibly the element. */
export function nearest(screen: ScreenNode, lost: Lost): Suggestion[] {
  const naming = adapterFor(lost.platform).naming
  const outline = new Outline(screen)
  const scored = scoreNodes(outline, cluesIn(lost.strategy, lost.value, lost.name), lost.element)
  const known = lost.before && recognised(outline, lost.before)
  const alike = plausible(scored, outline).map(({ node }) => node)
  const nodes = known ? [known, ...alike.filter((node) => node !== known && !sameThing(known, node, outline))] : alike
  return nodes.slice(0, 3).flatMap((node) => {
    const [locator] = locatorsFor(screen, node, lost.platform, lost.appPackage)
    return locator === undefined ? [] : [{ node, locator, description: describe(node, naming.noun(node), outline) }]
  })
}

const leastScore = 0.55
/** Below this, a node must also stand out from the next one. */
const sureScore = 0.7
const leastLead = 0.05

function plausible(scored: readonly Scored[], outline: Outline): Scored[] {
  const [best] = scored
  if (!best || best.score < leastScore) return []
  // Several different things that are all a little like it are its former neighbours.
  const rival = scored.find(
    (other) => !sameText(other.phrase, best.phrase) && !sameThing(best.node, other.node, outline),
  )
  if (best.score < sureScore && rival && best.score - rival.score < leastLead) return []
  const chosen: Scored[] = []
  for (const each of scored) {
    if (chosen.length === 3 || each.score < Math.max(leastScore, 0.8 * best.score)) break
    if (!chosen.some(({ node }) => sameThing(node, each.node, outline))) chosen.push(each)
  }
  return chosen
}

/** A row and the label inside it. */
function sameThing(one: ScreenNode, other: ScreenNode, outline: Outline): boolean {
  const caption = outline.caption(one)
  if (caption === undefined || !sameText(caption, outline.caption(other) ?? '')) return false
  return outline.ancestors(one).includes(other) || outline.ancestors(other).includes(one)
}

function describe(node: ScreenNode, noun: string, outline: Outline): string {
  const shown = (text: string): string => {
    const characters = [...normalise(text)]
    return `"${characters.slice(0, 60).join('')}${characters.length > 60 ? '…' : ''}"`
  }
  // The text of a field is what was typed into it, which may be a secret.
  const label = kindOf(node) === 'field' ? labelOf({ ...node, text: undefined }) : labelOf(node)
  if (label !== undefined) return `the ${noun} ${shown(label)}`
  const caption = labelOf(node) === undefined ? outline.caption(node) : undefined
  if (caption !== undefined) return `the ${noun} at ${shown(caption)}`
  const id = node.testId ?? node.id
  return id === undefined ? `the ${noun}` : `the ${noun} with the id ${shown(id.replace(/^[\w.]+:id\//, ''))}`
}
