// The page as a tree of plain nodes, for suggestions and for Studio.
import { normalise } from '../../../core/text'
import type { Details, NodeSummary, ScreenNode } from '../../screen-node'
import { isTextField, type Reader, reader } from './reading'
import { Names, roleOf, testIdOf } from './find/names'
import { childrenOf, elementAt, lineOf } from './tree'
import { whyHidden } from './visibility'

/** As JSON, because drivers refuse to carry a deep structure. */
export function outline(): string {
  const read = reader()
  // Taking each value from its holder passes over a toJSON that the page may have given to all arrays.
  return JSON.stringify(
    nodeOf(document.body ?? document.documentElement, read, new Names(read)),
    function (this: Record<string, unknown>, key) {
      return this[key]
    },
  )
}

export function summaryOf(element: Element, read: Reader): NodeSummary {
  const text = (element as HTMLElement).isContentEditable ? '' : normalise(read(element))
  return {
    type: element.localName,
    id: element.getAttribute('id') ?? '',
    testId: testIdOf(element) ?? '',
    accessibility: element.matches('input, select, textarea, img, [aria-label]')
      ? normalise(new Names(read).accessible(element))
      : '',
    text: text.length > 200 ? '' : text,
  }
}

/** The elements with its tag, in its own document or shadow tree. One that is hidden now may show later. */
export function peersOf(element: Element, read: Reader): NodeSummary[] | undefined {
  const all = (element.getRootNode() as ParentNode).querySelectorAll(CSS.escape(element.localName))
  if (all.length > 300) return undefined
  const names = new Names(read)
  return [...all].map((peer) => {
    if (peer === element) return summaryOf(peer, read)
    const written = peer.textContent ?? ''
    const isShort = written.length <= 1000 && !(peer as HTMLElement).isContentEditable && !isTextField(peer)
    return {
      type: peer.localName,
      id: peer.getAttribute('id') ?? '',
      testId: testIdOf(peer) ?? '',
      accessibility:
        written.length <= 1000 && (roleOf(peer) ?? peer.matches('input, [aria-label]')) ? names.accessible(peer) : '',
      text: isShort ? read(peer) || written : '',
    }
  })
}

function nodeOf(element: Element, read: Reader, names: Names, textIsTaken = false): ScreenNode {
  const visible = !whyHidden(element)
  const clickable = element.matches(
    'a[href], button, input, select, textarea, summary, [onclick], [role=button], [role=link], [role=tab], [role=menuitem]',
  )
  const children = childrenOf(element)
  const ownsText =
    !textIsTaken && (clickable || children.some((child) => child instanceof Text && child.data.trim() !== ''))
  const role = roleOf(element)
  const attribute = (name: string): string | undefined => element.getAttribute(name) || undefined
  return {
    type: element.localName,
    id: attribute('id'),
    testId: testIdOf(element) || undefined,
    accessibility: (visible && (role ?? attribute('aria-label')) && normalise(names.accessible(element))) || undefined,
    text: (ownsText && normalise(read(element))) || undefined,
    hint: attribute('placeholder'),
    role,
    classes: [...element.classList],
    fieldName: attribute('name'),
    visible,
    clickable,
    details: detailsOf(element, visible && (clickable || ownsText)),
    children: children
      .filter(
        (child): child is Element => child instanceof Element && !/^(script|style|template|svg)$/.test(child.localName),
      )
      .map((child) => nodeOf(child, read, names, textIsTaken || clickable)),
  }
}

function detailsOf(element: Element, mayBePointedAt: boolean): Details {
  const { x, y, width, height } = element.getBoundingClientRect()
  const [left, top] = 'contentWindow' in element ? [element.clientLeft, element.clientTop] : [0, 0]
  const onTop = mayBePointedAt ? elementAt(x + width / 2, y + height / 2) : undefined
  const mark = element.getAttribute('aria-checked')
  const isBox = element.matches('input:is([type=checkbox], [type=radio])')
  const password = element.matches('input:is([type=password], [autocomplete$=-password])') || undefined
  return {
    rect: { x: x + left, y: y + top, width: width - 2 * left, height: height - 2 * top },
    // A data: address or the path of a drawing can be megabytes long.
    attributes: Object.fromEntries([...element.attributes].map(({ name, value }) => [name, value.slice(0, 300)])),
    editable: isTextField(element) || element.matches('[contenteditable]:read-write') || undefined,
    options: element instanceof HTMLSelectElement ? [...element.options].map(({ label }) => label) : undefined,
    password,
    value: (!password && isTextField(element) && (element as HTMLInputElement).value) || undefined,
    checked: isBox ? (element as HTMLInputElement).checked : mark ? mark === 'true' : undefined,
    covered: (onTop && !lineOf(onTop).includes(element) && !lineOf(element).includes(onTop)) || undefined,
  }
}
