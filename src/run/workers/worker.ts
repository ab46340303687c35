// The program of a worker: the only process that loads the suite's code and runs its scenarios.
import type { GherkinDocument } from '@cucumber/messages'
import { setImmediate, within } from '../../core/clock'
import { assemble } from '../../cucumber/assemble'
import { asMistake } from '../../cucumber/code/as-mistake'
import { type Configuration, sendable } from '../../cucumber/configuration'
import type { Library } from '../../cucumber/internals'
import { withOwnHooksOnly } from '../../cucumber/library'
import { loadSuiteCode, preloadCucumber } from '../../cucumber/load'
import { OwnSupport, type ScenarioHost } from '../../cucumber/own-support'
import { ScenarioRunner } from '../../cucumber/scenario-runner'
import { placementOf } from '../../core/run-id'
import { endStep } from '../../page/activity'
import { resetBrowsersAhead } from '../../platform/web/reset/ahead'
import { giveWayToStatusLine } from '../../report/terminal/status-line'
import type { ScenarioSession } from '../../scenario/session'
import { concealOutput } from '../../secrets/output'
import { keepSecret, onSecret } from '../../secrets/secrets'
import type { Needs } from '../../suite/model'
import { channelToParent } from '../../system/channel'
import { replaceEnvironment } from '../../system/environment'
import { typedInterrupt } from '../../system/terminal'
import { loadWebdriverIO } from '../../webdriver/webdriverio'
import { pausesAtFailures } from '../plan/pausing'
import type { ParentCalls, RunOrder, WorkerCalls } from './protocol'
import { Supervision } from './supervision'

const root = process.cwd()
let loaded: { readonly library: Library; readonly configuration: Configuration }
let run: RunOrder
let runner: ScenarioRunner
let document: GherkinDocument
let needs: Needs | undefined
let testCaseId: string
let latest: ScenarioSession | undefined

const calls: WorkerCalls = {
  async warmUp() {
    preloadCucumber()
    await Promise.all([import('ws'), loadWebdriverIO()])
  },

  async load(given, env) {
    replaceEnvironment(env)
    const { library, code } = await loadSuiteCode(root, given, ownSupport)
    loaded = { library, configuration: code.configuration }
    supervision.loaded(library.defaultTimeout)
    return { ...code, configuration: sendable(code.configuration), env: { ...process.env } }
  },

  assemble(runId, pickles, withoutHooks) {
    const { library, configuration } = loaded
    ownSupport.addSteps(new Set(pickles.flatMap(({ steps }) => steps.map(({ text }) => text))))
    return assemble(withoutHooks ? withOwnHooksOnly(library, withoutHooks) : library, configuration, runId, pickles)
  },

  canAssign: (pickle, running) => loaded.library.parallelCanAssign(pickle, running),

  begin(order) {
    run = order
    if (order.statusLine) giveWayToStatusLine()
    runner = new ScenarioRunner(loaded.library, {
      ...{ ...order, root, configuration: loaded.configuration, limited: supervision.limited },
      emit: (envelope) => void parent.message.asEvent(envelope),
      async triesAgain(step, message) {
        if (!pausesAtFailures() || !latest || latest.lost) return false
        // A step that has timed out is still running, and its limit must not end this process.
        supervision.ended()
        endStep()
        return latest.pause(`${step}\n${message}`)
      },
      failed(result) {
        supervision.ended()
        void parent.failed.asEvent(result)
      },
    })
  },

  async hooks(when, targets) {
    const remedy = `Correct this ${when === 'before' ? 'BeforeAll' : 'AfterAll'} hook.`
    const complaints = (await runner.hooks(when, targets)).map((error) => asMistake(error, root, remedy).message)
    // What a hook has left for the next turn may still throw.
    await new Promise((resolve) => setImmediate(resolve))
    // While the first session opens.
    if (when === 'before' && ownSupport.hasCode && !loaded.configuration.flat.dryRun)
      setImmediate(() => void loadWebdriverIO().catch(() => undefined))
    return complaints.length > 0 ? `A BeforeAll or AfterAll hook failed:\n${complaints.join('\n\n')}` : undefined
  },

  attempt(order, given) {
    needs = order.needs
    testCaseId = order.testCase.id
    ownSupport.addSteps(order.pickle.steps.map(({ text }) => text))
    return runner.attempt({ ...order, gherkinDocument: (document = given ?? document) })
  },

  async leaveSessions(interrupted) {
    // Studio shows the app as the run has left it.
    if (!interrupted) return run.followed ? undefined : resetBrowsersAhead()
    endStep()
    await latest?.restore()
  },

  keepSecrets: (values) => values.forEach(keepSecret),
}

const parent = channelToParent<ParentCalls>(calls)
const supervision = new Supervision(root, parent)

const host: ScenarioHost = {
  limited: supervision.limited,
  place: ({ id }) =>
    Promise.resolve({
      sessionSource: parent,
      profile: placementOf(id)?.profile ?? '',
      pages: run.pages,
      needs,
      store: parent,
      mayTrace: true,
    }),
  entered(session) {
    latest = session
    session.context.currentPage = run.followed?.page
  },
  async afterStep({ device }) {
    // A screen that cannot be had, as under a dialog, fails nothing.
    const picture = run.followed && (await within(10_000, device.screenshot()).catch(() => undefined))
    if (picture) await parent.screen(picture, testCaseId)
  },
}
const ownSupport = new OwnSupport(host)

concealOutput()
onSecret((value) => void parent.keepSecrets.asEvent([value]))
// Ctrl-C reaches every process of the terminal, and it is for the parent to end this one.
for (const signal of ['SIGINT', 'SIGHUP', 'SIGBREAK']) process.on(signal, () => undefined)
process.on(typedInterrupt, () => void parent.interrupt.asEvent())
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined)
