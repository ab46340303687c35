// Evaluates an XPath on a tree, as the driver's own engine would on its page source.
import type { Element } from '@xmldom/xmldom'
import type { UiNode } from './tree'

/** The XPath is valid, and cannot give elements. */
export class XPathError extends Error {}

/** The document holds `top` and all below it. The search starts at `context`, or else at the document. */
export function selectNodes(xpath: string, version: 1 | 2, top: UiNode, context?: UiNode): UiNode[] {
  const { DOMImplementation } = module.require('@xmldom/xmldom') as typeof import('@xmldom/xmldom')
  const document = new DOMImplementation().createDocument(null, '')
  const nodes = new Map<unknown, UiNode>()
  let start: unknown = document
  const build = (node: UiNode): Element => {
    const element = document.createElement(node.element.tag)
    // Copying attributes is most of the work.
    for (const name of node.element.names) {
      if (/@\s*\*|attribute/.test(xpath) || xpath.includes(name))
        element.setAttribute(name, node.element.get(name) ?? '')
    }
    for (const child of node.children) element.appendChild(build(child))
    nodes.set(element, node)
    if (node === context) start = element
    return element
  }
  document.appendChild(build(top))
  return evaluate(xpath, version, start).map((item) => {
    const node = nodes.get(item)
    if (node) return node
    throw new XPathError('The XPath selects a text, a number or an attribute, and must select elements.')
  })
}

function evaluate(xpath: string, version: 1 | 2, start: unknown): unknown[] {
  try {
    return version === 1 ? evaluateVersion1(xpath, start) : evaluateVersion2(xpath, start)
  } catch (error) {
    // The server can be set to version 1, which converts types where 2 refuses to. That engine also has `matches` with flags.
    if (version === 2 && /XPTY0004|FORG0001|XPST0017/.test(String(error))) return evaluate(xpath, 1, start)
    const reason = (error instanceof Error ? error.message : String(error)).trim()
    throw new XPathError(`The XPath cannot be evaluated: ${/^Error: (.*)/m.exec(reason)?.[1] ?? reason}`)
  }
}

function evaluateVersion2(xpath: string, start: unknown): unknown[] {
  const { evaluateXPath } = module.require('fontoxpath') as typeof import('fontoxpath')
  return evaluateXPath(xpath, start, null, null, evaluateXPath.ALL_RESULTS_TYPE)
}

interface Operand {
  stringValue(): string
  toArray?(): unknown[]
}

function evaluateVersion1(xpath: string, node: unknown): unknown[] {
  const { parse } = module.require('xpath') as { parse(xpath: string): { evaluate(options: object): Operand } }
  const functions = (name: string) =>
    Object.hasOwn(additions, name)
      ? (_: unknown, ...operands: Operand[]) => additions[name]?.(...operands.map((each) => each.stringValue()))
      : undefined
  const result = parse(xpath).evaluate({ node, functions })
  return result.toArray?.() ?? [result]
}

/** What WebDriverAgent adds to version 1. It has no sequences, so a list is a text with this sign between its parts. */
const separator = '\u001e'
const additions: Readonly<Record<string, (...texts: string[]) => string | boolean>> = {
  matches: (text, pattern, flags = '') => new RegExp(pattern, flags).test(text),
  replace: (text, pattern, by, flags = '') => text.replace(new RegExp(pattern, `g${flags}`), by),
  tokenize: (text, pattern = '\\s+') => text.split(new RegExp(pattern)).filter(Boolean).join(separator),
  'string-join': (list, by = '') => list.replaceAll(separator, by),
  'ends-with': (text, end) => text.endsWith(end),
  'lower-case': (text) => text.toLowerCase(),
  'upper-case': (text) => text.toUpperCase(),
}
