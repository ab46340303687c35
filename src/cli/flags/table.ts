// The flags of each command: one table for reading them and for the help.
import type { IConfiguration } from '@cucumber/cucumber/api'

export interface Flag {
  /** What its value is called in the help. A flag without one is a switch. */
  readonly value?: string
  readonly short?: string
  readonly help: string
  /** Its key in Cucumber's configuration, and how the values given become the one that Cucumber takes. */
  readonly cucumber?: readonly [keyof IConfiguration, 'on' | 'off' | 'last' | 'list' | 'count' | 'tags' | 'json']
}

export type Flags = Readonly<Record<string, Flag>>

const help: Flags = { help: { short: 'h', help: 'show this' } }

const selection: Flags = {
  tags: {
    value: 'EXPRESSION',
    short: 't',
    help: 'only scenarios whose tags match, such as "@android and not @slow"',
    cucumber: ['tags', 'tags'],
  },
  name: { value: 'PATTERN', help: 'only scenarios whose name matches', cucumber: ['name', 'list'] },
  on: { value: 'PROFILE', help: 'use profiles/PROFILE.yaml, and no profile that is not named' },
  profile: { value: 'TIER', short: 'p', help: 'use this profile of cucumber.js' },
  config: { value: 'FILE', short: 'c', help: 'use this file in place of cucumber.js' },
  require: { value: 'PATH', short: 'r', help: 'load this code', cucumber: ['require', 'list'] },
  'require-module': { value: 'MODULE', help: 'load this module first', cucumber: ['requireModule', 'list'] },
  import: { value: 'PATH', short: 'i', help: 'load this code as an ES module', cucumber: ['import', 'list'] },
  loader: { value: 'MODULE', short: 'l', help: 'register this module loader', cucumber: ['loader', 'list'] },
  'env-file': { value: 'FILE', help: 'read variables from this file too; they win over .env' },
  language: { value: 'CODE', help: 'the language of feature files that do not say', cucumber: ['language', 'last'] },
}

export const runFlags: Flags = {
  ...selection,
  watch: { help: 'keep the sessions open, and rerun what each saved file affects' },
  headed: { help: 'show the browser' },
  pause: { help: 'stop at a failed step, and take steps from the terminal' },
  trace: { value: 'MODE', help: 'which scenarios keep a trace: off, failures or always' },
  video: { value: 'MODE', help: 'which scenarios keep a video: off, failures or always' },
  'update-baselines': { help: 'write the baselines of visual checks that are missing or differ' },
  report: { help: 'also build the Allure report' },
  'single-file': { help: 'also build the Allure report as one file, reports/allure-report.html' },
  failed: { help: 'only scenarios that failed, or had no verdict, when they last ran' },
  'every-device': { help: 'run each scenario on every device of its profile, and not on one of them' },
  repeat: { value: 'N', help: 'run each scenario N times, to hunt a flaky one' },
  'fail-on-flaky': { help: 'a scenario that passes only on a retry fails the run' },
  alarms: { help: 'send the alarms of trellis.yaml, wherever this runs' },
  'no-alarms': { help: 'send none of them' },
  verbose: { help: 'print each WebDriver request, with its status and time' },
  'dry-run': { short: 'd', help: 'check and list the scenarios, with no device', cucumber: ['dryRun', 'on'] },
  'fail-fast': { help: 'skip the rest after the first failure', cucumber: ['failFast', 'on'] },
  'keep-going': { help: 'run the scenarios that have no mistakes, even if others have some' },
  retry: { value: 'N', help: 'try a failed scenario up to N more times', cucumber: ['retry', 'count'] },
  'retry-tag-filter': {
    value: 'EXPRESSION',
    help: 'retry only scenarios whose tags match',
    cucumber: ['retryTagFilter', 'tags'],
  },
  parallel: { value: 'N', help: 'at most N scenarios at a time, and N browsers', cucumber: ['parallel', 'count'] },
  order: { value: 'ORDER', help: 'defined, reverse, random or random:SEED', cucumber: ['order', 'last'] },
  shard: { value: 'I/N', help: 'run the Ith of N parts', cucumber: ['shard', 'last'] },
  format: { value: 'NAME[:FILE]', short: 'f', help: "add one of Cucumber's formatters", cucumber: ['format', 'list'] },
  'format-options': { value: 'JSON', help: 'options for formatters', cucumber: ['formatOptions', 'json'] },
  'world-parameters': {
    value: 'JSON',
    help: 'this.parameters in steps and hooks',
    cucumber: ['worldParameters', 'json'],
  },
  plugin: { value: 'MODULE', help: 'add a Cucumber plugin', cucumber: ['plugin', 'list'] },
  'plugin-options': { value: 'JSON', help: 'options for plugins', cucumber: ['pluginOptions', 'json'] },
  publish: { help: "send the results to Cucumber's report service", cucumber: ['publish', 'on'] },
  backtrace: { short: 'b', help: "keep Cucumber's frames in the reports' stack traces", cucumber: ['backtrace', 'on'] },
  strict: { help: 'a pending step fails the run (the default)', cucumber: ['strict', 'on'] },
  'no-strict': { help: 'a pending step only skips its scenario', cucumber: ['strict', 'off'] },
  'force-exit': { help: 'exit when the run is over, as Trellis always does' },
  exit: { help: 'the same' },
  ...help,
}

/** For a command that has no others. */
export const noFlags: Flags = help

export const checkFlags: Flags = { ...selection, json: { help: 'print the findings as JSON' }, ...help }

export const stepsFlags: Flags = { json: { help: 'print them as JSON' }, ...help }

export const repairFlags: Flags = { write: { help: 'apply the changes to the locator files' }, ...help }

export const mcpFlags: Flags = {
  on: { value: 'PROFILE', help: 'use profiles/PROFILE.yaml until the agent names another' },
  headed: { help: 'show the browser' },
  ...help,
}

export const initFlags: Flags = {
  web: { value: 'URL', help: 'write a suite for the web app at this address' },
  android: { value: 'APP.apk', help: 'write a suite for this Android app' },
  ios: { value: 'APP', help: 'write a suite for this .ipa, .app or zipped .app' },
  from: { value: 'wdio.conf.js', help: 'take over this WebdriverIO suite, and edit none of its files' },
  ci: { help: 'write a GitHub Actions workflow; in an existing suite, only that' },
  'no-install': { help: 'print the command that installs the packages, and do not run it' },
  ...help,
}

export const doctorFlags: Flags = { on: { value: 'PROFILE', help: 'examine profiles/PROFILE.yaml only' }, ...help }

export const devicesFlags: Flags = {
  on: { value: 'PROFILE', help: 'only the devices of profiles/PROFILE.yaml' },
  json: { help: 'print them as JSON' },
  ...help,
}

export const reportFlags: Flags = {
  open: { help: 'serve the report on this machine and open it' },
  'single-file': { help: 'build one file that can be mailed, reports/allure-report.html' },
  'exit-code': { help: 'exit as the merged run would, so that a failure or a missing shard fails the job' },
  ...help,
}
