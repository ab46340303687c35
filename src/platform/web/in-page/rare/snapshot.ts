// Copies the page for a trace: its nodes and styles with no script, and the requests that it has made.
import type { CopiedElement, CopiedText } from '../../../../core/trace'
import type { PageSnapshot } from '../../../evidence'

export function copy(): Omit<PageSnapshot, 'tree'> {
  const texts: string[] = []
  // Mostly style sheets, which are the same from one copy to the next.
  const shared = (text: string): CopiedText => (text.length > 2000 ? texts.push(text) - 1 : text)
  const root = { ...copyOf(document.documentElement, shared), quirks: document.compatMode === 'BackCompat' }
  root.children = [...root.children, ...adoptedBy(document, shared)]
  // Taking each value from its holder passes over a toJSON that the page may have given to all arrays.
  const page = JSON.stringify(root, function (this: Record<string, unknown>, key) {
    return this[key]
  })
  return { page, texts, width: innerWidth, height: innerHeight, url: location.href, requests: newRequests() }
}

type Share = (text: string) => CopiedText

function copyOf(element: Element, shared: Share): CopiedElement {
  const { localName: tag, shadowRoot, scrollLeft, scrollTop } = element
  const { sheet } = element as HTMLStyleElement
  if (sheet) return styleOf(sheet, shared)
  const attributes: Record<string, CopiedText> = {}
  for (const { name, value } of element.attributes)
    if (!/^(on|srcdoc$|srcset$|autofocus$|value$)/.test(name)) attributes[name] = shared(value)
  const { value, type, checked, selected, autocomplete } = element as HTMLInputElement & HTMLOptionElement
  const isPassword = type === 'password' || /-password$/.test(autocomplete)
  const hasValue = /^(input|textarea|progress|meter)$/.test(tag) && !/^(hidden|file)$/.test(type)
  return {
    tag,
    attributes,
    children: tag === 'textarea' ? [] : childrenOf(element, shared),
    ...(element.namespaceURI?.endsWith('/svg') && { isSvg: true }),
    ...(hasValue && { value: isPassword && value ? '***' : value }),
    ...((checked === true || selected === true) && { isChosen: true }),
    ...(tag === 'dialog' && element.matches(':modal') && { isModal: true }),
    ...((scrollLeft !== 0 || scrollTop !== 0) && { scroll: [scrollLeft, scrollTop] as const }),
    ...(shadowRoot && { shadow: [...childrenOf(shadowRoot, shared), ...adoptedBy(shadowRoot, shared)] }),
  }
}

function childrenOf(parent: Node, shared: Share): CopiedElement['children'] {
  const children: CopiedElement['children'][number][] = []
  for (let child = parent.firstChild; child; child = child.nextSibling) {
    const { localName, sheet } = child as HTMLStyleElement
    if (child.nodeType === 3) children.push(shared(child.nodeValue ?? ''))
    else if (child.nodeType === 1 && (sheet || !/^(script|noscript|template|meta|base|link)$/.test(localName)))
      children.push(copyOf(child as Element, shared))
  }
  return children
}

function adoptedBy({ adoptedStyleSheets = [] }: DocumentOrShadowRoot, shared: Share): CopiedElement[] {
  return [...adoptedStyleSheets].map((sheet) => styleOf(sheet, shared))
}

function styleOf(sheet: CSSStyleSheet, shared: Share): CopiedElement {
  const attributes = { media: sheet.disabled ? 'not all' : sheet.media.mediaText }
  return { tag: 'style', attributes, children: [shared(rulesOf(sheet))] }
}

/** A browser keeps the rules of a sheet from another origin to itself. */
function rulesOf(sheet: CSSStyleSheet): string {
  try {
    const textOf = ({ styleSheet, cssText }: CSSImportRule): string => (styleSheet ? rulesOf(styleSheet) : cssText)
    return [...sheet.cssRules].map((rule) => textOf(rule as CSSImportRule)).join('\n')
  } catch {
    return ''
  }
}

let told = 0

function newRequests(): string[] {
  const all = ['navigation', 'resource'].flatMap((type) => performance.getEntriesByType(type))
  const fresh = all.slice(told) as PerformanceResourceTiming[]
  told = all.length
  return fresh
    .filter(({ initiatorType }) => /^(navigation|fetch|xmlhttprequest|beacon)$/.test(initiatorType))
    .map(({ name, responseStatus, duration }) => `${responseStatus || 'no status'} ${name} (${Math.round(duration)}ms)`)
}
