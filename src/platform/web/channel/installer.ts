// The statement that puts our script into a document.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'

const key = "'trellis in page'"

/** An expression for the script's exports, in a document that has it. */
export const home = `window[${key}]`

export function installer(): string {
  bundle ??= readFileSync(join(__dirname, '..', 'in-page.bundle.js'), 'utf8')
  return `if (!${home}) (() => { ${natives}; ${bundle}; Object.defineProperty(window, ${key}, { value: trellis }) })()`
}

let bundle: string | undefined

/** Apps have globals of their own by these names. An empty frame still has the browser's. */
const natives = `
  const borrow = (name) => {
    if (/native code/.test(window[name])) return window[name]
    const frame = document.documentElement.appendChild(document.createElement('iframe'))
    const original = frame.contentWindow[name]
    frame.remove()
    return original
  }
  const Map = borrow('Map'), Set = borrow('Set'), Promise = (async () => {})().constructor
  const Text = document.createTextNode('').constructor, Element = Object.getPrototypeOf(HTMLElement)`
