// Narrows a search for text down by the page's raw text, because reading an element as a person does is slow.
import { normalise } from '../../../../core/text'
import { generatedText, mayHaveGeneratedText } from '../generated'
import { controlLabel, isUnread } from '../reading'
import { descendantsOf, lineOf, parentOf, type Scope } from '../tree'
import { isTextVisible, whyHidden } from '../visibility'

/** A run of text, without spaces and in capitals, and the node that draws it. */
interface Piece {
  readonly text: string
  readonly node: Node
}

/** In the order of the page: the innermost element around each place where the text may show. That may be `scope`. */
export function mayHoldText(text: string, scope: Scope, also?: 'generated'): Element[] {
  const wanted = squashed(text)
  if (wanted === '') return descendantsOf(scope)
  const generates = also && mayHaveGeneratedText((added) => mayBePartOf(wanted, squashed(added)))
  if (also && !generates) return []
  const pieces = piecesIn(scope instanceof Element ? scope : scope.documentElement, generates)
  /** The places of the pieces that could go on with the text from there. */
  const sequels = once((from: number) => {
    const rest = wanted.slice(from)
    return [...pieces.keys()].filter(
      (at) => pieces[at]?.text.startsWith(rest) || rest.startsWith(pieces[at]?.text ?? ''),
    )
  })
  const isHidden = once(
    ({ node }: Piece) => whyHidden(ownerOf(node)) !== undefined || (node instanceof Text && !isTextVisible(node)),
  )
  const found = new Set<Element>()

  /** The text has been met up to `from`, and hidden pieces may stand between its parts. */
  const follow = (first: Piece, next: number, from: number): void => {
    const places = sequels(from)
    for (let index = firstFrom(places, next), start = next; index < places.length; index++) {
      const at = places[index] ?? 0
      // From the far end, whose answer all earlier starts share.
      for (let between = at - 1; between >= start; between--)
        if (!isHidden(pieces[between] ?? first) || isHidden(first)) return
      const piece = pieces[(start = at)] ?? first
      if (from + piece.text.length >= wanted.length) found.add(around(first.node, piece.node))
      else follow(first, at + 1, from + piece.text.length)
    }
  }
  for (const [index, piece] of pieces.entries()) {
    const { text: own } = piece
    if (own.includes(wanted)) found.add(ownerOf(piece.node))
    const start = wanted.charAt(0)
    for (let at = own.indexOf(start, own.length - wanted.length + 1); at !== -1; at = own.indexOf(start, at + 1))
      if (wanted.startsWith(own.slice(at))) follow(piece, index + 1, own.length - at)
  }
  return [...found]
}

function piecesIn(root: Element | null, generates?: (element: Element) => boolean): Piece[] {
  const pieces: Piece[] = []
  const add = (node: Node, raw: string): void => {
    const text = squashed(raw)
    if (text) pieces.push({ text, node })
  }
  const visit = (node: Node): void => {
    if (node.nodeType === Node.TEXT_NODE) return add(node, (node as Text).data)
    if (node.nodeType !== Node.ELEMENT_NODE) return
    const element = node as Element
    const name = element.localName
    if (isUnread(name)) return
    if (name === 'input' || name === 'select') return add(element, controlLabel(element) ?? '')
    const isDecorated = generates?.(element)
    if (isDecorated) add(element, generatedText(element, '::before')[0])
    const slotted = name === 'slot' && element instanceof HTMLSlotElement ? element.assignedNodes() : undefined
    if (slotted?.length) slotted.forEach(visit)
    else for (let child = (element.shadowRoot ?? element).firstChild; child; child = child.nextSibling) visit(child)
    if (isDecorated) add(element, generatedText(element, '::after')[0])
  }
  if (root) visit(root)
  return pieces
}

function mayBePartOf(wanted: string, text: string): boolean {
  return [...text].some((character) => wanted.includes(character))
}

function squashed(text: string): string {
  return (/[^\0-~]/.test(text) ? normalise(text) : text).replace(/\s+/g, '').toUpperCase()
}

function ownerOf(node: Node): Element {
  return node instanceof Element ? node : (parentOf(node) ?? document.documentElement)
}

function around(first: Node, last: Node): Element {
  const line = lineOf(ownerOf(first))
  return lineOf(ownerOf(last)).find((each) => line.includes(each)) ?? document.documentElement
}

/** Where the first number that is at least `least` stands among rising ones. */
function firstFrom(numbers: readonly number[], least: number): number {
  let [low, high] = [0, numbers.length]
  while (low < high) {
    const middle = (low + high) >> 1
    if ((numbers[middle] ?? 0) < least) low = middle + 1
    else high = middle
  }
  return low
}

function once<Key, Value>(find: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>()
  return (key) => (known.has(key) ? known : known.set(key, find(key))).get(key) as Value
}
