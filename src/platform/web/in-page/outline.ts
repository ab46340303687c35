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
  return {
    rect: { x: x + left, y: y + top, width: width - 2 * left, height: height - 2 * top },
    // A data: address or the path of a drawing can be megabytes long.
    attributes: Object.fromEntries([...element.attributes].map(({ name, value }) => [name, value.slice(0, 300)])),
    editable: isTextField(element) || element.matches('[contenteditable]:read-write') || undefined,
    options: element instanceof HTMLSelectElement ? [...element.options].map(({ label }) => label) : undefined,
    password: element.matches('input:is([type=password], [autocomplete$=-password])') || undefined,
    checked: isBox ? (element as HTMLInputElement).checked : mark ? mark === 'true' : undefined,
    covered: (onTop && !lineOf(onTop).includes(element) && !lineOf(element).includes(onTop)) || undefined,
  }
}
