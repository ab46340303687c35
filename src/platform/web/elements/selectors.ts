// Turns a locator into a selector for the script inside the page.
import { fillHoles, type Target } from '../../../suite/locators/references'
import { didYouMean } from '../../../core/spelling'
import type { Problem } from '../../device'
import { type Dialect, fillSelector, xpathDialect } from '../../selectors/holes'
import { readSelector } from '../../selectors/plain'
import { xpathProblem } from '../../selectors/xpath-syntax'
import { cssProblem } from './css-syntax'
import type { Chain, Selector, TextSelector } from '../protocol'

/** Undefined for a strategy that the web lacks. */
export function webSelector(target: Target): Selector | undefined {
  const { strategy, value: written, among, ignoreCase } = readSelector(target)
  const value = fillHoles(written, target.values)
  switch (strategy) {
    case 'id':
    case 'testId':
    case 'accessibility':
      return {
        kind: 'attribute',
        name: { id: 'id', testId: 'data-testid', accessibility: 'aria-label' }[strategy],
        value,
      }
    case 'text':
    case 'contains':
      return { kind: 'text', value, extent: strategy === 'text' ? 'whole' : 'part', among, ignoreCase }
    case 'words':
    case 'toast':
      return { kind: 'text', value, extent: strategy }
    case 'role':
      return { kind: 'role', value, name: target.roleName && fillHoles(target.roleName, target.values) }
    case 'label':
    case 'name':
      return { kind: strategy, value }
    case 'class':
      return {
        kind: 'css',
        value: value
          .trim()
          .split(/\s+/)
          .map((name) => `.${cssEscape(name.replace(/^\./, ''))}`)
          .join(''),
      }
    case 'css':
      return { kind: 'css', value: fillSelector(written, target.values, cssDialect) }
    case 'xpath':
      return { kind: 'xpath', value: fillSelector(written, target.values, xpathDialect) }
    default:
      return undefined
  }
}

/** The target behind its containers, outermost first. */
export function containersOf(target: Target): Target[] {
  return target.within ? [...containersOf(target.within), target] : [target]
}

export function chainOf(target: Target): Chain {
  return containersOf(target).map((link) => ({
    selector: webSelector(link) as Selector,
    holds: link.holds && (webSelector({ ...link, ...link.holds }) as TextSelector),
    neighbours: link.neighbours?.map(({ side, of }) => ({ side, chain: chainOf(of) })),
    index: link.index,
  }))
}

export function webLocatorProblem(target: Target): Problem | undefined {
  const selector = webSelector(target)
  if (!selector) {
    return {
      cause: `The web has no "${readSelector(target).strategy}" strategy.`,
      remedy: 'Give this element a "web:" locator with id, testId, role, label, text, css or xpath.',
    }
  }
  if (selector.kind === 'role' && !roles.includes(selector.value)) {
    return {
      cause: `"${selector.value}" is not an ARIA role.`,
      remedy: didYouMean(selector.value, roles, 'The roles are'),
    }
  }
  const slip = neverMatches(target, selector)
  if (slip) return slip
  const cause =
    selector.kind === 'css'
      ? cssProblem(selector.value)
      : selector.kind === 'xpath'
        ? xpathProblem(selector.value, 1, [])
        : undefined
  return cause === undefined ? undefined : { cause, remedy: 'Correct the selector.' }
}

/** Valid selectors that are surely a slip. They would pass `I do not see` for ever. */
function neverMatches({ strategy, value }: Target, selector: Selector): Problem | undefined {
  const meant = (locator: string): Problem => ({
    cause: `"${value}" would match nothing.`,
    remedy: `Did you mean { ${locator} }?`,
  })
  if (strategy === 'id' && value.startsWith('#')) return meant(`id: ${JSON.stringify(value.slice(1))}`)
  if (strategy === 'selector' && /^text=|^\p{Lu}\p{Ll}+( \p{L}+)*$/u.test(value)) {
    return meant(`text: ${JSON.stringify(value.replace(/^text=/, ''))}`)
  }
  if (selector.kind !== 'css' || !/::[a-z-]+$/.test(selector.value)) return undefined
  return {
    cause: 'A pseudo-element is no element, so this would match nothing.',
    remedy: 'Leave out the part from "::" on.',
  }
}

const cssDialect: Dialect = {
  literals: /(?<!\\)"(?:\\.|[^"\\])*"|(?<!\\)'(?:\\.|[^'\\])*'/gs,
  literal: (before, body, quote, fill) => before + quote + fill(body, cssEscape) + quote,
  bare: cssEscape,
  takesNumber: (before) => /:nth-[\w-]+\([^()[\]#.]*$/i.test(before),
}

/** Valid both in a name and in a string. */
function cssEscape(text: string): string {
  return text.replace(
    /^[\d-]|[^\w\u00a0-\u{10ffff}-]/gu,
    (character) => `\\${character.charCodeAt(0).toString(16).padStart(6, '0')} `,
  )
}

const roles = (
  'button link textbox checkbox radio combobox heading img list listitem tab dialog alert status switch menuitem option row cell table ' +
  'alertdialog application article banner blockquote caption code columnheader complementary contentinfo definition deletion ' +
  'directory document emphasis feed figure form generic grid gridcell group image insertion listbox log main mark marquee math menu menubar ' +
  'menuitemcheckbox menuitemradio meter navigation none note paragraph presentation progressbar radiogroup region rowgroup rowheader ' +
  'scrollbar search searchbox separator slider spinbutton strong subscript superscript tablist tabpanel term time timer toolbar tooltip ' +
  'tree treegrid treeitem'
).split(' ')
