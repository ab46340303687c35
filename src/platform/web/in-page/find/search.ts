// Finds the elements that a chain of selectors stands for.
import { fitsName, withName } from '../../../../core/names'
import { byNearness, nearest } from '../../../../core/neighbours'
import { sameText } from '../../../../core/text'
import type { Chain, Link, Selector } from '../../protocol'
import { faceOf, oncePerControl } from '../controls/faces'
import { type Reader, reader } from '../reading'
import { descendantsOf, innermost, rectOf, type Scope } from '../tree'
import { whyHidden } from '../visibility'
import { byCss, byXPath } from './css'
import { inFront } from './modals'
import { Names, roleOf, testIdOf } from './names'
import { byText, holding } from './text'

export interface Found {
  readonly visible: readonly Element[]
  readonly hidden: readonly string[]
  readonly among?: number
  readonly missing?: number
}

/** A match that is hidden itself counts if `face` gives something that shows for it. */
export function search(chain: Chain, read: Reader = reader(), face = faceOf): Found {
  let scopes: readonly Scope[] = [document]
  let found: Found = { visible: [], hidden: [] }
  // A link that is never reached must still be a valid selector, or a mistake would pass for an absence.
  for (const { selector } of chain.slice(1))
    if (/css|xpath/.test(selector.kind)) matching(selector, document.createElement('div'), read)
  for (const [place, link] of chain.entries()) {
    const isLast = place === chain.length - 1
    found = follow(link, scopes, read, isLast ? face : faceOf)
    if (found.visible.length === 0 && !isLast) return { ...found, missing: place }
    scopes = found.visible
  }
  return found
}

function follow(link: Link, scopes: readonly Scope[], read: Reader, face: typeof faceOf): Found {
  const { selector, holds, index } = link
  const hidden: string[] = []
  const showing = (elements: readonly Element[]): Element[] =>
    elements.filter((element) => {
      const shows = face(element) !== undefined
      if (!shows && (!holds || holding([element], holds, reader('hidden')).length > 0))
        hidden.push(whyHidden(element) ?? '')
      return shows
    })
  const all = [...new Set(scopes.flatMap((scope) => matching(selector, scope, read, hidden)))]
  if (all.length > 0) hidden.length = 0
  const narrow = (elements: readonly Element[]): Element[] =>
    inFront(holds ? innermost(holding(showing(elements), holds, read)) : showing(elements))
  const controls = oncePerControl(named(selector, all, new Names(read), narrow), /css|xpath/.test(selector.kind))
  const visible = beside(link, controls, read)
  if (index === undefined) return { visible, hidden }
  return { visible: visible.slice(index, index + 1), hidden, among: visible.length }
}

/** The matches of a selector, but for its name. */
function matching(selector: Selector, scope: Scope, read: Reader, hidden?: string[]): Element[] {
  switch (selector.kind) {
    case 'xpath':
      return byXPath(selector.value, scope)
    case 'css':
      return byCss(selector.value, scope)
    case 'text':
      return byText(selector, scope, read, hidden)
    case 'attribute':
      return descendantsOf(scope).filter((element) => {
        const value = selector.name === 'data-testid' ? testIdOf(element) : element.getAttribute(selector.name)
        if (value === null) return false
        return selector.name === 'aria-label' ? sameText(value, selector.value) : value === selector.value
      })
    case 'role':
      return descendantsOf(scope).filter((element) => roleOf(element) === selector.value)
    case 'name':
      return descendantsOf(scope).filter((element) => roleOf(element) ?? element.ariaLabel)
    case 'label':
      return descendantsOf(scope)
  }
}

/** A closer fit shuts out a looser one, so only what is left after `narrow` competes. */
function named(
  selector: Selector,
  all: readonly Element[],
  names: Names,
  narrow: (elements: readonly Element[]) => Element[],
): Element[] {
  const wanted =
    selector.kind === 'role' ? selector.name : /name|label/.test(selector.kind) ? selector.value : undefined
  if (wanted === undefined) return narrow(all)
  const ways = selector.kind === 'label' ? names.waysToLabel : [(element: Element) => names.of(element)]
  const candidates = all.filter((element) => names.mayBeCalled(element, wanted))
  for (const namesOf of ways) {
    const fitting = candidates.filter((element) => namesOf(element).some((name) => fitsName(name, wanted)))
    const found = withName(narrow(selector.kind === 'name' ? innermost(fitting) : fitting), namesOf, wanted)
    if (found.length > 0) return found
  }
  return []
}

function beside({ neighbours, index }: Link, elements: readonly Element[], read: Reader): readonly Element[] {
  if (!neighbours) return elements
  const boxOf = (element: Element): DOMRect => rectOf(faceOf(element) ?? element)
  const found = neighbours.map(({ side, chain }) => ({ side, matches: search(chain, read).visible }))
  const others = elements.filter(
    (element) => !found.some(({ matches }) => matches.includes(element) && matches.length === 1),
  )
  const anchors = found.map(({ side, matches }) => ({ side, boxes: matches.map(boxOf) }))
  return (index === undefined ? nearest : byNearness)(others, boxOf, anchors)
}
