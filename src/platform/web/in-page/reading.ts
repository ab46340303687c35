// The text and the value of an element, as a person reads them.
import { normalise } from '../../../core/text'
import { generatedText } from './generated'
import { childrenOf, parentOf } from './tree'
import { isTextVisible, isTransparent, isTurnedAway, tagOf } from './visibility'

export type Reader = (element: Element) => string

/**
 * Remembers what it has read, so it serves one look only. It can `also` read what is hidden or what styles add,
 * or leave letters in the case in which they are `written`.
 */
export function reader(also?: 'hidden' | 'generated' | 'written'): Reader {
  const hiddenToo = also === 'hidden'
  const transformed = also === 'written' ? (text: string) => text : inShownCase
  const added = (element: Element, side: '::before' | '::after'): string =>
    also === 'generated' ? transformed(...generatedText(element, side)) : ''
  const known = new Map<Element, string>()
  const read: Reader = (element) => {
    let text = known.get(element)
    if (text === undefined) known.set(element, (text = readAnew(element)))
    return text
  }
  const readAnew: Reader = (element) => {
    if (isUnread(element.localName)) return ''
    const style = getComputedStyle(element)
    if (!hiddenToo && (style.display === 'none' || isTransparent(element, style) || isTurnedAway(element, style)))
      return ''
    if (element.localName === 'br') return '\n'
    const label = controlLabel(element)
    const text =
      label === undefined
        ? added(element, '::before') +
          childrenOf(element)
            .map((child) => (child instanceof Element ? read(child) : readText(child, style)))
            .join('') +
          added(element, '::after')
        : hiddenToo || style.visibility === 'visible'
          ? ` ${transformed(label, style)} `
          : ''
    // What is out of the flow and shows nothing breaks no line.
    if (/absolute|fixed/.test(style.position) && text.trim() === '') return ''
    return /^(inline|contents|ruby)/.test(style.display) ? text : `\n${text}\n`
  }
  const readText = (node: Node, style: CSSStyleDeclaration): string => {
    if (!(node instanceof Text)) return ''
    return hiddenToo || node.data.trim() === '' || isTextVisible(node)
      ? transformed(laidOut(node.data, style), style)
      : ''
  }
  return read
}

/** What a check of the element's text compares: a field shows its value. */
export function textOf(element: Element, read: Reader): string {
  if (element instanceof HTMLInputElement && element.type === 'password') return '•'.repeat(element.value.length)
  if (isTextField(element)) return element.value
  const text = read(element)
  return /^(pre|break-spaces)/.test(getComputedStyle(element).whiteSpace) &&
    getComputedStyle(element).display !== 'inline'
    ? text.slice(1, -1)
    : text
        .replace(/ {2,}/g, ' ')
        .replace(/ ?\n[ \n]*/g, '\n')
        .replace(/^[ \n]+|[ \n]+$/g, '')
}

export function valueOf(element: Element, read: Reader): string | undefined {
  // A checkbox has the same value whether or not it is ticked.
  if (element.matches('input:is([type=checkbox], [type=radio])')) return undefined
  if (/^(input|textarea|select|output|progress|meter)$/.test(element.localName))
    return String((element as HTMLInputElement).value)
  if (element instanceof HTMLElement && element.isContentEditable) return textOf(element, read)
  return element.getAttribute('aria-valuetext') ?? element.getAttribute('aria-valuenow') ?? undefined
}

export function describe(element: Element, read: Reader): string {
  const label = normalise(
    read(element) || (element.getAttribute('aria-label') ?? element.getAttribute('placeholder') ?? ''),
  )
  const parent = parentOf(element)
  const place = !element.id && parent?.id ? ` in ${tagOf(parent)}` : ''
  return `${tagOf(element)}${label ? ` "${label.length > 50 ? `${label.slice(0, 50)}…` : label}"` : ''}${place}`
}

export function isTextField(element: Element): element is HTMLInputElement | HTMLTextAreaElement {
  if (element instanceof HTMLTextAreaElement) return true
  return (
    element instanceof HTMLInputElement &&
    !/^(button|submit|reset|image|checkbox|radio|file|range|color|hidden)$/.test(element.type)
  )
}

export function isUnread(tag: string): boolean {
  return /^(script|style|template|noscript|head|title|desc|textarea|iframe|canvas|video)$/.test(tag)
}

/** The words on a control that draws them itself. */
export function controlLabel(element: Element): string | undefined {
  if (element instanceof HTMLInputElement) return /^(button|submit|reset)$/.test(element.type) ? element.value : ''
  if (element instanceof HTMLSelectElement) {
    return [...(element.multiple || element.size > 1 ? element.options : element.selectedOptions)]
      .map(({ label }) => label)
      .join('\n')
  }
  return undefined
}

function laidOut(text: string, { whiteSpace }: CSSStyleDeclaration): string {
  return /^(pre|break-spaces)/.test(whiteSpace) ? text : text.replace(/[ \t\r\n]+/g, ' ')
}

function inShownCase(text: string, { textTransform }: CSSStyleDeclaration): string {
  if (textTransform === 'uppercase') return text.toUpperCase()
  if (textTransform === 'lowercase') return text.toLowerCase()
  return textTransform === 'capitalize'
    ? text.replace(/(?<![\p{L}\p{M}\p{N}'’])\p{L}/gu, (first) => first.toUpperCase())
    : text
}
