// Reads a locator that is a plain string, which is a WebdriverIO selector, as one of the named strategies.
import type { Target } from '../suite/references'

export interface Reading {
  readonly strategy: Exclude<Target['strategy'], 'selector'> | 'label'
  readonly value: string
  /** For `button=Save` and its kin: the CSS that the element must also match. */
  readonly among?: string
  readonly ignoreCase?: boolean
}

export function readSelector({ strategy, value }: Target): Reading {
  if (strategy !== 'selector') return { strategy, value }
  for (const [prefix, named] of prefixes) {
    if (value.startsWith(prefix)) return { strategy: named, value: value.slice(prefix.length) }
  }
  if (/^(\/|\(|\.\.?\/|\*\/)/.test(value)) return { strategy: 'xpath', value }
  if (/^(XCUIElementType[A-Z]\w*|androidx?(\.\w+){2,})$/.test(value)) return { strategy: 'class', value }
  const [, tag] = /^<([\w-]+) ?\/?>$/.exec(value) ?? []
  if (tag) return { strategy: 'css', value: tag }
  if (value.startsWith('name=')) return { strategy: 'css', value: `[name=${JSON.stringify(value.slice(5))}]` }
  const [, among, dot, star, text] = /^([\w-]*(?:[.#][\w-]+|\[[^\]]+\])*)(\.)?(\*)?=(.+)$/s.exec(value) ?? []
  if (text)
    return { strategy: star ? 'contains' : 'text', value: text, among: among || 'a', ignoreCase: dot !== undefined }
  // Every CSS selector reaches into open shadow roots, so the deep prefix adds nothing.
  return { strategy: 'css', value: value.replace(/^>>>/, '') }
}

const prefixes: readonly (readonly [string, Reading['strategy']])[] = [
  ['~', 'accessibility'],
  ['accessibility id:', 'accessibility'],
  ['id=', 'id'],
  ['id:', 'id'],
  ['aria/', 'label'],
  ['android=', 'uiautomator'],
  ['-android uiautomator:', 'uiautomator'],
  ['-ios predicate string:', 'predicate'],
  ['-ios class chain:', 'classChain'],
  ['class name:', 'class'],
  ['css selector:', 'css'],
  ['xpath:', 'xpath'],
]
