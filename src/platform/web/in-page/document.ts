// Facts about the document as a whole.
import { endWatch } from './guard'
import { forgetToasts } from './toasts'
import { windowBox } from './tree'

export function arrival(): { readonly address: string; readonly status?: number } {
  const [entry] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[]
  return { address: document.documentURI, status: entry?.responseStatus }
}

/** The page that a new tab starts with. */
export function isBlank(): boolean {
  return /^(about:blank|data:,)$/.test(location.href) && window === top && !document.body?.hasChildNodes()
}

/** Gets ready for input that is aimed at no element, and gives the size of the viewport. */
export function beforeGesture(): { readonly width: number; readonly height: number } {
  endWatch()
  forgetToasts()
  const { width, height } = windowBox()
  return { width, height }
}

let actedOn: string | undefined

/** True once for each address that the document shows, since each route of an app may fetch scripts of its own. */
export function isFirstActionHere(): boolean {
  const before = actedOn
  actedOn = location.pathname + (location.hash.startsWith('#/') ? location.hash : '')
  return before !== actedOn && window === top
}

/** Where this document was last about to be left for. It is still here, so that page has not come. */
export function destination(): string | undefined {
  return lastDestination
}

let lastDestination: string | undefined
;(window as { navigation?: EventTarget }).navigation?.addEventListener?.('navigate', (event) => {
  const { url, sameDocument } = (event as Event & { destination: { url: string; sameDocument: boolean } }).destination
  lastDestination = sameDocument ? undefined : url
})
