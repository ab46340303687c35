// What a suite's files mean, once read: plain immutable values that remember where they were written.
import type { GherkinDocument } from '@cucumber/messages'
import type { Side } from '../core/neighbours'
import type { NamedStrategy, TextStrategy } from './locators/strategies'
import type { EmulatedDevice } from './profiles/emulated-devices'
import type { Platform } from '../core/platforms'
import type { Position } from '../core/position'

export { type Platform, platforms } from '../core/platforms'
export type { Position }

/** A value for each platform that has one. `mobile:` and "the same for all" are already spread out. */
export type ByPlatform<T> = Readonly<Partial<Record<Platform, T>>>

/** Text, and where it was written. */
export interface Written {
  readonly value: string
  readonly at: Position
}

/** `selector` is a plain string, which is a WebdriverIO selector. */
export type Strategy = NamedStrategy | 'selector'

/** A neighbour, such as `rightOf`, names another element as `within` does. */
export interface Locator extends Readonly<Partial<Record<Side, string>>> {
  readonly strategy: Strategy
  /** May hold `{parameter}` holes, as may `name`, `within` and `frame`. */
  readonly value: string
  /** The accessible name that goes with `role`. */
  readonly name?: string
  /** The `text` or `contains` that stands beside the strategy. */
  readonly holds?: { readonly strategy: TextStrategy; readonly value: string }
  /** Another element, written as in a step: `list`, `home.list` or `row({name})`. */
  readonly within?: string
  readonly frame?: string
  readonly index?: number
  /** The score from 0 to 1 that an `image` needs. */
  readonly threshold?: number
  readonly context?: 'webview'
  /** In milliseconds. Like the other modifiers, it may have been written once for all of the element's platforms. */
  readonly timeout?: number
  readonly secret: boolean
  readonly at: Position
}

export interface ElementDefinition {
  readonly page: string
  readonly name: string
  /** The `{holes}` of its locators, in order of first appearance. */
  readonly parameters: readonly string[]
  readonly locators: ByPlatform<Locator>
  /** The platforms whose app has no such element. It has no locator there. */
  readonly absent?: readonly Platform[]
  readonly at: Position
}

export interface MethodDefinition {
  readonly page: string
  readonly name: string
  readonly parameters: readonly string[]
  /** Step texts without a keyword, with `<parameter>` holes. */
  readonly steps: ByPlatform<readonly Written[]>
  readonly at: Position
}

export interface PageDefinition {
  readonly name: string
  /** The elements that prove that the page is showing. */
  readonly ready: ByPlatform<readonly Written[]>
  readonly open: ByPlatform<Written>
  readonly elements: ReadonlyMap<string, ElementDefinition>
  readonly methods: ReadonlyMap<string, MethodDefinition>
  readonly dismiss: ByPlatform<readonly Written[]>
  /** Some of the file could not be read, so a name that is missing here may be no further mistake. */
  readonly incomplete: boolean
  readonly at: Position
}

export type Pages = ReadonlyMap<string, PageDefinition>

export type Json = string | number | boolean | null | readonly Json[] | { readonly [key: string]: Json }
export type Capabilities = Readonly<Record<string, Json>>

/** A test account: its fields by name, such as `email` and `password`. */
export type Account = Readonly<Record<string, string>>

export interface Program {
  readonly run: string
  /** A URL that answers once the program is ready. */
  readonly ready?: string
  /** How long it may take to get ready, in milliseconds. */
  readonly timeout: number
  readonly at: Position
}

export const clouds = ['browserstack', 'saucelabs', 'lambdatest'] as const

export interface Cloud {
  readonly name: (typeof clouds)[number]
  readonly user: string
  readonly key: string
  readonly region?: string
  readonly project?: string
  readonly build?: string
  /** URLs in place of the cloud's own. */
  readonly hub?: string
  readonly api?: string
}

/** Abilities that a session or a scenario must be got ready for. */
export const preparations = ['intercept', 'pageErrors', 'downloads', 'setTime', 'cookies', 'keepState'] as const
export type Preparation = (typeof preparations)[number]

/** What must be there before a scenario's first step. */
export interface Needs {
  readonly uses: readonly Preparation[]
  /** A step, a method or code may pause it for the person at the terminal. */
  readonly pauses?: true
  /** Those who join it, each with the name of their profile. */
  readonly people: readonly { readonly name: string; readonly profile: string }[]
}

/** A profile with its `extends` and variables resolved. It survives JSON. */
export interface Profile {
  readonly name: string
  readonly platform: Platform
  /** A few words for the run's first line, such as "simulated phone". */
  readonly description?: string
  /** `auto`, a cloud's name, or an http(s) URL. */
  readonly server: string
  /** Present exactly when `server` is a cloud's name. */
  readonly cloud?: Cloud
  /** The longest wait for a device that another run holds, or for a session of a Grid or cloud, in milliseconds. */
  readonly queueTimeout?: number
  /** As written: no `appium:` prefix has been added yet. */
  readonly capabilities: Capabilities
  readonly devices: 'auto' | number | readonly Capabilities[]
  /** Every scenario runs on each of its devices, and not on one of them. */
  readonly everyDevice?: true
  /** In a profile that stands for one device of another, and is named `PROFILE@DEVICE`. */
  readonly narrowed?: { readonly profile: string; readonly device: string }
  /** One for each device that is in use. They all have the same fields. */
  readonly accounts?: readonly Account[]
  readonly reset: 'scenario' | 'feature' | 'never'
  /** In milliseconds. */
  readonly timeout: number
  /** How long a web page may take to load, in milliseconds, if the profile says. */
  readonly loadTimeout?: number
  /** How long one request may go unanswered before its session counts as lost, in milliseconds. */
  readonly requestTimeout: number
  /** Which scenarios keep a trace. Absent for `off`. */
  readonly trace?: 'failures' | 'always'
  /** Which scenarios keep a video. Absent for `off`. */
  readonly video?: 'failures' | 'always'
  readonly baseUrl?: string
  /** Where API steps go, if not to `baseUrl`, and the headers that go there alone. */
  readonly api?: {
    readonly url?: string
    readonly headers: Readonly<Record<string, string>>
    readonly shareCookies?: boolean
  }
  /** What steps write as `${profile.NAME}`. */
  readonly values?: Readonly<Record<string, Json>>
  readonly emulate?: EmulatedDevice
  /** An uncaught error of the page fails the scenario. Otherwise it is only reported. */
  readonly pageErrors?: 'fail'
  /** What scenarios will ask for that must be got ready before they begin. The plan of a run fills it in. */
  readonly uses?: readonly Preparation[]
  /** Added to the environment of the programs and servers that Trellis starts. */
  readonly env: Readonly<Record<string, string>>
  readonly start: readonly Program[]
  /** The names in its `${port.NAME}` variables, which stay in the values until `withPorts` fills them in. */
  readonly ports: readonly string[]
  /** Where each top-level key was written; `platform` is always there. */
  readonly at: { readonly platform: Position } & Readonly<Partial<Record<string, Position>>>
}

export interface Feature {
  /** As in Position. */
  readonly file: string
  /** The decoded text as the user wrote it, with `\n` line ends. */
  readonly source: string
  readonly lines: readonly string[]
  /** Has `uri` set to `file`, and locations that point into `source`. */
  readonly document: GherkinDocument
}
