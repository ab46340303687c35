// Locators on a past screen: those of a node, and what a typed one matches. No device is asked.
import { load } from 'js-yaml'
import { containsText, sameText } from '../../core/text'
import type { Box, TraceNode } from '../../core/trace'
import { androidNaming } from '../../platform/android/naming'
import { iosNaming } from '../../platform/ios/naming'
import type { Naming } from '../../platform/nearest/naming'
import { labelOf, type Outline } from '../../platform/nearest/outline'
import { webNaming } from '../../platform/web/elements/naming'
import { windowsNaming } from '../../platform/windows/naming'
import { flowMapping } from '../../suite/yaml/writing'

export interface PastScreen {
  readonly outline: Outline
  readonly platform: string
  /** Only a web page has one. */
  readonly document?: Document
}

export function describe(node: TraceNode, { platform }: PastScreen): string {
  return [namingOf(platform).noun(node), labelOf(node) && `"${labelOf(node)?.slice(0, 60)}"`].filter(Boolean).join(' ')
}

/** Those that need no index come first. */
export function locatorsOf(node: TraceNode, { outline, platform }: PastScreen): string[] {
  const naming = namingOf(platform)
  return [...naming.ways(node), ...naming.lastResorts(node, outline)]
    .map((way) => ({ way, matches: outline.visible.filter((other) => way.matches(other)) }))
    .filter(({ matches }) => matches.includes(node))
    .sort((one, other) => Number(one.matches.length > 1) - Number(other.matches.length > 1))
    .slice(0, 4)
    .map(({ way: { strategy, value, name, text }, matches }) =>
      flowMapping({ [strategy]: value, name, ...(text && { text }), index: matches[1] && matches.indexOf(node) }),
    )
}

/** Gives the reason, for a locator that cannot be tried here. */
export function matchesOf(typed: string, screen: PastScreen): Box[] | string {
  try {
    const { index, ...keys } = keysIn(typed)
    const boxes = boxesOf(keys, screen)
    return index === undefined ? boxes : boxes.slice(Number(index), Number(index) + 1)
  } catch (error) {
    return (error as Error).message.split('\n', 1)[0] ?? ''
  }
}

type Keys = Record<string, string>

function keysIn(typed: string): Keys {
  const read: unknown = load(/^\s*\{/.test(typed) ? typed : `{ ${typed} }`)
  const entries = Object.entries(read as object).filter(([key]) => key !== 'secret' && key !== 'timeout')
  if (entries.length === 0 || entries.some(([, value]) => value === null))
    throw new Error('Write a locator, such as { text: Log in }.')
  return Object.fromEntries(entries.map(([key, value]) => [key, String(value)]))
}

function boxesOf(keys: Keys, screen: PastScreen): Box[] {
  const { outline, document, platform } = screen
  const [only, other] = Object.keys(keys)
  if (document && !other && (only === 'css' || only === 'xpath'))
    return elementsIn(document, keys)
      .filter((element) => element.checkVisibility({ visibilityProperty: true }))
      .map((element) => element.getBoundingClientRect())
  const boxes = (fits: (node: TraceNode) => boolean): Box[] =>
    outline.visible.filter(fits).flatMap(({ details }) => details?.rect ?? [])
  const unknown = Object.keys(keys).find((key) => !Object.hasOwn(tests, key))
  if (unknown === undefined)
    return boxes((node) => Object.entries(keys).every(([key, value]) => tests[key]?.(node, value, other !== undefined)))
  // One of the platform's own languages is understood only where a node has been offered that very locator.
  const naming = namingOf(platform)
  const way = outline.visible
    .flatMap((node) => [...naming.ways(node), ...naming.lastResorts(node, outline)])
    .find(({ strategy, value }) => !other && keys[strategy] === value)
  if (way) return boxes((node) => way.matches(node))
  throw new Error(`Only a device can try "${unknown}" here. Use "trellis run --pause".`)
}

function elementsIn(document: Document, { css, xpath = '' }: Keys): Element[] {
  if (css !== undefined) return [...document.querySelectorAll(css)]
  const found = document.evaluate(xpath, document, null, XPathResult.ORDERED_NODE_SNAPSHOT_TYPE)
  const nodes = Array.from({ length: found.snapshotLength }, (_, place) => found.snapshotItem(place))
  return nodes.filter((node): node is Element => node?.nodeType === Node.ELEMENT_NODE)
}

/** Beside another key, a text may also be that of something inside the node. */
function byText(fits: (text: string, wanted: string) => boolean) {
  const test = (node: TraceNode, wanted: string, isBeside: boolean): boolean =>
    fits(node.text ?? '', wanted) || (isBeside && node.children.some((child) => test(child, wanted, true)))
  return test
}

const tests: Record<string, (node: TraceNode, value: string, isBeside: boolean) => boolean> = {
  id: ({ id }, value) => id === value || id?.endsWith(`:id/${value}`) === true,
  testId: ({ testId, id }, value) => (testId ?? id) === value,
  accessibility: ({ accessibility }, value) => accessibility === value,
  role: ({ role }, value) => role === value,
  name: (node, value) => sameText(node.accessibility ?? '', value) || sameText(node.text ?? '', value),
  label: ({ accessibility, hint, clickable }, value) =>
    clickable && [accessibility, hint].some((each) => sameText(each ?? '', value)),
  class: ({ type, classes }, value) => type === value || classes?.includes(value) === true,
  text: byText(sameText),
  contains: byText(containsText),
}

function namingOf(platform: string): Naming {
  return { android: androidNaming, ios: iosNaming, windows: windowsNaming }[platform] ?? webNaming
}
