// What some platforms can do and others cannot. A platform that lacks something leaves it out, and never does nothing.
import type { Cookie } from '../backend/cookies'
import type { Interceptor } from '../backend/traffic'
import type { Violation } from '../screen/accessibility'
import type { Direction, Point, Rect } from '../screen/geometry'

export type { Direction }

export type Orientation = 'portrait' | 'landscape'

export const namedKeys = [
  'Enter',
  'Tab',
  'Escape',
  'Backspace',
  'Delete',
  'Space',
  'ArrowUp',
  'ArrowDown',
  'ArrowLeft',
  'ArrowRight',
  'Home',
  'End',
  'PageUp',
  'PageDown',
  ...(['F1', 'F2', 'F3', 'F4', 'F5', 'F6', 'F7', 'F8', 'F9', 'F10', 'F11', 'F12'] as const),
] as const
export const modifierKeys = ['Control', 'Shift', 'Alt', 'Meta'] as const

export interface Keystroke {
  /** One of `namedKeys`, or one character. */
  readonly key: string
  readonly modifiers: readonly (typeof modifierKeys)[number][]
}

/** The points that one finger passes through, as shares from 0 to 1 of the screen. A single point holds still. */
export type Stroke = readonly Point[]

/**
 * What became of an action. True: it happened, once. Otherwise nothing reached the app, and it is tried again until
 * the time is up. A string says why, and follows "it", as in `has no option "Fig". It has "Apple", "Pear"`.
 * What trying again cannot mend is a StepFailure.
 */
export type Outcome = boolean | string

/** What a table shows. Each row has a cell for each heading, and the rows are in the order of the screen. */
export interface TableContent {
  readonly headings: readonly string[]
  readonly rows: readonly (readonly string[])[]
  /** The same rows without the letter case that a style gives them. */
  readonly writtenRows?: readonly (readonly string[])[]
}

/** The actions are used after a look with the purpose `touch`, unless they say otherwise. */
/** Another match of the same device. */
export interface DropTarget {
  readonly description: string
  rect(): Promise<Rect>
}

export interface ElementAbilities {
  doubleTap(): Promise<Outcome>
  longPress(milliseconds: number): Promise<Outcome>
  hover(): Promise<Outcome>
  /** Asks for its context menu: with the mouse's other button, or on a phone with a long press. */
  rightClick(): Promise<Outcome>
  /** Gives it the focus first. */
  pressKeyIn(keystroke: Keystroke): Promise<Outcome>
  /**
   * Picks the option that reads so, and makes sure that it took. Undefined, with nothing done, if this is no chooser
   * that the platform can set directly: it is then tapped, and the option is tapped by its text. Given `orText`, a field
   * whose options are only suggestions may keep the text instead, and that is then called.
   */
  choose(option: string, orText?: () => void): Promise<Outcome | undefined>
  /** Moves a slider, and makes sure that it got there. A number is in the slider's own units, where those are known. */
  slide(position: { readonly percent: number } | { readonly number: number }): Promise<Outcome>
  /** `other` comes from a look with the purpose `see`, made just before the one that gave this match. */
  drag(other: DropTarget): Promise<Outcome>
  /** After a look with the purpose `upload`. The paths are whole, and the files exist. */
  upload(files: readonly string[]): Promise<Outcome>
  swipeOn(direction: Direction): Promise<Outcome>
  pullOn(): Promise<Outcome>
  /** Two fingers: below 1 they close, above 1 they spread. */
  pinchOn(scale: number): Promise<Outcome>

  /** After a look with the purpose `state`, as are the next two. Undefined for what cannot be checked at all. */
  checked(): Promise<boolean | 'mixed' | undefined>
  focused(): Promise<boolean>
  /** Undefined when it has no such attribute. */
  attribute(name: string): Promise<string | undefined>

  /**
   * After a look with the purpose `read`. A table that draws only the rows in view is scrolled through from its first
   * row, until it ends or what has been read `isEnough`. A string says why it cannot be read now, and follows "it".
   */
  table(isEnough: (soFar: TableContent) => boolean): Promise<TableContent | string>
}

export interface GestureAbilities {
  swipe(direction: Direction): Promise<void>
  pull(): Promise<void>
  pinch(scale: number): Promise<void>
  /** As shares from 0 to 1 of the screen or viewport. */
  tapAt(point: Point): Promise<void>
  /** All fingers land together, move together, and lift together. */
  touch(fingers: readonly Stroke[], milliseconds: number): Promise<void>
}

export type AppState = 'not installed' | 'not running' | 'in the background' | 'in the foreground'

/** With no `id`, each means the app under test. On the web that is the site at `baseUrl`. */
export interface AppAbilities {
  /** Starts it, or brings it to the front. */
  launchApp(id?: string): Promise<void>
  closeApp(id?: string): Promise<void>
  /** Keeps what it has stored. */
  restartApp(): Promise<void>
  /** Clears what it has stored, and starts it. A StepFailure where the data cannot be cleared. */
  resetApp(): Promise<void>
  backgroundApp(milliseconds: number): Promise<void>
  /** A whole path to a file that exists, or a URL. */
  installApp(file: string): Promise<void>
  removeApp(id: string): Promise<void>
  appState(id?: string): Promise<AppState>
  /** The whole name of its class. */
  activity(): Promise<string>
  appStrings(language?: string): Promise<Readonly<Record<string, string>>>
  /** `name` is one of `permissions`, or the platform's own name for one. */
  setPermission(name: string, granted: boolean): Promise<void>
}

export const permissions = ['camera', 'microphone', 'location', 'notifications', 'contacts', 'photos'] as const

export interface Place {
  readonly latitude: number
  readonly longitude: number
}

export interface SystemAbilities {
  /** A StepFailure where it is known that there was nowhere to go. */
  back(): Promise<void>
  home(): Promise<void>
  /** To whatever has the focus. */
  pressKey(keystroke: Keystroke): Promise<void>
  pressKeyCode(code: number): Promise<void>
  /** Afterwards no keyboard shows, or it is a StepFailure. */
  hideKeyboard(): Promise<void>
  keyboardShown(): Promise<boolean>
  setLocked(locked: boolean): Promise<void>
  locked(): Promise<boolean>
  rotate(orientation: Orientation): Promise<void>
  orientation(): Promise<Orientation>
  shake(): Promise<void>
  /** Every way to the network at once. */
  setOnline(online: boolean): Promise<void>
  setRadio(radio: 'wifi' | 'data' | 'airplane', on: boolean): Promise<void>
  setLocation(place: Place): Promise<void>
  /** A canonical BCP 47 tag, such as `zh-CN`. An app may have to be restarted to show it. */
  setLocale(locale: string): Promise<void>
  setDarkMode(on: boolean): Promise<void>
  /** What on the screen breaks a rule of accessibility, other than the rules that are named. */
  violations(except: readonly string[]): Promise<readonly Violation[]>
  setClipboard(text: string): Promise<void>
  clipboard(): Promise<string>
  pushFile(path: string, content: Buffer): Promise<void>
  /** Undefined when there is no such file. */
  pullFile(path: string): Promise<Buffer | undefined>
  openNotifications(): Promise<void>
  /** The title and text of each one that is posted, without opening the shade where that can be done. */
  notifications(): Promise<readonly string[]>
}

export interface Tab {
  readonly id: string
  readonly title: string
  readonly url: string
  readonly current: boolean
}

export interface BrowserAbilities {
  url(): Promise<string>
  title(): Promise<string>
  forward(): Promise<void>
  reload(): Promise<void>
  /** Oldest first. */
  tabs(): Promise<readonly Tab[]>
  /** Opens the address in a new tab, and goes there. */
  openTab(address: string): Promise<void>
  switchTab(id: string): Promise<void>
  /** Goes on in the tab that was used before it. A StepFailure for the only tab. */
  closeTab(): Promise<void>
  /** Of the site that is open, or of `baseUrl` when none is open yet. */
  cookie(name: string): Promise<string | undefined>
  /** With no value, deletes it. */
  setCookie(name: string, value: string | undefined): Promise<void>
  /** Of the viewport, in CSS pixels. */
  setWindowSize(width: number, height: number): Promise<void>
}

/** A browser's dialog, an app's alert, or the system's prompt for a permission. */
export interface AlertAbilities {
  /** Its title and message. Undefined while none shows. A crash or "isn't responding" dialog is a StepFailure. */
  alert(): Promise<string | undefined>
  /** False, with nothing done, while none shows. `text` is typed into a prompt first. */
  answerAlert(accept: boolean, text?: string): Promise<boolean>
}

export interface HybridAbilities {
  /** From now on a text, which has no locator to say where it lies, is sought in the web view. False while there is none. */
  enterWebView(): Promise<boolean>
  leaveWebView(): Promise<void>
}

export interface Download {
  readonly name: string
  read(): Promise<Buffer>
}

/** All that these start ends with `Device.restore`. */
export interface BackEndAbilities {
  /** From now on it is asked about each request of the app. */
  intercept(interceptor: Interceptor): Promise<void>
  /** The uncaught errors since the first call. */
  pageErrors(): Promise<readonly string[]>
  /** The files whose download has ended, since the first call. */
  downloads(): Promise<readonly Download[]>
  /** Of every site. */
  cookies(): Promise<readonly Cookie[]>
  addCookies(cookies: readonly Cookie[]): Promise<void>
  /** The time is in ISO form, and local unless it has a zone. With none, this only takes the app's timers in hand. */
  setTime(time?: string): Promise<void>
  /** Timers that come due meanwhile go off. */
  moveClock(milliseconds: number): Promise<void>
  /** Gives all that the app has stored after `work`, or else why that cannot be had, in words that follow "since". */
  keepState(work: () => Promise<void>): Promise<{ readonly state: string } | { readonly refusal: string }>
  /** Puts that in place of what the app has stored, and opens the app. */
  restoreState(state: string): Promise<void>
}

export type DeviceAbilities = GestureAbilities &
  BackEndAbilities &
  AppAbilities &
  SystemAbilities &
  BrowserAbilities &
  AlertAbilities &
  HybridAbilities

export type Ability = keyof ElementAbilities | keyof DeviceAbilities

/** What a platform can do, for `check` and the manual. A string is a short limit, such as "on simulators". */
export type Support = Readonly<Partial<Record<Ability, true | string>>>
