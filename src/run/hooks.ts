// Trellis's own support code: the built-in steps, and the hooks that give each scenario its session.
import {
  After,
  AfterAll,
  AfterStep,
  Before,
  DataTable,
  defineStep,
  type IWorld,
  setDefaultTimeout,
} from '@cucumber/cucumber'
import type { Pickle } from '@cucumber/messages'
import { StepFailure } from '../platform/device'
import { closingHook } from '../report/names'
import type { SessionSource } from '../devices/session-pool'
import type { Definitions } from '../steps/definitions'
import { argumentsOf, phrases } from '../steps/phrases'
import { runPhrase } from '../steps/resolving'
import { foresee } from '../steps/foresight'
import { readPages } from '../suite/locators/read'
import { placementOf } from '../core/run-id'
import { context as runState, sessionServerVariable } from './context'
import { runInnerStep } from './inner-steps'
import { remoteSessionSource } from './session-server'
import { startScenarioSession, type ScenarioSession } from './scenario-session'
import { Unplanned } from './unplanned'
import { startWorker } from './worker-start'

startWorker()

export const scenarioSessions = new WeakMap<object, ScenarioSession>()

/** Called before the suite's code is loaded, so that these hooks are the first to start and the last to end. */
export function defineOwnSupport(definitions: () => Definitions): void {
  // Cucumber's 5 s would cut short a wait that is about to explain itself.
  setDefaultTimeout(5 * 60_000)
  const unplanned = runState.trellisRuns ? undefined : new Unplanned(process.cwd())

  const cast = async (pickle: Pickle): Promise<{ sessionSource: SessionSource; profile: string } | undefined> => {
    const profile = placementOf(pickle.id)?.profile
    return profile === undefined
      ? unplanned?.cast(pickle)
      : {
          sessionSource: runState.sessionSource ?? remoteSessionSource(process.env[sessionServerVariable] ?? ''),
          profile,
        }
  }

  Before({ name: 'Open the session and reset the app', ...unhurried }, async function ({ pickle }) {
    const place = await cast(pickle)
    if (!place) return 'skipped'
    const pages = (runState.pages ??= readPages(process.cwd()).pages)
    const scenarioSession = await startScenarioSession(this, {
      ...place,
      feature: pickle.uri,
      scenario: pickle.name,
      pages,
      runStep: (...step) => runInnerStep(definitions(), this, ...step),
    })
    scenarioSessions.set(this, scenarioSession)
    foresee(scenarioSession.context, pickle.steps, definitions())
    runState.follower?.entered(scenarioSession)
    return undefined
  })

  AfterStep(unhurried, async function ({ result, pickle, pickleStep }) {
    const scenarioSession = scenarioSessions.get(this)
    if (!scenarioSession || scenarioSession.lost) return
    const rest = pickle.steps.slice(pickle.steps.indexOf(pickleStep) + 1)
    foresee(scenarioSession.context, rest, definitions())
    if (result?.status === 'FAILED') await scenarioSession.evidence.showScreen()
    if (result?.status === 'SKIPPED') return
    await scenarioSession.evidence.afterStep()
    await runState.follower?.afterStep(scenarioSession)
    // An earlier crash fails the step that follows it.
    const crash = rest.length === 0 && result?.status === 'PASSED' && (await scenarioSession.context.device.crash?.())
    if (crash) throw new StepFailure(`${crash}\nIf the app is meant to end here, add the step: I close the app`)
  })

  After({ name: closingHook, ...unhurried }, async function ({ result }) {
    const scenarioSession = scenarioSessions.get(this)
    const failed = result?.status === 'FAILED'
    try {
      if (failed && !scenarioSession?.lost) await scenarioSession?.evidence.showScreen()
      await scenarioSession?.evidence.close(failed)
    } finally {
      await scenarioSession?.leave(result)
    }
  })

  if (unplanned) AfterAll(unhurried, () => unplanned.close())

  for (const phrase of phrases) {
    const code = async function (this: IWorld, ...args: unknown[]): Promise<void> {
      const table = args.find((arg) => arg instanceof DataTable)?.raw()
      const use = { phrase, given: argumentsOf(phrase, args as string[]) }
      await runPhrase(use, (scenarioSessions.get(this) as ScenarioSession).context, {}, table)
    }
    const length = phrase.slots.length + (phrase.step.table ? 1 : 0)
    defineStep(phrase.pattern, unhurried, Object.defineProperty(code, 'length', { value: length }))
  }
}

/** Each of their waits and requests has a limit of its own. */
const unhurried = { timeout: -1 }
