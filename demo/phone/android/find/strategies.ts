/** The server's five ways to find elements. */
import { ServerError } from '../errors'
import { isDisplayed, type AndroidNode } from '../hierarchy'
import type { Session } from '../session'
import { splitStatements } from './java-calls'
import { isUiScrollable, runUiScrollable } from './ui-scrollable'
import { chained, findBySelector, lookAlikeOf, parseUiSelector, withAttribute, type UiSelector } from './ui-selector'
import { findByXPath } from './xpath'

export interface Search {
  strategy: string
  selector: string
  /** The element to search from. */
  from?: Match
  /** Only the first match is wanted. */
  single: boolean
}

export interface Match {
  node: AndroidNode
  /** What a UiSelector finds is not a node but the selector itself, which is looked up again at each use. */
  selector?: UiSelector
}

export function findMatches(session: Session, search: Search): Match[] {
  if (search.strategy === '-android uiautomator') return byUiAutomator(session, search)
  return findNodes(session, search).map((node) => ({ node }))
}

function findNodes(session: Session, { strategy, selector, from }: Search): AndroidNode[] {
  const { top, windows } = session.hierarchy()
  const having = (attribute: string, ...values: string[]) =>
    (from ? [from.node] : windows)
      .flatMap(childrenFirst)
      .filter((node) => values.some((v) => v === node.attributes[attribute]))
  switch (strategy) {
    case 'id':
      return having(
        'resource-id',
        completed(selector, session),
        ...(session.settings.mapTestTagToResourceId ? [selector] : []),
      )
    case 'accessibility id':
      return having('content-desc', selector)
    case 'class name':
      return having('class', selector.startsWith('.') ? `android.widget${selector}` : selector)
    case 'xpath':
      return findByXPath(selector, top, session.settings, from?.node)
    default:
      throw new ServerError('invalid selector', `The server has no strategy '${strategy}'`)
  }
}

/** UiAutomator's matcher reports a node after the nodes inside it. */
function childrenFirst(node: AndroidNode): AndroidNode[] {
  return isDisplayed(node) ? [...node.children.flatMap(childrenFirst), node] : []
}

function completed(id: string, { settings, capabilities }: Session): string {
  if (settings.disableIdLocatorAutocompletion || /^[a-zA-Z_][\w.]*:[^/]+\/\S+$/.test(id)) return id
  return `${String(capabilities.appPackage || 'io.appium.uiautomator2.server')}:id/${id}`
}

function byUiAutomator(session: Session, { selector: text, from, single }: Search): Match[] {
  const find = (selector: UiSelector) => findBySelector(selector, session.hierarchy().activeWindow)
  const selectors = splitStatements(text).map((statement) =>
    isUiScrollable(statement) ? runUiScrollable(statement, session.phone, find) : parseUiSelector(statement),
  )
  const { activeWindow } = session.hierarchy()
  const match = (selector: UiSelector): Match[] => {
    const node = findBySelector(selector, activeWindow)
    return node ? [{ node, selector }] : []
  }
  const scoped = (selector: UiSelector) =>
    from ? chained(from.selector ?? lookAlikeOf(from.node), 'child', selector) : selector
  if (single) return selectors.slice(0, 1).map(scoped).flatMap(match)

  const all = selectors.flatMap((selector) => {
    // Two quirks of the server: `instance` forgets the element searched from, and `classNameMatches` counts by index.
    if (selector.instance !== undefined) return match(selector)
    const byIndex = !from && 'classNameMatches' in selector.tests
    const matches: Match[] = []
    for (let n = 0; n === matches.length; n++) {
      matches.push(
        ...match(byIndex ? withAttribute(selector, 'index', String(n)) : scoped({ ...selector, instance: n })),
      )
    }
    return matches
  })
  return all.filter(({ node }, position) => all.findIndex((other) => other.node === node) === position)
}
