// Whether a browser's querySelectorAll would take a selector, judged without a browser.
import type { CssNode, parse } from 'css-tree'
import { closest } from '../../../core/spelling'
import { unbalanced } from '../../selectors/brackets'

/** One sentence on what is wrong, if anything is. */
export function cssProblem(selector: string): string | undefined {
  if (selector.trim() === '') return 'The CSS selector is empty.'
  if (/^\s*\(*\.{0,2}\/(?!\*)/.test(selector)) return 'This is XPath, not CSS.'
  const bare = selector.replace(/\\[^]|"(?:\\[^]|[^"\\])*"|'(?:\\[^]|[^'\\])*'|\/\*[^]*?(?:\*\/|$)/g, blank)
  // A browser closes what is still open at the end, which hides a selector that was cut short.
  const open = unbalanced(bare)
  if (open !== undefined) return open
  const judged = withoutForgivingLists(selector, bare)
  return pseudoClassProblem(judged.bare) ?? numberProblem(judged.bare) ?? grammarProblem(judged.selector)
}

const byText = 'use the text or contains strategy to find by text'
const byPosition = 'use index to pick one of several matches'
const byVisibility = 'only visible elements count anyway'

/** What jQuery, Playwright and Cypress add to CSS. */
const foreign = new Map([
  ...['contains', 'has-text', 'text', 'text-is', 'text-matches'].map((name) => [name, byText] as const),
  ...['eq', 'gt', 'lt', 'nth', 'first', 'last', 'even', 'odd', 'nth-match'].map((name) => [name, byPosition] as const),
  ...['visible', 'hidden'].map((name) => [name, byVisibility] as const),
  ...['button', 'checkbox', 'radio', 'submit', 'password', 'input'].map(
    (name) => [name, 'use the role strategy or an attribute such as [type="submit"]'] as const,
  ),
  ['selected', 'use :checked'],
])

/** Browsers keep adding pseudo-classes, so only a near miss of one of these is refused. */
const wellKnown =
  'first-child last-child only-child nth-child nth-last-child first-of-type last-of-type only-of-type nth-of-type nth-last-of-type checked disabled enabled required optional placeholder-shown focus-within focus-visible read-only read-write indeterminate'.split(
    ' ',
  )

/** Keeps the length, so that positions in the blanked text are positions in the selector. */
function blank(part: string): string {
  return (part.startsWith('/') ? ' ' : '_').repeat(part.length)
}

/** A browser drops what it cannot read inside :is() and :where(). */
function withoutForgivingLists(selector: string, bare: string): { selector: string; bare: string } {
  const kept = { selector: '', bare: '' }
  let depth = 0
  for (let at = 0; at < bare.length; at++) {
    const character = bare.charAt(at)
    if (depth > 0) {
      depth += character === '(' ? 1 : character === ')' ? -1 : 0
      continue
    }
    if (character === '(' && /:(is|where)$/i.test(bare.slice(Math.max(0, at - 6), at))) depth = 1
    kept.selector += depth > 0 ? '(*)' : selector.charAt(at)
    kept.bare += depth > 0 ? '(*)' : character
  }
  return kept
}

function pseudoClassProblem(bare: string): string | undefined {
  for (const [, written = ''] of bare.replace(/\[[^[\]]*\]/g, '[]').matchAll(/(?<!:):([\w-]+)/g)) {
    const name = written.toLowerCase()
    const instead = foreign.get(name)
    if (instead !== undefined) return `Browsers have no :${name} in CSS; ${instead}.`
    const meant = name.length > 5 && !/^-|_/.test(name) ? closest(name, wellKnown) : undefined
    if (meant !== undefined && meant !== name && Math.abs(meant.length - name.length) <= 1 && !lookLikeSlips.has(name))
      return `CSS has no :${name}; did you mean :${meant}?`
  }
  return undefined
}

const lookLikeSlips = new Set(['first-channel', 'first-letter', 'unchecked'])

function numberProblem(bare: string): string | undefined {
  const value = /\[\s*([\w-]+)\s*([~|^$*]?=)\s*(-?\d[^\s\]]*|[^\s[\]]*[./:@#][^\s[\]]*)\s*\]/.exec(bare)
  if (value) return `The value of ${value[1]} needs quotes around it, as in [${value[1]}${value[2]}"…"].`
  const name = /([#.])(-?\d[\w-]*)/.exec(bare)
  if (!name) return undefined
  return name[1] === '#'
    ? `An id after # cannot start with a digit; write [id="${name[2]}"].`
    : `A class after . cannot start with a digit; write [class~="${name[2]}"].`
}

function grammarProblem(selector: string): string | undefined {
  const parseSelector = module.require('css-tree/selector-parser') as typeof parse
  if (/,\s*$/.test(selector.replace(/\\[^]/g, '_'))) return 'The CSS selector ends with a comma.'
  let list: CssNode
  try {
    list = parseSelector(selector, { context: 'selectorList' })
  } catch (error) {
    if (!(error instanceof SyntaxError) || !('offset' in error)) return undefined
    // The parser allows comments in fewer places than a browser does.
    if (selector.startsWith('/*', Number(error.offset))) return undefined
    const rest = selector.slice(Number(error.offset)).trim().slice(0, 20)
    return rest === '' ? 'The CSS selector ends too soon.' : `The CSS selector cannot be read from "${rest}" on.`
  }
  if (list.type !== 'SelectorList') return undefined
  return list.children.toArray().map(combinatorProblem).find(Boolean)
}

function combinatorProblem(selector: CssNode): string | undefined {
  const parts = selector.type === 'Selector' ? selector.children.toArray() : []
  for (const [index, part] of parts.entries()) {
    if (part.type !== 'Combinator' || part.name === ' ') continue
    const [before, after] = [parts[index - 1], parts[index + 1]]
    if (!before || !after || after.type === 'Combinator') return `"${part.name}" needs an element on each side of it.`
  }
  return undefined
}
