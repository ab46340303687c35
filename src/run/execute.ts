// Runs a checked plan from the first server to the last report, and gives the exit code.
import { join } from 'node:path'
import type { Envelope } from '@cucumber/messages'
import type { ScenarioRun } from '../check/subject'
import { isStepRunning } from '../page/activity'
import { adapterFor } from '../platform'
import type { ProgressPlan } from '../report/progress'
import { Reports } from '../report/reports'
import { statusLineVariable } from '../report/status-line'
import { type Tally, Terminal } from '../report/terminal'
import { EnvironmentError } from '../session/errors'
import { Lab } from '../session/lab'
import { SuiteError } from '../suite/mistake'
import type { Profile } from '../suite/model'
import { context, lenderVariable } from './context'
import { formatsToStdout, runPlan } from './cucumber'
import { exitCodes } from './exit-codes'
import { serveLender } from './lending'
import type { Prepared } from './prepare'
import { onInterrupt } from './signals'
import { asMistake } from './suite-code'
import { Workers } from './workers'

export interface ExecuteOptions {
  readonly root: string
  readonly headed: boolean
  /** Called right after the run's first line has been printed. */
  onBegin?(): void
}

/** How the run came to its end. `reason` is for the scenarios that it left without a verdict. */
interface Ending {
  readonly code: number
  readonly reason: string
  readonly complaint?: string
}

export async function execute(prepared: Prepared, { root, headed, onBegin }: ExecuteOptions): Promise<number> {
  const { dryRun, strict, parallel, shard } = prepared.configuration.flat
  const runs = shardOf(prepared.runs, shard)
  const seats = seatsFor(runs, parallel)
  const profiles = [...seats.keys()]
  const total = [...seats.values()].reduce((sum, count) => sum + count, 0)
  const workerCount = dryRun ? 1 : Math.min(total, parallel || total)

  const command = process.env.npm_lifecycle_event === 'bdd' ? 'npm run bdd --' : 'npx trellis run'
  const terminal = new Terminal({
    stream: formatsToStdout(prepared) ? process.stderr : process.stdout,
    root,
    command,
    dryRun,
  })
  const folder = join(root, 'reports')
  const reports = openReports(folder, terminal, { profiles, strict })
  const lab = new Lab((platform) => adapterFor(platform).launch, { root, headed })
  const workers = new Workers()
  const started = Date.now()
  const interrupted = new Promise<Ending>((resolve) =>
    onInterrupt(() => resolve({ code: exitCodes.interrupted, reason: 'The run was interrupted.' })),
  )
  const release = guardAgainstExit()

  terminal.begin(runs.length, profiles)
  onBegin?.()
  const plan = { profiles: loadsOf(runs, seats), workers: workerCount, waitingFor: () => lab.waitingFor() }
  // One of Cucumber's formatters may draw its own.
  const live = !dryRun && !formatsToStdout(prepared) && terminal.follow(plan)
  if (!dryRun) for (const [profile, count] of seats) lab.prepare(profile, count)
  context.lender = lab
  context.seats = new Map([...seats].map(([{ name }, count]) => [name, count]))
  const lending = workerCount > 1 ? await serveLender(lab) : undefined

  let hookFailure: string | undefined
  const onMessage = (envelope: Envelope): void => {
    const { result } = envelope.testRunHookFinished ?? {}
    if (result?.status === 'FAILED') hookFailure ??= `A BeforeAll or AfterAll hook failed: ${result.exception?.message}`
    reports.add(envelope)
  }
  const cutShort = (complaint: string, code: number): Ending => ({
    code: hookFailure ? exitCodes.failed : code,
    reason: hookFailure ?? complaint,
    complaint: hookFailure ?? complaint,
  })
  let stray: Ending | undefined
  const threw = new Promise<Ending>((resolve) =>
    onStrayError((error) =>
      resolve((stray ??= cutShort(asMistake(error, root, strayRemedy).message, exitCodes.failed))),
    ),
  )
  const ending = await Promise.race([
    interrupted,
    threw,
    workers.died.then((how) => cutShort(`A worker process ${how} in the middle of its work.`, exitCodes.broken)),
    runPlan(prepared, {
      root,
      runs,
      workers: lending ? workerCount : 0,
      env: { ...process.env, [lenderVariable]: lending?.url, [statusLineVariable]: live ? '1' : undefined },
      onMessage,
    }).then(
      (success): Ending =>
        hookFailure
          ? cutShort('', 0)
          : { code: success ? exitCodes.passed : exitCodes.failed, reason: 'The run ended without it.' },
      (error: unknown) =>
        cutShort(
          asMistake(error, root, "Correct the command line or Cucumber's configuration.").message,
          exitCodes.wrong,
        ),
    ),
  ])

  const stopped = ending.code === exitCodes.interrupted
  const closing = reports.close(stopped ? 'skipped' : 'broken', ending.reason)
  await workers.stop()
  lending?.close()
  const [tally] = await Promise.all([closing, lab.close()])
  if (stopped || (ending.complaint && tally.broken === 0)) terminal.print('', ending.complaint ?? ending.reason)
  if (stray && stray !== ending && !stopped) terminal.print('', stray.reason)
  terminal.end(tally, Date.now() - started, folder)
  release()
  const code = exitCodeOf(stopped ? ending : (stray ?? ending), tally, dryRun)
  if (code === exitCodes.wrong && !ending.complaint)
    terminal.print('Every scenario was skipped, so nothing was tested.')
  return code
}

function exitCodeOf({ code, complaint }: Ending, { passed, failed, broken }: Tally, dryRun: boolean): number {
  if (code === exitCodes.interrupted) return code
  if (failed > 0) return exitCodes.failed
  if (complaint) return code
  if (broken > 0) return exitCodes.broken
  return code === exitCodes.passed && passed === 0 && !dryRun ? exitCodes.wrong : code
}

/** As Cucumber shards: every nth, here of the planned runs. */
function shardOf(runs: readonly ScenarioRun[], shard: string): readonly ScenarioRun[] {
  if (!shard) return runs
  const [index = 1, count = 1] = shard.split('/').map(Number)
  const own = runs.filter((_, position) => position % count === index - 1)
  if (own.length > 0) return own
  throw new SuiteError({
    cause: `Shard ${shard} gets none of the ${runs.length} selected scenarios.`,
    remedy: 'Count shards from 1, and use no more of them than there are scenarios.',
  })
}

/** How many sessions each profile gets: never more than it has scenarios. */
function seatsFor(runs: readonly ScenarioRun[], parallel: number): Map<Profile, number> {
  const seats = new Map<Profile, number>()
  for (const { profile } of runs) {
    const { devices, platform } = profile
    const offered =
      devices !== 'auto'
        ? typeof devices === 'number'
          ? devices
          : devices.length
        : adapterFor(platform).launch.shareable
          ? parallel || 1
          : 1
    seats.set(profile, Math.min((seats.get(profile) ?? 0) + 1, offered, parallel || Infinity))
  }
  return seats
}

function loadsOf(runs: readonly ScenarioRun[], seats: ReadonlyMap<Profile, number>): ProgressPlan['profiles'] {
  const scenariosOn = (profile: Profile): number => runs.filter((run) => run.profile === profile).length
  return new Map(
    [...seats].map(([profile, count]) => [profile.name, { scenarios: scenariosOn(profile), seats: count }]),
  )
}

function openReports(...args: ConstructorParameters<typeof Reports>): Reports {
  try {
    return new Reports(...args)
  } catch (error) {
    throw new EnvironmentError(`The reports cannot be written: ${(error as Error).message}`)
  }
}

const strayRemedy = 'This was thrown when no step was running. Let the step that starts it wait for it.'

/** While a step runs, Cucumber listens too, and fails that step. */
function onStrayError(handle: (error: unknown) => void): void {
  process.on('uncaughtException', (error) => isStepRunning() || handle(error))
}

/** A step that calls process.exit(0) must not make the run look green. */
function guardAgainstExit(): () => void {
  const guard = (code: number): void => {
    if (code === exitCodes.interrupted) return
    process.stderr.write('The process ended in the middle of the run, so some scenarios have no verdict.\n')
    process.exitCode = exitCodes.broken
  }
  process.on('exit', guard)
  return () => process.off('exit', guard)
}
