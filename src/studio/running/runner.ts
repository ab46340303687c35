// The process of one of Studio's runs. It loads all that it can, waits for its order, and tells of each step.
import { join } from 'node:path'
import { sleep } from '../../core/clock'
import { interrupted } from '../../report/names'
import { context as runState } from '../../run/context'
import { execute } from '../../run/execute'
import { exitCodes } from '../../core/exit-codes'
import { prepare, type Prepared } from '../../run/prepare'
import { concealOutput } from '../../run/secret-sharing'
import { onInterrupt } from '../../run/signals'
import type { ScenarioSession } from '../../run/scenario-session'
import { linkToPool } from '../../run/warm/link'
import { warmUp } from '../../run/warm/warm-up'
import { driverMessage } from '../../webdriver/errors'
import { SuiteError } from '../../core/mistake'
import type { Profile } from '../../suite/model'
import { keepSecretVariables } from '../../suite/secret-sources'
import { conceal } from '../../secrets/secrets'
import { withoutReset } from '../device/session'
import { findingsOf } from '../editing/findings'
import { endStep } from '../stopping'
import { adoptSecrets } from '../typed-secrets'
import { reportsFolder } from './archive'
import { Follower, type Told } from './follower'
import { stepAt } from './lone-step'
import type { RunTarget, RunView } from './protocol'

export interface Order {
  readonly target: RunTarget
  readonly profile: Profile
  /** The run's own. */
  readonly folder: string
  readonly secrets: Readonly<Record<string, string>>
}

/** `code` comes last, unless the suite's code ends the process. `device` says that one has been asked for, and then that a scenario has got it. */
export type News =
  | Told
  | Partial<Pick<RunView, 'findings' | 'problem'>>
  | { readonly code: number }
  | { readonly device: 'asked' | 'had' }

const root = process.cwd()
const link = linkToPool<Order, News>()

async function run({ target, profile, folder, secrets }: Order): Promise<number> {
  adoptSecrets(secrets)
  keepSecretVariables(root)
  concealOutput()
  const paths =
    target.kind === 'tags' ? [] : [target.kind === 'scenario' ? `${target.file}:${target.line}` : target.file]
  // With one session the scenarios run in this process, and on the device that the page shows.
  const provided = { parallel: 1, ...(target.kind === 'tags' && target.tags && { tags: target.tags }) }
  const prepared = onOneDevice(
    await prepare({ root, paths, on: [profile.name], profiles: [], provided }, 'run'),
    profile,
  )
  const step = target.kind === 'step' ? stepAt(prepared, target.file, target.line) : undefined
  if (!step && prepared.mistakes.some(({ warning }) => !warning)) throw new SuiteError(...prepared.mistakes)
  if (step) leaveOutHooks(prepared)

  const follower = new Follower(folder, prepared.configuration.flat.strict, (told) => void link.tell(told))
  let latest: ScenarioSession | undefined
  runState.follower = {
    entered(scenarioSession) {
      latest = scenarioSession
      scenarioSession.context.currentPage = step?.page
      void link.tell({ device: 'had' })
    },
    afterStep: ({ context }) => follower.photograph(context.device),
  }
  onInterrupt(endStep)
  await link.tell({ device: 'asked' })
  const code = await execute(step ? { ...prepared, runs: [step.run] } : prepared, {
    root,
    sessionPool: step ? { ...link.sessionPool, ...withoutReset(link.sessionPool) } : link.sessionPool,
    watching: true,
    folder: join(folder, reportsFolder),
    onMessage: (envelope) => follower.add(envelope),
    onEnd: ({ problem }) => void (problem === interrupted || link.tell({ problem })),
  })
  follower.tellAll()
  // The session outlives a scenario that was cut short, and so would what that has changed on the device.
  if (code === exitCodes.interrupted)
    await Promise.race([latest?.context.device.restore?.().catch(() => undefined), sleep(2000)])
  return code
}

/** `everyDevice` has made a profile of each device, and the page shows only one. */
function onOneDevice(prepared: Prepared, profile: Profile): Prepared {
  const first = prepared.runs[0]?.profile
  if (!first || first.name === profile.name) return prepared
  return { ...prepared, runs: prepared.runs.flatMap((run) => (run.profile === first ? { ...run, profile } : [])) }
}

/** A hook that logs in, or cleans up, would not leave the screen as it is. */
function leaveOutHooks({ support }: Prepared): void {
  const library = support as unknown as Record<`${'before' | 'after'}TestCaseHookDefinitions`, unknown[]>
  // Trellis's own is defined first.
  for (const hooks of [library.beforeTestCaseHookDefinitions, library.afterTestCaseHookDefinitions]) hooks.splice(1)
}

async function main(): Promise<never> {
  await warmUp(root)
  let last: News = {}
  const code = await link.order.then(run).catch((error: unknown) => {
    last =
      error instanceof SuiteError
        ? { findings: findingsOf(root, error.mistakes) }
        : { problem: conceal(driverMessage(error)) }
    return error instanceof SuiteError ? exitCodes.wrong : exitCodes.broken
  })
  await Promise.all([link.tell(last), link.tell({ code }), new Promise((flushed) => process.stdout.write('', flushed))])
  process.exit(code)
}

void main()
