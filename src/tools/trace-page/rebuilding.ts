// Builds a copied page again, in a frame whose sandbox runs no script.
import type { CopiedElement, CopiedText } from '../../core/trace'

/** `texts` are those that the copy has by number. The frame is added to `holder`. */
export function rebuild(page: CopiedElement, texts: readonly string[], holder: Element): HTMLIFrameElement {
  const frame = document.createElement('iframe')
  frame.setAttribute('sandbox', 'allow-same-origin')
  const inner = holder.appendChild(frame).contentDocument as Document
  inner.open()
  inner.write(page.quirks ? '' : '<!doctype html>')
  inner.close()
  const afterwards: (() => void)[] = []
  const textOf = (text: CopiedText): string => (typeof text === 'number' ? (texts[text] ?? '') : text)
  const nodeOf = (copy: CopiedElement | CopiedText): Node | string => {
    if (typeof copy !== 'object') return textOf(copy)
    const { tag, attributes, children, isSvg, value, isChosen, isModal, scroll, shadow } = copy
    const element = (attempt(() => inner.createElementNS(isSvg ? svg : html, tag)) ??
      inner.createElement('span')) as HTMLElement
    for (const [name, text] of Object.entries(attributes)) attempt(() => element.setAttribute(name, textOf(text)))
    for (const child of children) element.append(nodeOf(child))
    if (shadow) attempt(() => element.attachShadow({ mode: 'open' }).append(...shadow.map(nodeOf)))
    if (value !== undefined) attempt(() => Reflect.set(element, 'value', value))
    if (/^(input|option)$/.test(tag)) Reflect.set(element, tag === 'input' ? 'checked' : 'selected', isChosen === true)
    if (isModal) afterwards.push(() => (element.removeAttribute('open'), (element as HTMLDialogElement).showModal()))
    if (scroll) afterwards.push(() => element.scrollTo({ left: scroll[0], top: scroll[1], behavior: 'instant' }))
    return element
  }
  inner.documentElement.replaceWith(nodeOf(page))
  for (const finish of afterwards) attempt(finish)
  return frame
}

const [html, svg] = ['http://www.w3.org/1999/xhtml', 'http://www.w3.org/2000/svg']

/** HTML's parser takes names that the DOM's own functions refuse, such as `@click`. */
function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work()
  } catch {
    return undefined
  }
}
