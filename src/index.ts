// The public API. All that is exported here is a promise to users.
/// <reference types="chai" preserve="true" />
// First, because it decides which copy of Cucumber the next line gets.
import './register'
import * as cucumber from '@cucumber/cucumber'
import type { Pages } from './page/page'
import type { Browser as Driver } from 'webdriverio'

export {
  DataTable,
  AfterAll,
  BeforeAll,
  defineParameterType,
  setDefaultTimeout,
  setWorldConstructor,
} from '@cucumber/cucumber'
export { expect } from './page/assertions'
export type { Element } from './page/element'
export { api, app, browser, data, device, eventually, server } from './page/handles'
export { Page } from './page/page'

/** `this` in steps and hooks. A suite's own world extends it. */
export class World<Parameters = cucumber.IWorld['parameters']> extends cucumber.World<Parameters> {
  /** For each page, the running platform's class, else the shared one, else a plain `Page`. */
  declare readonly pages: Pages
  /** The WebdriverIO browser, for whatever Trellis lacks. */
  declare readonly driver: Driver
  /** This worker's test account, from the profile's `accounts:`. */
  declare readonly account: Readonly<Record<string, string>>
  /** Those three of a person who has joined the scenario. */
  declare readonly as: (name: string) => Pick<World, 'pages' | 'driver' | 'account'>
}

/** As in Cucumber, a step may keep anything else on its world. */
type AnyWorld = World & cucumber.IWorld

interface DefineStep {
  <This = AnyWorld>(pattern: string | RegExp, code: (this: This, ...values: never[]) => unknown): void
  <This = AnyWorld>(
    pattern: string | RegExp,
    options: { timeout?: number },
    code: (this: This, ...values: never[]) => unknown,
  ): void
}

interface DefineHook<Parameter> {
  <This = AnyWorld>(code: (this: This, parameter: Parameter) => unknown): void
  <This = AnyWorld>(
    tags: string | { tags?: string; name?: string; timeout?: number },
    code: (this: This, parameter: Parameter) => unknown,
  ): void
}

// Cucumber's own functions, typed for Trellis's world.
export const Given = cucumber.Given as DefineStep
export const When = cucumber.When as DefineStep
export const Then = cucumber.Then as DefineStep
export const Before = cucumber.Before as DefineHook<cucumber.ITestCaseHookParameter>
export const After = cucumber.After as DefineHook<cucumber.ITestCaseHookParameter>
export const BeforeStep = cucumber.BeforeStep as DefineHook<cucumber.ITestStepHookParameter>
export const AfterStep = cucumber.AfterStep as DefineHook<cucumber.ITestStepHookParameter>
