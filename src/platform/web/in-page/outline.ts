// The page as a tree of plain nodes, for suggestions and for Studio.
import { normalise } from '../../../core/text'
import type { Details, NodeSummary, ScreenNode } from '../../screen-node'
import { faceOf } from './controls/faces'
import { anyControl, comboBox, slider, valueControl } from './controls/kinds'
import { isTextField, type Reader, reader } from './reading'
import { Names, roleOf, testIdOf } from './find/names'
import { Pointing } from './pointing'
import { childrenOf, drawnBox } from './tree'

/** As JSON, because drivers refuse to carry a deep structure. */
export function outline(): string {
  const [read, body] = [reader(), document.body ?? document.documentElement]
  const inOrder = (element: Element): Element[] => [element, ...partsOf(element).flatMap(inOrder)]
  const places = new Map(inOrder(body).map((element, place) => [element, place]))
  // Taking each value from its holder passes over a toJSON that the page may have given to all arrays.
  return JSON.stringify(
    nodeOf(body, { read, names: new Names(read), pointing: new Pointing(read), places }),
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

interface Page {
  readonly read: Reader
  readonly names: Names
  readonly pointing: Pointing
  /** Of each element of the outline, in document order. */
  readonly places: ReadonlyMap<Element, number>
}

/** A drawing is one node. */
function partsOf(element: Element): Element[] {
  if (element.localName === 'svg') return []
  return childrenOf(element).filter(
    (child): child is Element => child instanceof Element && !/^(script|style|template)$/.test(child.localName),
  )
}

function nodeOf(element: Element, page: Page, textIsTaken = false): ScreenNode {
  const { read, names } = page
  const face = faceOf(element)
  const visible = face !== undefined
  const clickable = page.pointing.isControl(element) || element.matches('[onclick]')
  // What holds other controls leaves each its own text.
  const takesText = clickable && !element.querySelector(anyControl)
  const hasText = childrenOf(element).some((child) => child instanceof Text && child.data.trim() !== '')
  const ownsText = clickable || (!textIsTaken && hasText)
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
    details: { ...detailsOf(element, face), ...(face && pointingAt(element, face, page)) },
    children: partsOf(element).map((child) => nodeOf(child, page, textIsTaken || takesText)),
  }
}

function detailsOf(element: Element, face: Element | undefined): Details {
  // A look gives a control the place of what is drawn for it, too.
  const { x, y, width, height } = drawnBox((element.matches('input, select') && face) || element)
  const [left, top] = 'contentWindow' in element ? [element.clientLeft, element.clientTop] : [0, 0]
  const mark = element.getAttribute('aria-checked')
  const isBox = element.matches('input:is([type=checkbox], [type=radio])')
  const password = element.matches('input:is([type=password], [autocomplete$=-password])') || undefined
  const isTyped = isTextField(element) ? !element.readOnly : element.matches('[contenteditable]:read-write')
  return {
    rect: { x: x + left, y: y + top, width: width - 2 * left, height: height - 2 * top },
    // A data: address or the path of a drawing can be megabytes long.
    attributes: Object.fromEntries([...element.attributes].map(({ name, value }) => [name, value.slice(0, 300)])),
    editable: isTyped || undefined,
    options: element instanceof HTMLSelectElement ? [...element.options].map(({ label }) => label) : undefined,
    password: (password && element.role !== 'combobox') || undefined,
    value: (!password && isTextField(element) && (element as HTMLInputElement).value) || undefined,
    checked: isBox ? (element as HTMLInputElement).checked : mark ? mark === 'true' : undefined,
  }
}

function pointingAt(element: Element, face: Element, { names, pointing, places }: Page): Partial<Details> {
  const reach = pointing.reachOf(element, face)
  const control = reach.rect && pointing.controlAround(element)
  const isIcon = reach.rect && !control && pointing.isIcon(element)
  const isControl = pointing.isControl(element)
  return {
    reach,
    partOf: control && places.get(control),
    kind:
      isControl && element.matches(comboBox)
        ? 'chooser'
        : element.matches(slider)
          ? 'slider'
          : isIcon
            ? 'icon'
            : undefined,
    label: isControl && element.matches(valueControl) ? names.label(element) : undefined,
  }
}
