/** Searches the accessibility tree by XPath: version 2 and later, or version 1 when the settings ask for it. */
import { DOMImplementation, type Document, type Element } from '@xmldom/xmldom'
import { evaluateXPath } from 'fontoxpath'
import { select } from 'xpath'
import { messageOf, ServerError } from '../errors'
import { listedChildren, type AndroidNode } from '../hierarchy'
import type { Settings } from '../settings'
import { xmlSafe } from '../source'

/** By default a search from an element sees a document whose root is that element, so `.//*` finds it too. */
export function findByXPath(
  expression: string,
  top: AndroidNode,
  settings: Settings,
  from?: AndroidNode,
): AndroidNode[] {
  const document = new DOMImplementation().createDocument(null, '')
  const nodes = new Map<unknown, AndroidNode>()
  let context: Document | Element = document
  const toElement = (node: AndroidNode): Element => {
    const element = document.createElement(node.tag)
    for (const [name, value] of Object.entries(node.attributes)) element.setAttribute(name, xmlSafe(value))
    for (const child of listedChildren(node, settings)) element.appendChild(toElement(child))
    if (node !== top) nodes.set(element, node)
    if (node.key === from?.key && !settings.limitXPathContextScope) context = element
    return element
  }
  document.appendChild(toElement(from && settings.limitXPathContextScope ? from : top))
  const items = settings.enforceXPath1 ? evaluateVersion1(expression, context) : evaluateVersion2(expression, context)
  return items.flatMap((item) => nodes.get(item) ?? [])
}

function evaluateVersion2(expression: string, context: Document | Element): unknown[] {
  try {
    return evaluateXPath(expression, context, null, null, evaluateXPath.ALL_RESULTS_TYPE)
  } catch (error) {
    const cause = messageOf(error)
    throw new ServerError(cause.includes('XPST0003') ? 'invalid selector' : 'unknown error', cause)
  }
}

function evaluateVersion1(expression: string, context: Document | Element): unknown[] {
  let result: unknown
  try {
    result = select(expression, context as unknown as Node)
  } catch (error) {
    throw new ServerError('invalid selector', messageOf(error))
  }
  if (!Array.isArray(result)) throw new ServerError('unknown error', `${expression} does not give nodes`)
  return result
}
