// Reads a locator that is a plain string, which is a WebdriverIO selector, as one of the named strategies.
import type { Target } from '../../suite/locators/references'

export interface Reading {
  /** `name` is `aria/Name`: anything with that accessible name. */
  readonly strategy: Exclude<Target['strategy'], 'selector'> | 'name'
  readonly value: string
  /** For `button=Save` and its kin: the CSS that the element must also match. */
  readonly among?: string
  readonly ignoreCase?: boolean
}

export function readSelector({ strategy, value }: Pick<Target, 'strategy' | 'value'>): Reading {
  if (strategy !== 'selector') return { strategy, value }
  for (const [prefix, named] of prefixes) {
    if (value.startsWith(prefix)) return { strategy: named, value: value.slice(prefix.length) }
  }
  const [, partial, link] = /^(partial )?link text:(.+)/s.exec(value) ?? []
  if (link) return { strategy: partial ? 'contains' : 'text', value: link, among: 'a', ignoreCase: false }
  // WebdriverIO takes even "a.svg" for a picture. A folder in front tells the two apart.
  if (/^[\w./-]*\/[\w .-]+\.(png|jpe?g|gif|bmp|svg)$/i.test(value)) return { strategy: 'image', value }
  const [, role] = /^\[role=([a-z]+)\]$/.exec(value) ?? []
  if (role) return { strategy: 'role', value: role }
  if (/^(\/|\(|\.\.?(\/|$)|\*\/)/.test(value)) return { strategy: 'xpath', value }
  if (/^(XCUIElementType[A-Z]\w*|androidx?(\.\w+){2,})$/.test(value)) return { strategy: 'class', value }
  const [, tag] = /^<([\w-]+) ?\/?>$/.exec(value) ?? []
  if (tag) return { strategy: 'css', value: tag }
  if (/^name[=:]/.test(value)) return { strategy: 'css', value: `[name=${JSON.stringify(value.slice(5))}]` }
  const [, among, dot, star, text] = /^([\w-]*(?:[.#][\w-]+|\[[^\]]+\])*)(\.)?(\*)?=(.+)$/s.exec(value) ?? []
  if (text)
    return {
      strategy: star ? 'contains' : 'text',
      value: text,
      among: among || (dot ? '*' : 'a'),
      ignoreCase: dot !== undefined,
    }
  // Every CSS selector reaches into open shadow roots, so the deep prefix adds nothing.
  return { strategy: 'css', value: value.replace(/^>>>/, '') }
}

const prefixes: readonly (readonly [string, Reading['strategy']])[] = [
  ['~', 'accessibility'],
  ['accessibility id:', 'accessibility'],
  ['id=', 'id'],
  ['id:', 'id'],
  ['aria/', 'name'],
  ['android=', 'uiautomator'],
  ['-android uiautomator:', 'uiautomator'],
  ['-ios predicate string:', 'predicate'],
  ['-ios class chain:', 'classChain'],
  ['class name:', 'class'],
  ['css selector:', 'css'],
  ['tag name:', 'css'],
  ['xpath:', 'xpath'],
]
