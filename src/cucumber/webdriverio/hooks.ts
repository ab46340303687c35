// Runs the hooks of a wdio.conf.js from Cucumber's, with the values that WebdriverIO's runner gives them.
import { resolve } from 'node:path'
import type { ITestCaseHookParameter, IWorld } from '@cucumber/cucumber'
import type { FeatureChild, TestStepResult } from '@cucumber/messages'
import type { Browser } from 'webdriverio'
import { placementOf } from '../../core/run-id'
import type { Builder } from '../internals'
import { hooksOf, loadWdioConfig, servicesOf, type supportedHooks, type WdioConfig } from './config'
import { Globals } from './globals'
import { importTheirs } from './packages'

/** After Trellis's own hooks are defined, and before the suite's code is loaded. */
export async function joinWebdriverIO(root: string, file: string, { methods }: Builder): Promise<void> {
  const config = await loadWdioConfig(root, file)
  const globals = new Globals(config)
  await globals.install(root)
  const { timeout } = (config.cucumberOpts ?? {}) as { timeout?: unknown }
  if (typeof timeout === 'number') methods.setDefaultTimeout(timeout)
  const call: Call = async (name, ...values) => {
    for (const hook of hooksOf(config, name))
      try {
        await hook.apply(config, values)
      } catch (error) {
        // As under WebdriverIO's runner, it fails nothing.
        console.error(`The hook ${name} of ${file} failed: ${error instanceof Error ? error.message : String(error)}`)
      }
  }
  defineRunHooks(root, config, call, methods)
  defineScenarioHooks(root, globals, call, methods)
  if (hooksOf(config, 'beforeStep').length > 0)
    methods.BeforeStep(function ({ pickleStep, pickle }) {
      return call('beforeStep', pickleStep, pickle, this)
    })
  if (hooksOf(config, 'afterStep').length > 0)
    methods.AfterStep(function ({ pickleStep, pickle, result }) {
      return call('afterStep', pickleStep, pickle, resultOf(result), this)
    })
}

type Call = (name: (typeof supportedHooks)[number], ...values: unknown[]) => Promise<void>
type World = IWorld & { readonly driver: Browser }

interface StaticServer {
  readonly launcher: new (options: unknown) => { onPrepare(config: WdioConfig): unknown }
}

function defineRunHooks(root: string, config: WdioConfig, call: Call, methods: Builder['methods']): void {
  const servers = servicesOf(config).filter(({ name }) => name === 'static-server')
  const once = { timeout: 5 * 60_000, oncePerRun: true }
  if (servers.length + hooksOf(config, 'onPrepare').length > 0)
    methods.BeforeAll(once, async () => {
      await call('onPrepare', config, config.capabilities)
      for (const { options } of servers) {
        const service = await importTheirs<StaticServer>('@wdio/static-server-service', root)
        if (!service) throw new Error('The config lists the service static-server, whose package is not installed.')
        // It would log into a folder that only WebdriverIO's runner makes.
        await new service.launcher(options).onPrepare({ ...config, outputDir: undefined })
      }
    })
  // The verdict of the run is not known yet.
  if (hooksOf(config, 'onComplete').length > 0)
    methods.AfterAll(once, () => call('onComplete', undefined, config, config.capabilities, {}))
}

/** WebdriverIO's runner has a session for each feature, so `before` and `after` go with the feature's own hooks. */
function defineScenarioHooks(root: string, globals: Globals, call: Call, methods: Builder['methods']): void {
  let open: { uri: string; feature: unknown; session: Browser; failures: number } | undefined
  const closeFeature = async (): Promise<void> => {
    if (!open) return
    const { uri, feature, session, failures } = open
    open = undefined
    await call('afterFeature', uri, feature)
    await call('after', Math.min(failures, 1), requestedOf(session), [uri])
  }

  methods.Before<World>({ name: "WebdriverIO's hooks" }, async function (scenario) {
    const [uri, { feature }] = [resolve(root, scenario.pickle.uri), scenario.gherkinDocument]
    globals.follow(this)
    if (open?.uri !== uri || open.session !== this.driver) {
      await closeFeature()
      open = { uri, feature, session: this.driver, failures: 0 }
      await call('before', requestedOf(this.driver), [uri], globals.browser)
      await call('beforeFeature', uri, feature)
    }
    await call('beforeScenario', scenario, this)
  })

  methods.After<World>({ name: "WebdriverIO's hooks" }, async function (scenario) {
    // With no session, nothing has begun.
    if (!this.driver) return
    if (open && !scenario.willBeRetried && scenario.result?.status === 'FAILED') open.failures++
    await call('afterScenario', scenario, resultOf(scenario.result), this)
    if (!scenario.willBeRetried && endsFeature(scenario)) await closeFeature()
    globals.follow()
  })

  methods.AfterAll(closeFeature)
}

/** The document holds the scenarios that were selected, once for each profile. */
function endsFeature({ pickle, gherkinDocument }: ITestCaseHookParameter): boolean {
  const idsOf = ({ rule, scenario }: FeatureChild): string[] => {
    const rows = scenario?.examples.flatMap(({ tableBody }) => tableBody.map(({ id }) => id)) ?? []
    return rule?.children.flatMap(idsOf) ?? [...(scenario ? [scenario.id] : []), ...rows]
  }
  const profile = placementOf(pickle.id)?.profile
  const last = gherkinDocument.feature?.children.flatMap(idsOf).findLast((id) => placementOf(id)?.profile === profile)
  return last === pickle.astNodeIds.at(-1)
}

function resultOf(result: TestStepResult | undefined): object {
  const { seconds = 0, nanos = 0 } = result?.duration ?? {}
  const passed = result?.status === 'PASSED' || result?.status === 'SKIPPED'
  return { passed, error: result?.message, duration: seconds * 1000 + nanos / 1e6 }
}

function requestedOf(session: Browser): unknown {
  return Reflect.get(session, 'requestedCapabilities')
}
