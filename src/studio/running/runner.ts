// Carries out one of Studio's runs on the device that the page shows and on any others, and tells of each step.
import { join } from 'node:path'
import { interrupted } from '../../core/message-names'
import { execute } from '../../run/execute'
import { prepare, type Prepared, refuseMistakes } from '../../run/plan/prepare'
import type { WarmPool } from '../../run/warm-pool'
import { loadCodeIn } from '../../run/workers/load-code'
import type { WorkerProcess } from '../../run/workers/worker-process'
import type { Profile } from '../../suite/model'
import { withoutReset } from '../device/session'
import { adoptSecrets } from '../typed-secrets'
import { reportsFolder } from './archive'
import { Follower, type Told } from './follower'
import { stepAt, stepsUntil } from './lone-step'
import type { RunTarget } from './protocol'

export interface Order {
  readonly target: RunTarget
  /** The chosen one first. */
  readonly profiles: readonly string[]
  /** The run's own. */
  readonly folder: string
  readonly secrets: Readonly<Record<string, string>>
  readonly signal: AbortSignal
  tell(told: Told): void
  print(text: string): void
  /** The checks are passed, and a device is about to be asked for. */
  onBegin(): void
}

/** Throws a SuiteError for a suite that cannot run. `hadSession` says whether any scenario got one. */
export async function runOrder(
  { target, profiles, folder, secrets, signal, tell, print, onBegin }: Order,
  warmPool: WarmPool,
  worker: WorkerProcess,
): Promise<{ code: number; problem?: string; hadSession: boolean }> {
  adoptSecrets(secrets)
  const { root } = worker.options
  const paths =
    target.kind === 'tags' ? [] : [target.kind === 'scenario' ? `${target.file}:${target.line}` : target.file]
  // Given no number, each profile has a worker.
  const provided = {
    parallel: profiles.length > 1 ? 0 : 1,
    ...(target.kind === 'tags' && target.tags && { tags: target.tags }),
  }
  const request = { root, paths, on: profiles, profiles: [], provided }
  const prepared = onOneDevice(await prepare(request, 'run', loadCodeIn(worker, request)))
  const step = target.kind === 'step' ? stepAt(prepared, target.file, target.line) : undefined
  const runs = target.kind === 'until' ? stepsUntil(prepared, target.file, target.line) : step && [step.run]
  const planned = runs ? { ...prepared, runs, mistakes: [] } : refuseMistakes(prepared, request)

  const follower = new Follower(folder, prepared.configuration.flat.strict, (told) => tell(structuredClone(told)))
  const sessionPool = step ? { ...warmPool.access, ...withoutReset(warmPool.access) } : warmPool.access
  let hadSession = false
  onBegin()
  const { exitCode, problem } = await execute(planned, {
    ...{ root, request, worker, sessionPool, signal, watching: true, stream: { write: print } },
    folder: join(folder, reportsFolder),
    // A hook that logs in, or cleans up, would not leave the screen as it is.
    withoutHooks: target.kind === 'until' ? 'after' : step !== undefined,
    followed: { page: step?.page, onScreen: (...screen) => follower.keep(...screen) },
    onTrace: (...trace) => follower.noteTrace(...trace),
    onMessage(envelope) {
      // The first step of each scenario is the hook that opens its session.
      hadSession ||= envelope.testStepFinished?.testStepResult.status === 'PASSED'
      follower.add(envelope)
    },
  })
  follower.tellAll()
  return { code: exitCode, problem: problem === interrupted ? undefined : problem, hadSession }
}

/** `everyDevice` has made a profile of each device, and the page shows only one of each written profile. */
function onOneDevice(prepared: Prepared): Prepared {
  const firsts = new Map<string, readonly [part: string, whole: Profile]>()
  const runs = prepared.runs.flatMap((run) => {
    const { narrowed, ...rest } = run.profile
    if (!narrowed) return run
    if (!firsts.has(narrowed.profile)) firsts.set(narrowed.profile, [rest.name, { ...rest, name: narrowed.profile }])
    const [part, profile] = firsts.get(narrowed.profile) ?? []
    return profile && part === rest.name ? { ...run, profile } : []
  })
  return { ...prepared, runs }
}
