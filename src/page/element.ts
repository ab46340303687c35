// An element, as page objects and steps see it.
import type { Target } from '../suite/locators/references'
import { drag, fill, handle, pressKeyIn, scales, scrollTo, tap, type, usualPress } from './actions'
import { perform } from './activity'
import { readText, readValue } from './checks'
import { choose, setChecked, setValue } from './forms'
import { findFile, readKeystroke } from './inputs'
import type { ScenarioContext } from './context'
import { isVisible } from './waiting/showing'
import { readRows } from './rows'
import { readAttribute, readTexts } from './states'

/** Stands for a locator, not for a node: each use finds the node anew, so it never goes stale. */
export interface Element {
  /** Waits until it is visible, enabled, at rest and not covered, and taps it once. */
  tap(): Promise<void>
  doubleTap(): Promise<void>
  longPress(milliseconds?: number): Promise<void>
  hover(): Promise<void>
  /** Opens its context menu. On a phone that is a long press. */
  rightClick(): Promise<void>
  /** Replaces its value. */
  fill(text: string): Promise<void>
  /** Adds to its value, key by key. */
  type(text: string): Promise<void>
  clear(): Promise<void>
  /** Gives it the focus, and presses a key such as `Enter` or `Control+a`. */
  press(key: string): Promise<void>
  check(): Promise<void>
  uncheck(): Promise<void>
  /** Picks an option of a chooser or a menu by its text. */
  choose(option: string): Promise<void>
  /** Sets a control of any kind: a slider (`7` or `70%`), a picker, a checkbox, a file input or a field. */
  set(value: string | number | boolean): Promise<void>
  /** Paths from the suite's folder. */
  upload(file: string, ...more: string[]): Promise<void>
  dragTo(other: Element): Promise<void>
  /** The way that the finger moves. */
  swipe(direction: 'up' | 'down' | 'left' | 'right'): Promise<void>
  pullToRefresh(): Promise<void>
  pinch(): Promise<void>
  zoom(): Promise<void>
  /** Scrolls until it is in view. Given where it lies, the search goes only that way. */
  scrollTo(direction?: 'up' | 'down' | 'left' | 'right'): Promise<void>
  /** Waits until it is visible. To check its text, use `expect`, which also waits for the text. */
  text(): Promise<string>
  /** Of each visible match, once there is one. */
  texts(): Promise<string[]>
  /** Of a table, in the order of the screen: each row's cells by their headings. */
  rows(): Promise<Record<string, string>[]>
  value(): Promise<string>
  attribute(name: string): Promise<string | undefined>
  /** Looks once, and does not wait. */
  isVisible(): Promise<boolean>
}

/** What each element stands for, out of users' sight. */
export const elementSubjects = new WeakMap<object, { readonly context: ScenarioContext; readonly target: Target }>()

export function createElement(context: ScenarioContext, target: Target): Element {
  const plain: Element = {
    tap: () => tap(context, target),
    doubleTap: () => handle(context, target, 'doubleTap'),
    longPress: (milliseconds = usualPress) => handle(context, target, 'longPress', milliseconds),
    hover: () => handle(context, target, 'hover'),
    rightClick: () => handle(context, target, 'rightClick'),
    fill: (text) => fill(context, target, asText(text)),
    type: (text) => type(context, target, asText(text)),
    clear: () => fill(context, target, ''),
    press: (key) => pressKeyIn(context, target, readKeystroke(asText(key))),
    check: () => setChecked(context, target, true),
    uncheck: () => setChecked(context, target, false),
    choose: (option) => choose(context, target, asText(option)),
    set: (value) => setValue(context, target, typeof value === 'boolean' ? String(value) : asText(value)),
    upload: (...files) =>
      handle(
        context,
        target,
        'upload',
        [files[0], ...files.slice(1)].map((file) => findFile(context.root, asText(file))),
      ),
    dragTo: (other) => drag(context, target, targetIn(other)),
    swipe: (direction) => handle(context, target, 'swipeOn', direction),
    pullToRefresh: () => handle(context, target, 'pullOn'),
    pinch: () => handle(context, target, 'pinchOn', scales.pinch),
    zoom: () => handle(context, target, 'pinchOn', scales.zoom),
    scrollTo: (direction) => scrollTo(context, target, direction),
    text: () => readText(context, target),
    texts: () => readTexts(context, target),
    rows: () => readRows(context, target),
    value: () => readValue(context, target),
    attribute: (name) => readAttribute(context, target, asText(name)),
    isVisible: () => isVisible(context, target),
  }
  const methods = Object.entries(plain) as [string, (...args: unknown[]) => Promise<unknown>][]
  const element = Object.fromEntries(
    methods.map(([name, method]) => [
      name,
      (...args: unknown[]) => perform(`${target.name}.${name}()`, async () => method(...args)),
    ]),
  ) as unknown as Element
  elementSubjects.set(element, { context, target })
  return element
}

/** Suites are compiled without type checks, and "undefined" must not be typed into an app. */
export function asText(value: unknown): string {
  if (typeof value === 'string' || typeof value === 'number') return String(value)
  throw new TypeError(
    `Expected text, and got ${value instanceof Promise ? 'a promise: is an "await" missing?' : String(value)}`,
  )
}

function targetIn(element: unknown): Target {
  const target = elementSubjects.get(element as object)?.target
  if (target) return target
  throw new TypeError(`Expected an element of this.pages, and got ${String(element)}`)
}
