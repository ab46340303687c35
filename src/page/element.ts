// An element, as page objects and steps see it.
import type { Target } from '../suite/references'
import { fill, scrollTo, tap, type } from './actions'
import { perform } from './activity'
import { readText, readValue } from './checks'
import type { Scene } from './scene'
import { isShowing } from './showing'
import { confirmsAbsence } from './wait'

/** Stands for a locator, not for a node: each use finds the node anew, so it never goes stale. */
export interface Element {
  /** Waits until it is visible, enabled, at rest and not covered, and taps it once. */
  tap(): Promise<void>
  /** Replaces its value. */
  fill(text: string): Promise<void>
  /** Adds to its value, key by key. */
  type(text: string): Promise<void>
  /** Scrolls until it is in view. */
  scrollTo(): Promise<void>
  /** Waits until it is visible. To check its text, use `expect`, which also waits for the text. */
  text(): Promise<string>
  value(): Promise<string>
  /** Looks once, and does not wait. */
  isVisible(): Promise<boolean>
}

/** What each element stands for, out of users' sight. */
export const elementSubjects = new WeakMap<object, { readonly scene: Scene; readonly target: Target }>()

export function createElement(scene: Scene, target: Target): Element {
  const call = <T>(method: string, work: () => Promise<T>): Promise<T> => perform(`${target.name}.${method}()`, work)
  const element: Element = {
    tap: () => call('tap', () => tap(scene, target)),
    fill: (text) => call('fill', async () => fill(scene, target, asText(text))),
    type: (text) => call('type', async () => type(scene, target, asText(text))),
    scrollTo: () => call('scrollTo', () => scrollTo(scene, target)),
    text: () => call('text', () => readText(scene, target)),
    value: () => call('value', () => readValue(scene, target)),
    isVisible: () => call('isVisible', () => isVisible(scene, target)),
  }
  elementSubjects.set(element, { scene, target })
  return element
}

/** Suites are compiled without type checks, and "undefined" must not be typed into an app. */
export function asText(value: unknown): string {
  if (typeof value === 'string' || typeof value === 'number') return String(value)
  throw new TypeError(
    `Expected text, and got ${value instanceof Promise ? 'a promise: is an "await" missing?' : String(value)}`,
  )
}

async function isVisible(scene: Scene, target: Target): Promise<boolean> {
  return (await isShowing(scene, target)) || (!(await confirmsAbsence(scene, target)) && isShowing(scene, target))
}
