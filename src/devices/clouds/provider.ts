// What Trellis must know of one cloud. docs/status.md says where each fact comes from.
import type { Capabilities, Cloud, Json } from '../../suite/model'
import type { NewSession } from '../../webdriver/server'
import type { Api, AppFile } from './api'

/** What a session is wanted for. */
export interface Order {
  readonly cloud: Cloud
  readonly requested: Capabilities
  /** A native app, as against a browser. */
  readonly isApp: boolean
  /** A phone, whether for an app or for its browser. */
  readonly isPhone: boolean
}

export interface Provider {
  readonly hub: string
  /** The capability that holds the cloud's own options. */
  readonly optionsKey: string
  /** The options that apply unless the profile gives its own. */
  options(names: Names, app: string | undefined): Capabilities
  /** Which of the plan's limits this session counts against. */
  readonly quota: string
  /** Undefined if the cloud names no limit. */
  usage(api: Api): Promise<Usage | undefined>
  /** Its refusal of a session for want of room. */
  readonly full: RegExp
  /** Each gives what the capability `app` must say. */
  findApp(api: Api, app: AppFile): Promise<string | undefined>
  uploadApp(api: Api, app: AppFile): Promise<string | undefined>
  link(api: Api, session: NewSession): Promise<string | undefined>
  /** The scripts that put a line into the session's log. */
  note(line: string, isBad: boolean): readonly string[]
  mark(api: Api, id: string, verdict: Verdict, execute: (script: string) => Promise<unknown>): Promise<unknown>
}

export interface Names {
  readonly project: string
  readonly build: string
  readonly session: string
}

export interface Usage {
  /** Sessions that run or are queued. */
  readonly used: number
  readonly allowed: number
}

export interface Verdict {
  readonly status: 'passed' | 'failed'
  readonly reason: string
}

/** The value at a path in an answer, whose shape nothing vouches for. */
export function at(answer: Json | undefined, ...path: readonly (string | number)[]): Json | undefined {
  return path.reduce<Json | undefined>((value, key) => (Object(value) as Capabilities)[key], answer)
}

export function textAt(answer: Json | undefined, ...path: readonly (string | number)[]): string | undefined {
  const value = at(answer, ...path)
  return typeof value === 'string' && value !== '' ? value : undefined
}

/** The sum of these fields. */
export function countIn(answer: Json | undefined, ...keys: readonly string[]): number {
  return keys.reduce((sum, key) => sum + (Number(at(answer, key)) || 0), 0)
}
