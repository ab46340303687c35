// Turns a locator into a query for the UiAutomator2 server.
import { fillHoles, type Target } from '../../suite/locators/references'
import { sameText } from '../../core/text'
import type { Problem } from '../device'
import { type Dialect, fillSelector, xpathDialect, xpathLiteral } from '../selectors/holes'
import { asText, type NativeNode, type Query, readsAs } from '../native/node'
import { nativeLocatorProblem, readNativeSelector } from '../native/problems'
import { literalPattern, textPattern } from '../native/text-pattern'
import { xpathProblem } from '../selectors/xpath-syntax'
import { uiSelectorProblem } from './ui-selector-syntax'

/** Undefined for a strategy that Android lacks. */
export function androidQuery(target: Target, flutter = false): Query | undefined {
  const { strategy, value: written } = readNativeSelector(target)
  const value = fillHoles(written, target.values)
  switch (strategy) {
    case 'id':
      // The server puts the app's package in front.
      return { using: 'id', value }
    case 'testId':
      return uiSelector(`.resourceIdMatches("${literalPattern(value)}")`, (node) => idOf(node) === value)
    case 'accessibility':
      return uiSelector(`.descriptionMatches("${textPattern(value, 'whole')}")`, (node) => sameText(node.name, value))
    case 'text':
    case 'contains':
    case 'words':
    case 'toast': {
      const pattern = textPattern(value, strategy === 'text' ? 'whole' : 'part')
      const query = uiSelector(`.textMatches("${pattern}")`, readsAs(strategy, value))
      return flutter ? withDescriptions(query) : query
    }
    case 'role':
      return byRole(value, target.roleName && fillHoles(target.roleName, target.values))
    case 'class':
      return value.includes('.') ? { using: 'class name', value } : ofClass([value])
    case 'xpath':
      return { using: 'xpath', value: fillSelector(written, target.values, xpathDialect) }
    case 'uiautomator':
      return { using: '-android uiautomator', value: fillSelector(written, target.values, uiSelectorDialect) }
    default:
      return undefined
  }
}

export function androidLocatorProblem(target: Target): Problem | undefined {
  const syntax = { uiautomator: uiSelectorProblem, xpath: (xpath: string) => xpathProblem(xpath, 2) }
  const rules = {
    key: 'android',
    name: 'Android',
    roles: [...roles.keys()],
    ownStrategies: 'uiautomator or xpath',
    syntax,
  }
  return nativeLocatorProblem(target, androidQuery(target), rules)
}

export function uiSelector(calls: string, keeps?: Query['keeps']): Query {
  return { using: '-android uiautomator', value: `new UiSelector()${calls}`, keeps }
}

export const focus = uiSelector('.focused(true)')
export const labels = uiSelector('.textMatches("(?s).+")')

/** The matches of each UiSelector in turn, and none of them twice. */
export function anyOf(...queries: readonly Query[]): Query {
  return { using: '-android uiautomator', value: [...new Set(queries.map(({ value }) => value))].join(';') }
}

/** Seeks the pattern of a `textMatches` in descriptions too. */
export function withDescriptions(query: Query): Query {
  return { ...query, value: `${query.value};${query.value.replace('.textMatches(', '.descriptionMatches(')}` }
}

export function idOf({ attributes }: NativeNode): string {
  return asText(attributes?.['attribute/resource-id'])
}

const roles = new Map([
  ['button', ['Button', 'ImageButton']],
  ['textbox', ['EditText', 'AutoCompleteTextView', 'MultiAutoCompleteTextView']],
  ['checkbox', ['CheckBox']],
  ['radio', ['RadioButton']],
  ['switch', ['Switch', 'ToggleButton']],
  ['slider', ['SeekBar']],
  ['img', ['ImageView']],
  ['list', ['ListView', 'GridView', 'RecyclerView']],
])

function byRole(role: string, name: string | undefined): Query | undefined {
  const classes = roles.get(role)
  const named = (node: NativeNode): boolean =>
    name === undefined || sameText(node.name, name) || sameText(node.text, name)
  return classes && { ...ofClass(classes), keeps: named }
}

/** By XPath, because the server misses some matches of `classNameMatches` when it is asked for all of them. */
function ofClass(shortNames: readonly string[]): Query {
  const tests = shortNames.map((name) => `contains(concat(@class, " "), ${xpathLiteral(`.${name} `)})`)
  return { using: 'xpath', value: `.//*[${tests.join(' or ')}]` }
}

/** The server's only escape is \", so a value that ends in a backslash can be said only as a pattern. */
const uiSelectorDialect: Dialect = {
  literals: /"(?:\\"|[^"])*"/g,
  literal(before, body, _quote, fill) {
    if (/Matches\s*\(\s*$/.test(before)) return `${before}"${fill(body, literalPattern)}"`
    const text = fill(body.replaceAll('\\"', '"'))
    const [call, attribute, kind] =
      /\b(text|description|resourceId|className|packageName)(Contains|StartsWith)?\s*\(\s*$/.exec(before) ?? []
    if (!call || !text.endsWith('\\')) return `${before}"${text.replaceAll('"', '\\"')}"`
    const pattern = `(?s)${kind === 'Contains' ? '.*' : ''}${literalPattern(text)}${kind ? '.*' : ''}`
    return `${before.slice(0, -call.length)}${attribute}Matches("${pattern}"`
  },
  bare: (value) => (/^(true|false)$/.test(value) ? value : `"${value.replaceAll('"', '\\"').replace(/\\$/, '\\ ')}"`),
}
