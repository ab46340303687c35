// Turns a locator into a query for WebDriverAgent.
import { fillHoles, type Target } from '../../suite/locators/references'
import { sameText } from '../../core/text'
import type { Problem } from '../device'
import { type Dialect, fillSelector, xpathDialect } from '../selectors/holes'
import type { Separable } from '../native/lookahead'
import { type NativeNode, type Query, readsAs } from '../native/node'
import { nativeLocatorProblem, readNativeSelector } from '../native/problems'
import { literalPattern, textPattern } from '../native/text-pattern'
import { xpathProblem } from '../selectors/xpath-syntax'
import { classChainProblem } from './class-chain-syntax'
import { predicateProblem } from './predicate-syntax'

export interface IosQuery extends Query {
  /** A predicate for the same elements, where `keeps` can pick them out of an answer that holds others too. */
  readonly condition?: string
}

/** Undefined for a strategy that iOS lacks. */
export function iosQuery(target: Target): IosQuery | undefined {
  const { strategy, value: written } = readNativeSelector(target)
  const value = fillHoles(written, target.values)
  switch (strategy) {
    case 'id':
    case 'testId':
      return { ...own(`name == ${quoted(value)}`, (node) => node.name === value), using: 'accessibility id', value }
    case 'accessibility':
      return own(`name MATCHES ${quoted(textPattern(value, 'whole'))}`, (node) => sameText(node.name, value))
    case 'text':
    case 'contains':
    case 'words':
    case 'toast': {
      const pattern = quoted(textPattern(value, strategy === 'text' ? 'whole' : 'part'))
      // MATCHES raises an exception for a value that is not text, as that of a switch is.
      const showsValue = `type IN {${['StaticText', 'TextField', 'SearchField', 'TextView'].map((type) => `"${prefix}${type}"`).join(', ')}}`
      const text = `(label MATCHES ${pattern} OR (${showsValue} AND value MATCHES ${pattern}))`
      // The app's name and the keyboard's keys are no text of the screen.
      const reads = readsAs(strategy, value)
      return own(
        `type != "${prefix}Application" AND type != "${prefix}Key" AND ${text}`,
        (node) => node.type !== 'Application' && node.type !== 'Key' && reads(node),
      )
    }
    case 'role':
      return byRole(value, target.roleName && fillHoles(target.roleName, target.values))
    case 'class':
      return { using: 'class name', value: value.startsWith(prefix) ? value : prefix + value }
    case 'xpath':
      return { using: 'xpath', value: fillSelector(written, target.values, xpathDialect) }
    case 'predicate':
      return predicate(fillSelector(written, target.values, predicateDialect))
    case 'classChain':
      return { using: '-ios class chain', value: fillSelector(written, target.values, predicateDialect) }
    default:
      return undefined
  }
}

export function iosLocatorProblem(target: Target): Problem | undefined {
  const syntax = {
    predicate: predicateProblem,
    classChain: classChainProblem,
    xpath: (xpath: string) => xpathProblem(xpath, 1),
  }
  const rules = {
    key: 'ios',
    name: 'iOS',
    roles: [...roles.keys()],
    ownStrategies: 'predicate, classChain or xpath',
    syntax,
  }
  return nativeLocatorProblem(target, iosQuery(target), rules)
}

export function predicate(value: string, keeps?: Query['keeps']): Query {
  return { using: '-ios predicate string', value, keeps }
}

/** A query that the phone refuses if it refuses this one, and that otherwise finds at least the app. */
export function probeOf({ using, value }: Query): Query {
  if (using === 'xpath') return { using, value: `(${value}) | /*` }
  const tests =
    using === '-ios class chain'
      ? [...value.matchAll(/\[([`$])((?:(?!\1)[^]|\1\1)+)\1\]/g)].map(([, mark = '', test = '']) =>
          test.split(mark + mark).join(mark),
        )
      : using === '-ios predicate string'
        ? [value]
        : []
  return predicate([...tests.map((test) => `(${test})`), `type == "${prefix}Application"`].join(' OR '))
}

export function ofType(...types: readonly string[]): IosQuery {
  const names = types.map((type) => `"${prefix}${type}"`).join(', ')
  return own(`type IN {${names}}`, (node) => types.includes(node.type))
}

export function isSeparable(query: IosQuery): query is Separable<IosQuery> {
  return query.condition !== undefined
}

/** One request for all that these find. Each must have a `condition`. */
export function anyOf(queries: readonly IosQuery[]): Query {
  return predicate(queries.map(({ condition }) => `(${condition})`).join(' OR '))
}

export const prefix = 'XCUIElementType'
export const fieldTypes = ['TextField', 'SecureTextField', 'SearchField', 'TextView']

const roles = new Map([
  ['button', ['Button']],
  ['link', ['Link']],
  ['textbox', fieldTypes],
  ['checkbox', ['CheckBox', 'Switch']],
  ['radio', ['RadioButton']],
  ['switch', ['Switch', 'Toggle']],
  ['slider', ['Slider']],
  ['img', ['Image']],
  ['list', ['Table', 'CollectionView']],
])

function byRole(role: string, name: string | undefined): IosQuery | undefined {
  const types = roles.get(role)
  const named = (node: NativeNode): boolean =>
    name === undefined || sameText(node.name, name) || sameText(node.text, name)
  return types && { ...ofType(...types), keeps: (node) => types.includes(node.type) && named(node) }
}

function own(condition: string, keeps: Separable['keeps']): IosQuery {
  return { ...predicate(condition, keeps), condition }
}

function quoted(text: string): string {
  return `"${escaped(text)}"`
}

/** A backtick or a dollar sign would end the predicate of a class chain. */
function escaped(text: string): string {
  return text
    .replace(/[\\"']/g, '\\$&')
    .replace(/[`$%\p{Cc}]/gu, (each) => `\\u${each.charCodeAt(0).toString(16).padStart(4, '0')}`)
}

const predicateDialect: Dialect = {
  literals: /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'/gs,
  literal(before, body, quote, fill) {
    const [, operator = ''] = /\b(MATCHES|LIKE)\s*(\[\w+\])?\s*$/i.exec(before) ?? []
    const asOperand =
      { MATCHES: literalPattern, LIKE: (value: string) => value.replace(/[\\*?]/g, '\\$&') }[operator.toUpperCase()] ??
      String
    return before + quote + fill(body, (value) => escaped(asOperand(value))) + quote
  },
  bare: quoted,
}
