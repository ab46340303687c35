// The device around the app: its screen, keys, settings, files and alerts.
import { readFile } from 'node:fs/promises'
import type { Keystroke } from '../platform/abilities'
import { StepFailure } from '../core/failure'
import { containsWords } from '../core/text'
import { requireKey, use } from './abilities'
import { scales } from './actions'
import type { Violation } from '../screen/accessibility'
import { useForNow } from './back-end'
import { quoted } from './waiting/difference'
import { expectTrue, waitForFact } from './waiting/facts'
import { findFile, readKeystroke, readLocale, readPlace, shareOf } from './inputs'
import type { ScenarioContext } from './context'

/** What a scenario changes here is put back before the next. A point is in percent of the screen. */
export interface Device {
  /** The way that the finger moves. */
  swipe(direction: 'up' | 'down' | 'left' | 'right'): Promise<void>
  pullToRefresh(): Promise<void>
  pinch(): Promise<void>
  zoom(): Promise<void>
  tapAt(x: number, y: number): Promise<void>
  /** For each finger, the points that it passes through. All move together. */
  touch(fingers: readonly (readonly (readonly [x: number, y: number])[])[], milliseconds?: number): Promise<void>

  back(): Promise<void>
  home(): Promise<void>
  /** Such as `Enter` or `Control+a`, to whatever has the focus. */
  press(key: string): Promise<void>
  pressKeyCode(code: number): Promise<void>
  hideKeyboard(): Promise<void>
  isKeyboardShown(): Promise<boolean>
  lock(): Promise<void>
  unlock(): Promise<void>
  isLocked(): Promise<boolean>
  rotate(orientation: 'portrait' | 'landscape'): Promise<void>
  shake(): Promise<void>
  setOnline(online: boolean): Promise<void>
  setRadio(radio: 'wifi' | 'data' | 'airplane', on: boolean): Promise<void>
  setLocation(latitude: number, longitude: number): Promise<void>
  setLocale(locale: string): Promise<void>
  setDarkMode(on: boolean): Promise<void>
  /** What on the screen breaks a rule of accessibility, other than the rules in `except`. */
  violations(except?: readonly string[]): Promise<readonly Violation[]>
  setClipboard(text: string): Promise<void>
  clipboard(): Promise<string>
  /** From the suite's folder to a path on the device. */
  pushFile(file: string, path: string): Promise<void>
  /** Waits until it exists. */
  pullFile(path: string): Promise<Buffer>
  openNotifications(): Promise<void>
  notifications(): Promise<readonly string[]>

  /** Waits for an alert, a browser's dialog or a prompt for a permission, and gives its text. */
  alert(): Promise<string>
  /** Waits for one. `answer` is typed into it first. */
  acceptAlert(answer?: string): Promise<void>
  dismissAlert(): Promise<void>
}

export const usualTouch = 500

export function deviceOf(context: ScenarioContext): Device {
  const answer = (accept: boolean, text?: string): Promise<void> =>
    expectTrue(context, noAlert, () => use(context, 'answerAlert', accept, text))
  const existing = async <T>(complaint: string, read: () => Promise<T | undefined>): Promise<T> =>
    (await waitForFact(context, { read, holds: (seen) => seen !== undefined, complaint: () => [complaint] })) as T
  return {
    swipe: (direction) => use(context, 'swipe', direction),
    pullToRefresh: () => use(context, 'pull'),
    pinch: () => use(context, 'pinch', scales.pinch),
    zoom: () => use(context, 'pinch', scales.zoom),
    tapAt: (x, y) => use(context, 'tapAt', shareOf(x, y)),
    touch(fingers, milliseconds = usualTouch) {
      if (fingers.length === 0 || fingers.some(({ length }) => length === 0))
        throw new StepFailure('A touch needs a finger, and each finger a point.')
      const strokes = fingers.map((points) => points.map(([x, y]) => shareOf(x, y)))
      return use(context, 'touch', strokes, milliseconds)
    },
    back: () => use(context, 'back'),
    home: () => use(context, 'home'),
    press: (key) => pressKey(context, readKeystroke(key)),
    pressKeyCode: (code) => use(context, 'pressKeyCode', code),
    hideKeyboard: () => use(context, 'hideKeyboard'),
    isKeyboardShown: () => use(context, 'keyboardShown'),
    lock: () => use(context, 'setLocked', true),
    unlock: () => use(context, 'setLocked', false),
    isLocked: () => use(context, 'locked'),
    rotate: (orientation) => use(context, 'rotate', orientation),
    shake: () => use(context, 'shake'),
    setOnline: (online) => use(context, 'setOnline', online),
    setRadio: (radio, on) => use(context, 'setRadio', radio, on),
    setLocation: (latitude, longitude) => use(context, 'setLocation', readPlace(`${latitude}, ${longitude}`)),
    setLocale: (locale) => use(context, 'setLocale', readLocale(locale)),
    setDarkMode: (on) => useForNow(context, 'setDarkMode', on),
    violations: (except) => use(context, 'violations', except ?? []),
    setClipboard: (text) => use(context, 'setClipboard', text),
    clipboard: () => use(context, 'clipboard'),
    pushFile: async (file, path) => use(context, 'pushFile', path, await readFile(findFile(context.root, file))),
    pullFile: (path) => existing(`The file ${path} did not appear`, () => use(context, 'pullFile', path)),
    openNotifications: () => use(context, 'openNotifications'),
    notifications: () => use(context, 'notifications'),
    alert: () => existing(noAlert, () => use(context, 'alert')),
    acceptAlert: (text) => answer(true, text),
    dismissAlert: () => answer(false),
  }
}

export function pressKey(context: ScenarioContext, keystroke: Keystroke): Promise<void> {
  requireKey(context, keystroke)
  return use(context, 'pressKey', keystroke)
}

export async function expectNotification(context: ScenarioContext, words: string): Promise<void> {
  await waitForFact(context, {
    read: () => use(context, 'notifications'),
    holds: (seen) => seen.some((text) => containsWords(text, words)),
    complaint: (seen) => [
      `The notification "${words}" did not appear`,
      ...(seen.length > 0 ? seen.slice(0, 10).map((text) => `Seen: ${quoted(text)}`) : ['There are none.']),
    ],
  })
}

/** With no words, waits until there is none. */
export async function expectAlert(context: ScenarioContext, words: string | undefined): Promise<void> {
  await waitForFact(context, {
    read: () => use(context, 'alert'),
    holds: (seen) => (words === undefined || seen === undefined ? seen === words : containsWords(seen, words)),
    complaint: (seen) =>
      seen === undefined
        ? [noAlert]
        : [words === undefined ? 'The alert did not go' : `The alert did not say "${words}"`, `Seen: ${quoted(seen)}`],
  })
  const trouble = words === undefined && (await context.device.trouble())
  if (trouble) throw new StepFailure(`${trouble}\nSo Trellis cannot tell whether there is an alert.`)
}

const noAlert = 'No alert appeared'
