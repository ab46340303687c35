// Tests one build, and keeps count of the attempts that came to no verdict.
import { wallTime } from '../../core/clock'
import { type News, oneLine, versionOf } from '../../report/alarms/notice'
import { unstarted } from '../../report/alarms/unstarted'
import type { Summary } from '../../report/summary'
import { exitCodes } from '../../core/exit-codes'
import { SuiteError } from '../../core/mistake'
import type { Identity } from './build'
import type { Memory } from './memory'
import { chosenProfiles } from './profiles'
import type { Offer, Source } from './sources'
import { runTier } from './tier'
import type { Turn } from './turn'

export interface Watch {
  readonly root: string
  readonly source: Source
  readonly on: readonly string[]
  readonly tier?: string
  /** More flags for each run. */
  readonly flags: readonly string[]
  readonly signal: AbortSignal
  say(line: string): void
  /** For how things stand, which need not be said again at each look. */
  note(line: string): void
  /** Sends the alarms, and gives false if it is worth trying again because none got through. */
  report(news: Pick<News, 'summary' | 'app' | 'remark'>): Promise<boolean>
}

export interface Round extends Watch {
  readonly again: boolean
  readonly turn: Turn
  readonly memory: Memory
  /** The newest builds that are damaged, and no longer being written. */
  readonly damaged: string[]
}

export interface FoundBuild {
  readonly offer: Offer
  readonly identity: Identity
  /** There when it is due. */
  readonly copy?: string
}

/** When the build is due. The first retry comes at once, and later ones after 2, 4, 8… minutes, up to an hour. */
export function nextAttempt(round: Round, identity: Identity): number {
  if (!hasProfile(round, identity)) return Infinity
  const trial = round.memory.trial(keyOf(round, identity))
  if (!trial || round.again) return 0
  if (trial.verdict) return Infinity
  // The clock may have been put back since.
  return trial.attempts < 2 || trial.at > wallTime() ? 0 : trial.at + Math.min(2 ** (trial.attempts - 1), 60) * 60_000
}

/** Says why a build is not due, and gives the exit code. */
export function standing(round: Round, { offer, identity }: FoundBuild): number {
  const { verdict } = round.memory.trial(keyOf(round, identity)) ?? {}
  const due = nextAttempt(round, identity)
  if (verdict) round.note(`Nothing new: ${labelOf(identity)} has been tested, and ${verdict}.`)
  else if (due === Infinity) round.note(`${offer.name} is not tested: no chosen profile is for ${identity.platform}.`)
  else
    round.note(
      `${labelOf(identity)} has no verdict yet. It is tried after ${new Date(due).toISOString()}, or with --again.`,
    )
  return due === Infinity ? exitCodes.passed : exitCodes.broken
}

/** Gives the exit code. */
export async function tryOut(round: Round, found: FoundBuild, copy: string): Promise<number> {
  const { memory, signal } = round
  const { identity, offer } = found
  const key = keyOf(round, identity)
  const before = memory.trial(key) ?? { key, attempts: 0, told: false, at: wallTime() }
  const trial = { key, attempts: before.attempts + 1, told: before.told, at: wallTime() }
  // First, so that a build which takes the machine down with it is not tried at every look.
  memory.noteTrial(trial)
  round.say(`Testing ${labelOf(identity)}, from ${offer.name}`)
  const remarks: string[] = []
  const summary = await installAndRun(round, found, copy, remarks).catch((error: Error) => {
    if (!signal.aborted) round.say(error.message)
    const problem = unstarted(error.message)
    return error instanceof SuiteError
      ? ({ ...problem, outcome: 'wrong', exitCode: exitCodes.wrong } as const)
      : problem
  })
  const { outcome, counts } = summary
  const verdict =
    summary.exitCode > exitCodes.failed || counts.passed + counts.failed + counts.quarantined === 0
      ? undefined
      : outcome === 'passed'
        ? 'passed'
        : 'failed'
  if (!verdict && signal.aborted) {
    memory.noteTrial(before)
    return exitCodes.interrupted
  }
  const app = { id: identity.id, version: identity.version, build: identity.build, file: offer.name }
  if (verdict) {
    memory.noteTrial({ key, verdict, attempts: 0, told: false, at: wallTime() })
    await round.report({ summary, app, remark: remarks.map((each) => oneLine(each)).join('\n') })
    return summary.exitCode
  }
  round.say(`${labelOf(identity)} has no verdict, and will be tried again.`)
  const remark = 'The watcher keeps trying, and writes again when this build has a verdict.'
  memory.noteTrial({ ...trial, at: wallTime(), told: trial.told || (await round.report({ summary, app, remark })) })
  return outcome === 'wrong' ? exitCodes.wrong : exitCodes.broken
}

async function installAndRun(
  round: Round,
  { identity, offer }: FoundBuild,
  copy: string,
  remarks: string[],
): Promise<Summary> {
  const { root, on, tier, flags, turn, signal } = round
  const { platform, id, activity } = identity
  const build = { platform, id, activity, label: labelOf(identity), copy, origin: offer.origin }
  const profiles = chosenProfiles(root, on, platform)
  const { install } = await import('./install.js')
  const { devices, faults } = await install(root, build, profiles, signal, (news) => round.say(news))
  signal.throwIfAborted()
  for (const line of [`Installed on ${devices} ${devices === 1 ? 'device' : 'devices'}`, ...faults]) round.say(line)
  remarks.push(...faults)
  const selection = [...(tier ? [`--profile=${tier}`] : []), ...profiles.map(({ name }) => `--on=${name}`)]
  return runTier(root, build, [...selection, ...flags], turn, signal)
}

/** A profile with a mistake counts, so that the mistake is met and raises an alarm. */
function hasProfile({ root, on }: Round, { platform }: Identity): boolean {
  try {
    return chosenProfiles(root, on, platform).length > 0
  } catch {
    return true
  }
}

function keyOf({ tier, on }: Round, { sha256 }: Identity): string {
  return [sha256, tier ?? 'default', ...on.toSorted()].join(' ')
}

function labelOf(identity: Identity): string {
  return `${identity.id} ${versionOf(identity)}`
}
