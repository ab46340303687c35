// Finds what a locator means in the tree of a window, so that no text of a user's goes to the server as a selector.
import { fillHoles, type Target } from '../../suite/locators/references'
import { didYouMean } from '../../core/spelling'
import { containsText, containsWords, sameText } from '../../core/text'
import { type Problem, StepFailure } from '../device'
import { fillSelector, xpathDialect } from '../selectors/holes'
import { nativeLocatorProblem, readNativeSelector } from '../native/problems'
import { xpathProblem } from '../selectors/xpath-syntax'
import { caption, type Control, is, property, withInside } from './tree'

export interface Found {
  readonly visible: readonly Control[]
  readonly hidden: readonly Control[]
  readonly among?: number
  readonly missing?: Target
}

export function search(window: Control, target: Target): Found {
  const outer = target.within && search(window, target.within)
  if (outer?.visible.length === 0) return { ...outer, missing: outer.missing ?? target.within }
  const scope = outer ? [...new Set(outer.visible.flatMap(({ inside }) => inside))] : withInside(window)
  const { strategy, value } = readNativeSelector(target)
  const fits =
    strategy === 'xpath'
      ? byXPath(fillSelector(value, target.values, xpathDialect), outer?.visible ?? [window])
      : testFor(target)
  if (!fits) throw new StepFailure('This platform lacks the strategy of that locator.')
  const all = scope.filter(fits)
  const shown = all.filter((control) => control.visible)
  // A button repeats its label, and a person sees one thing there. The outer one is the one that can be disabled.
  const visible = /^(accessibility|text|contains|words|toast)$/.test(strategy)
    ? shown.filter((inner) => inner.type !== 'Text' || !shown.some(({ children }) => children.includes(inner)))
    : shown
  const found = { visible, hidden: all.filter((control) => !control.visible) }
  const { index } = target
  return index === undefined ? found : { ...found, visible: visible.slice(index, index + 1), among: visible.length }
}

/** The server's own search for the same thing, where it has one that does not rest on the page source. */
export function directQuery(target: Target): { using: string; attribute: string; value: string } | undefined {
  const { strategy, value: written } = readNativeSelector(target)
  const value = fillHoles(written, target.values)
  if (strategy === 'id' || strategy === 'testId') return { using: 'accessibility id', attribute: 'AutomationId', value }
  return /^(accessibility|text|contains|words)$/.test(strategy)
    ? { using: 'name', attribute: 'Name', value }
    : undefined
}

export function windowsLocatorProblem(target: Target): Problem | undefined {
  const { strategy, value: written } = readNativeSelector(target)
  const value = strategy === 'xpath' ? fillSelector(written, target.values, xpathDialect) : written
  const query = strategy === 'xpath' || testFor(target) ? { using: strategy, value } : undefined
  const rules = {
    key: 'windows',
    name: 'Windows',
    roles: [...roles.keys()],
    ownStrategies: 'role, class or xpath',
    syntax: { xpath: (xpath: string) => xpathProblem(xpath, 1, []) },
  }
  return nativeLocatorProblem(target, query, rules) ?? (strategy === 'xpath' ? miscasedName(value) : undefined)
}

type Test = (control: Control) => boolean

function testFor(target: Target): Test | undefined {
  const { strategy, value: written } = readNativeSelector(target)
  const value = fillHoles(written, target.values)
  const captionThat = (holds: typeof sameText): Test => {
    return (control) => caption(control) !== '' && holds(caption(control), value)
  }
  switch (strategy) {
    case 'id':
    case 'testId':
      return (control) => property(control, 'AutomationId') === value
    case 'accessibility':
      return ({ name }) => sameText(name, value)
    case 'text':
      return captionThat(sameText)
    case 'contains':
      return captionThat(containsText)
    case 'words':
    case 'toast':
      return captionThat(containsWords)
    case 'class':
      return (control) => control.type === value || property(control, 'ClassName') === value
    case 'role':
      return byRole(value, target.roleName && fillHoles(target.roleName, target.values))
    default:
      return undefined
  }
}

function ofType(...types: string[]): Test {
  return ({ type }) => types.includes(type)
}

const roles = new Map<string, Test>([
  ['button', ofType('Button', 'SplitButton')],
  ['textbox', ofType('Edit', 'Document')],
  ['checkbox', ofType('CheckBox')],
  ['radio', ofType('RadioButton')],
  ['switch', (control) => control.type === 'Button' && property(control, 'ToggleState') !== ''],
  ['slider', ofType('Slider')],
  ['combobox', ofType('ComboBox')],
  ['img', ofType('Image')],
  ['link', ofType('Hyperlink')],
  ['list', ofType('List')],
  ['listitem', ofType('ListItem')],
  ['menuitem', ofType('MenuItem')],
  ['tab', ofType('TabItem')],
  ['treeitem', ofType('TreeItem')],
  ['dialog', (control) => control.type === 'Window' && is(control, 'IsModal')],
])

function byRole(role: string, name: string | undefined): Test | undefined {
  const hasRole = roles.get(role)
  return hasRole && ((control) => hasRole(control) && (name === undefined || sameText(control.name, name)))
}

function byXPath(expression: string, starts: readonly Control[]): Test {
  const { select } = module.require('xpath') as { select(expression: string, node: unknown): unknown }
  const found = new Set(
    starts.flatMap(({ element }) => {
      const result = select(expression, element)
      if (Array.isArray(result) && result.every((node: typeof element) => node.nodeType === element.ELEMENT_NODE))
        return result as unknown[]
      throw new StepFailure('The XPath selects a text, a number or an attribute, and must select elements.')
    }),
  )
  return ({ element }) => found.has(element)
}

/** Such an XPath is valid and never matches, so every check for absence would pass. */
function miscasedName(xpath: string): Problem | undefined {
  const [, name] = /@(?!(?:x|y|width|height)\b)([a-z][\w-]*)/.exec(xpath.replace(/"[^"]*"|'[^']*'/g, '')) ?? []
  if (!name) return undefined
  return {
    cause: `Windows elements have no attribute "${name}".`,
    remedy: didYouMean(name, ['Name', 'AutomationId', 'ClassName', 'HelpText'], 'The usual ones are'),
  }
}
