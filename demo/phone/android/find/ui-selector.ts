/** UiSelector: reads one from its Java text, and finds the node that UiAutomator would. */
import { messageOf, ServerError } from '../errors'
import { isDisplayed, type AndroidNode } from '../hierarchy'
import { asBoolean, asInteger, asString, readChain, syntaxError, type Call } from './java-calls'
import { javaRegex } from './java-regex'

export interface UiSelector {
  /** By the name of the method, so a second call replaces the first. */
  tests: Record<string, (node: AndroidNode) => boolean>
  instance?: number
  next?: { from: 'child' | 'parent'; selector: UiSelector }
}

export function parseUiSelector(text: string): UiSelector {
  const expression = withConstructor(text)
  const [constructor, ...calls] = readChain(expression, 'UiSelector')
  if (constructor?.args.length) throw syntaxError(expression, 'the constructor of UiSelector takes no arguments')
  return calls.reduce<UiSelector>((selector, call) => applyCall(selector, call, expression), { tests: {} })
}

/** Adds a step to the end of the selector's chain. */
export function chained(selector: UiSelector, from: 'child' | 'parent', last: UiSelector): UiSelector {
  const { next } = selector
  return {
    ...selector,
    next: next ? { ...next, selector: chained(next.selector, from, last) } : { from, selector: last },
  }
}

export function withAttribute(selector: UiSelector, attribute: string, value: string): UiSelector {
  return withTest(selector, attribute, (node) => node.attributes[attribute] === value)
}

/** All that the server remembers of a node when it has to search below it with a UiSelector. */
export function lookAlikeOf(node: AndroidNode): UiSelector {
  const names = ['package', 'class', 'text', 'content-desc', 'resource-id', 'index', ...Object.values(flags)]
  const known = names.filter((name) => name !== 'focused' && node.attributes[name])
  return known.reduce<UiSelector>((selector, name) => withAttribute(selector, name, node.attributes[name] ?? ''), {
    tests: {},
  })
}

export function findBySelector(selector: UiSelector, window: AndroidNode | undefined): AndroidNode | undefined {
  const passed = new Map<UiSelector, number>()
  const matches = (step: UiSelector, node: AndroidNode): boolean => {
    if (!Object.values(step.tests).every((test) => test(node))) return false
    const count = passed.get(step) ?? 0
    if (count === (step.instance ?? 0)) return true
    passed.set(step, count + 1)
    return false
  }
  const below = (step: UiSelector, node: AndroidNode | undefined): AndroidNode | undefined => {
    for (const child of node?.children.filter(isDisplayed) ?? []) {
      const found = search(step, child)
      if (found) return found
    }
    return undefined
  }
  const search = (step: UiSelector, node: AndroidNode): AndroidNode | undefined => {
    if (!matches(step, node)) return below(step, node)
    return step.next ? below(step.next.selector, step.next.from === 'child' ? node : node.parent) : node
  }
  return window && search(selector, window)
}

const flags: Record<string, string> = {
  checkable: 'checkable',
  checked: 'checked',
  clickable: 'clickable',
  enabled: 'enabled',
  focusable: 'focusable',
  focused: 'focused',
  longClickable: 'long-clickable',
  scrollable: 'scrollable',
  selected: 'selected',
}
const texts: Record<string, string> = {
  text: 'text',
  description: 'content-desc',
  className: 'class',
  packageName: 'package',
  resourceId: 'resource-id',
}
const textMethod = /^(?:(text|description)(|Matches|Contains|StartsWith)|(className|packageName|resourceId)(|Matches))$/

function withConstructor(text: string): string {
  if (text.startsWith('new UiSelector')) return text
  if (text.startsWith('UiSelector')) return `new ${text}`
  return `new UiSelector()${text.startsWith('.') ? '' : '.'}${text}`
}

function applyCall(selector: UiSelector, { name, args }: Call, expression: string): UiSelector {
  const argument = (): string => {
    if (args.length !== 1) throw syntaxError(expression, `\`${name}\` takes 1 argument, not ${args.length}`)
    return args[0] ?? ''
  }
  if (name === 'childSelector') return chained(selector, 'child', parseUiSelector(argument()))
  if (name === 'fromParent') return chained(selector, 'parent', parseUiSelector(argument()))
  if (name === 'instance') return { ...selector, instance: asInteger(argument(), expression) }
  if (name === 'index') return withAttribute(selector, 'index', String(asInteger(argument(), expression)))
  if (Object.hasOwn(flags, name))
    return withAttribute(selector, flags[name] ?? '', String(asBoolean(argument(), expression)))
  const [property, comparison] = (textMethod.exec(name)?.slice(1) ?? []).filter(Boolean)
  if (property === undefined) throw syntaxError(expression, `UiSelector has no \`${name}\` method`)
  const isClassLiteral = name === 'className' && /^android\.(widget|view|webkit)\.[A-Z]\w*$/.test(argument())
  const accepts = comparer(property, comparison, isClassLiteral ? argument() : asString(argument(), expression))
  return withTest(selector, name, (node) => {
    // The page source prints "" for a node without text, and such a node matches nothing.
    const value = node.attributes[texts[property] ?? '']
    return value !== undefined && value !== '' && accepts(value)
  })
}

function comparer(property: string, comparison: string | undefined, wanted: string): (value: string) => boolean {
  if (comparison === 'Contains') return (value) => value.toLowerCase().includes(wanted.toLowerCase())
  if (comparison === 'StartsWith') return (value) => value.toLowerCase().startsWith(wanted.toLowerCase())
  if (comparison === undefined) return (value) => value === wanted
  try {
    const pattern = javaRegex(wanted, property === 'text' || property === 'description' ? 's' : '')
    return (value) => pattern.test(value)
  } catch (error) {
    // The server meets this inside a reflective call, so it does not report it as an invalid selector.
    throw new ServerError('unknown error', `java.util.regex.PatternSyntaxException: ${messageOf(error)}`)
  }
}

function withTest(selector: UiSelector, name: string, test: (node: AndroidNode) => boolean): UiSelector {
  return { ...selector, tests: { ...selector.tests, [name]: test } }
}
