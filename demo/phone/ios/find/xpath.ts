/** Runs an XPath 1.0 query, with the string functions that WebDriverAgent adds, on the tree below one element. */
import { DOMImplementation, type Element } from '@xmldom/xmldom'
import * as xpath from 'xpath'
import { ancestors, type Snapshot } from '../snapshot'
import { WdaError } from '../wda-error'
import { attributesOf, xmlAttributes } from '../xml-source'

/** The document has no AppiumAUT. With `limitScope` it holds nothing above `context`, so `..` leads nowhere. */
export function findByXPath(context: Snapshot, query: string, limitScope: boolean): Snapshot[] {
  const document = new DOMImplementation().createDocument(null, '')
  const names = xmlAttributes.filter((name) => query.includes('@*') || query.includes(`@${name}`))
  const elements = new Map<unknown, Snapshot>()
  let contextNode: Element | undefined
  function toNode(element: Snapshot): Element {
    const node = document.createElement(element.type)
    for (const [name, value] of attributesOf(element, names)) node.setAttribute(name, value)
    for (const child of element.children) node.appendChild(toNode(child))
    elements.set(node, element)
    if (element === context) contextNode = node
    return node
  }
  document.appendChild(toNode(limitScope ? context : (ancestors(context).at(-1) ?? context)))
  return evaluate(query, contextNode).map((node) => {
    const element = elements.get(node)
    if (!element) throw new WdaError('unknown error', cannotEvaluate(query))
    return element
  })
}

interface Operand {
  stringValue(): string
}

/** The part of the library that its typings leave out. */
interface Library {
  parse(query: string): { evaluate(options: { node: unknown; functions: unknown }): { toArray?(): unknown[] } }
}

const stringFunctions: Record<string, (...texts: string[]) => string | boolean> = {
  'ends-with': (text, end) => text.endsWith(end),
  'lower-case': (text) => text.toLowerCase(),
  'upper-case': (text) => text.toUpperCase(),
  matches: (text, pattern, flags = '') => new RegExp(pattern, `u${flags}`).test(text),
  replace: (text, pattern, by, flags = '') => text.replace(new RegExp(pattern, `gu${flags}`), by),
}

const functions = Object.fromEntries(
  Object.entries(stringFunctions).map(([name, run]) => [
    name,
    (_: unknown, ...operands: Operand[]) => run(...operands.map((operand) => operand.stringValue())),
  ]),
)

function evaluate(query: string, node: unknown): unknown[] {
  try {
    const expression = (xpath as unknown as Library).parse(query.replaceAll('XCUIElementTypeAny', '*'))
    return expression.evaluate({ node, functions }).toArray?.() ?? []
  } catch (error) {
    throw new WdaError('invalid selector', `${cannotEvaluate(query)}: ${(error as Error).message}`)
  }
}

function cannotEvaluate(query: string): string {
  return `Cannot evaluate results for XPath expression "${query}"`
}
