// Says on which side of the border between an app and its web view a target lies.
import type { Target } from '../../suite/locators/references'

/** What lies inside an element of a web view is in the web view too. */
export function isInWebView({ context, within, frame }: Target): boolean {
  return context !== undefined || frame !== undefined || (within !== undefined && isInWebView(within))
}

/** Splits a target of a web view into what the page can look for, and the native element that holds the web view. */
export function splitAtBorder(target: Target): { readonly inner: Target; readonly holder?: Target } {
  const { within, frame } = target
  const crosses = within !== undefined && !isInWebView(within)
  const container = within && !crosses ? splitAtBorder(within) : undefined
  const outerFrame = frame && splitAtBorder(frame)
  return {
    inner: { ...target, within: container?.inner, frame: outerFrame?.inner },
    holder: crosses ? within : (container?.holder ?? outerFrame?.holder),
  }
}
