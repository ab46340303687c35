/** Finds an element that the page must have. */

export function element<T extends Element>(selector: string, type: new () => T): T {
  const found = document.querySelector(selector)
  if (found instanceof type) return found
  throw new Error(`The page has no ${type.name} at ${selector}`)
}
