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
import type { Lender } from '../session/lab'
import type { Definitions } from '../steps/definitions'
import { argumentsOf, phrases } from '../steps/phrases'
import { runPhrase } from '../steps/resolving'
import { foresee } from '../steps/foresight'
import { readPages } from '../suite/pages'
import { placementOf } from '../suite/run-id'
import { context, lenderVariable } from './context'
import { runInnerStep } from './inner-steps'
import { remoteLender } from './lending'
import { enterStage, type Stage } from './stage'
import { Unplanned } from './unplanned'
import { startWorker } from './worker-start'

startWorker()

export const stages = new WeakMap<object, Stage>()

/** Called before the suite's code is loaded, so that these hooks are the first to start and the last to end. */
export function defineOwnSupport(definitions: () => Definitions): void {
  // Cucumber's 5 s would cut short a wait that is about to explain itself.
  setDefaultTimeout(5 * 60_000)
  const unplanned = context.trellisRuns ? undefined : new Unplanned(process.cwd())

  const cast = async (pickle: Pickle): Promise<{ lender: Lender; profile: string } | undefined> => {
    const profile = placementOf(pickle.id)?.profile
    return profile === undefined
      ? unplanned?.cast(pickle)
      : { lender: context.lender ?? remoteLender(process.env[lenderVariable] ?? ''), profile }
  }

  Before({ name: 'Open the session and reset the app', ...unhurried }, async function ({ pickle }) {
    const place = await cast(pickle)
    if (!place) return 'skipped'
    const pages = (context.pages ??= readPages(process.cwd()).pages)
    const stage = await enterStage(this, {
      ...place,
      feature: pickle.uri,
      scenario: pickle.name,
      pages,
      runStep: (...step) => runInnerStep(definitions(), this, ...step),
    })
    stages.set(this, stage)
    foresee(stage.scene, pickle.steps, definitions())
    context.follower?.entered(stage)
    return undefined
  })

  AfterStep(unhurried, async function ({ result, pickle, pickleStep }) {
    const stage = stages.get(this)
    if (!stage || stage.lost) return
    const rest = pickle.steps.slice(pickle.steps.indexOf(pickleStep) + 1)
    foresee(stage.scene, rest, definitions())
    if (result?.status === 'FAILED') await stage.evidence.showScreen()
    if (result?.status === 'SKIPPED') return
    await stage.evidence.afterStep()
    await context.follower?.afterStep(stage)
    // An earlier crash fails the step that follows it.
    const crash = rest.length === 0 && result?.status === 'PASSED' && (await stage.scene.device.crash?.())
    if (crash) throw new StepFailure(`${crash}\nIf the app is meant to end here, add the step: I close the app`)
  })

  After({ name: closingHook, ...unhurried }, async function ({ result }) {
    const stage = stages.get(this)
    const failed = result?.status === 'FAILED'
    try {
      if (failed && !stage?.lost) await stage?.evidence.showScreen()
      await stage?.evidence.close(failed)
    } finally {
      await stage?.leave(result)
    }
  })

  if (unplanned) AfterAll(unhurried, () => unplanned.close())

  for (const phrase of phrases) {
    const code = async function (this: IWorld, ...args: unknown[]): Promise<void> {
      const table = args.find((arg) => arg instanceof DataTable)?.raw()
      const use = { phrase, given: argumentsOf(phrase, args as string[]) }
      await runPhrase(use, (stages.get(this) as Stage).scene, {}, table)
    }
    const length = phrase.slots.length + (phrase.step.table ? 1 : 0)
    defineStep(phrase.pattern, unhurried, Object.defineProperty(code, 'length', { value: length }))
  }
}

/** Each of their waits and requests has a limit of its own. */
const unhurried = { timeout: -1 }
