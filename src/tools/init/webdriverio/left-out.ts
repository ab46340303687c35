// Lists the settings, hooks and services of a wdio.conf.js that do nothing under Trellis.
import { servicesOf, supportedHooks, type WdioConfig } from '../../../cucumber/webdriverio/config'

export function leftOut(config: WdioConfig): string[] {
  const keys = Object.entries(config)
    .filter(([key, value]) => value && !(Array.isArray(value) && value.length === 0) && !carried.has(key))
    .map(([key, value]) =>
      typeof value === 'function' ? `the hook ${key}` : [key, remedies[key]].filter(Boolean).join(': '),
    )
  const services = servicesOf(config).flatMap(({ name, options }) => {
    if (name === 'static-server') return []
    if (!replaced.test(name))
      return `the service ${name}: if it starts a program, list that under "start:" in a profile`
    const names = Object.keys(options as object)
    return names.length > 0 ? `the options of the service ${name} (${names.join(', ')})` : []
  })
  return [...keys, ...services]
}

const carried = new Set<string>([
  ...supportedHooks,
  ...['runner', 'framework', 'specs', 'exclude', 'suites', 'cucumberOpts', 'capabilities', 'services', 'baseUrl'],
  ...['maxInstances', 'maxInstancesPerCapability', 'waitforTimeout', 'waitforInterval', 'connectionRetryTimeout'],
  ...['protocol', 'hostname', 'port', 'path', 'user', 'key', 'region', 'injectGlobals'],
  ...['tsConfigPath', 'autoCompileOpts'],
])

/** By `server:` in a profile. */
const replaced = /^(appium|(chrome|gecko|edge|safari)driver|selenium-standalone|browserstack|sauce|lambdatest)$/

const remedies: Partial<Record<string, string>> = {
  reporters: 'each run writes Allure results and JUnit XML to reports/',
  outputDir: 'logs are in reports/logs/',
  logLevel: 'the report lists the actions of each step',
  bail: 'use --fail-fast',
  specFileRetries: 'use --retry',
  connectionRetryCount: 'Trellis sends no command twice',
}
