// Judges the outcomes of a run by its history: the summary, and what the history is to keep.
import { failedLastTime, type Standing, standingOf } from './history/marks'
import type { History, PastResult } from './history/model'
import { causeOf, type Fault, groupKeyOf, signaturesOf } from './causes'
import type { Outcome, RunRecord } from './record'
import { type Counts, type Failure, type Group, type Scenario, type Summary, summaryVersion } from './summary'

export interface Judgement {
  readonly summary: Summary
  /** By scenario. */
  readonly results: ReadonlyMap<string, { readonly profile: string; readonly result: PastResult }>
}

/** `past` is the history before this run. */
export function judge(record: RunRecord, past: History): Judgement {
  const failures: Failure[] = []
  const fixed: Scenario[] = []
  const results = new Map<string, { profile: string; result: PastResult }>()
  const ran = record.outcomes.filter(({ status }) => status !== 'skipped')
  for (const [id, repetitions] of grouped(ran, (each) => each.id)) {
    const having = (wanted: string): Outcome[] => repetitions.filter(({ status }) => status === wanted)
    const [failed, passed] = [having('failed'), having('passed')]
    const worst = (failed[0] ?? repetitions.find(({ fault }) => fault) ?? repetitions[0]) as Outcome
    const { fault, profile } = worst
    // The first scenarios of a run wait for their sessions, and must not pass for long ones.
    const duration = Math.round(
      repetitions.reduce((sum, each) => sum + each.duration - (each.opening ?? 0), 0) / repetitions.length,
    )
    const status = failed.length > 0 && passed.length > 0 ? 'flaky' : statusOf(worst)
    const result = { run: record.id, at: record.at, status, duration }
    if (!fault) {
      results.set(id, { profile, result })
      if (failedLastTime(past, id)) fixed.push(scenarioOf(worst))
      continue
    }
    const signatures = signaturesOf(fault)
    const standing = standingOf(past, id, status, signatures)
    const since = worst.status === 'passed' ? undefined : (standing.since ?? record.at)
    results.set(id, { profile, result: { ...result, cause: causeOf(fault), signature: signatures[0], since } })
    const bad = repetitions.filter((each) => each.fault).length
    const repeated = repetitions.length > 1 ? { repeated: { times: repetitions.length, failed: bad } } : {}
    failures.push({ ...failureOf(worst, fault, standing), ...repeated })
  }
  failures.sort((one, other) => marks.indexOf(one.mark) - marks.indexOf(other.mark))
  return { summary: summaryOf(record, past, failures, fixed), results }
}

/** How one outcome stands, for those who cannot wait for the end of the run. */
export function failureIn(outcome: Outcome, past: History): Failure | undefined {
  const { id, fault } = outcome
  if (!fault || outcome.status === 'skipped') return undefined
  return failureOf(outcome, fault, standingOf(past, id, statusOf(outcome), signaturesOf(fault)))
}

export function countsOf(outcomes: readonly Outcome[]): Counts {
  const counts = { total: outcomes.length, passed: 0, failed: 0, broken: 0, skipped: 0, quarantined: 0, flaky: 0 }
  for (const { status, quarantined, fault } of outcomes) {
    counts[status === 'failed' && quarantined ? 'quarantined' : status]++
    if (status === 'passed' && fault) counts.flaky++
  }
  return counts
}

/** As in "known since 2026-03-01". */
export function markInWords({ mark, since, repeated }: Failure): string {
  const date = since && localDate(new Date(since))
  const words = mark === 'known' ? `known since ${date}` : date ? `${mark}, failing since ${date}` : mark
  return repeated ? `${words}, failed ${repeated.failed} of ${repeated.times} times` : words
}

const marks = ['new', 'known', 'flaky', 'quarantined']
const outcomes: Readonly<Record<number, Summary['outcome']>> = { 0: 'passed', 1: 'failed', 2: 'wrong', 3: 'broken' }

function summaryOf(record: RunRecord, past: History, failures: Failure[], fixed: Scenario[]): Summary {
  const { id, exitCode, started, problem, duration, dryRun, slowSteps, build } = record
  const counts = countsOf(record.outcomes)
  const nothingPassed = exitCode === 0 && counts.passed === 0 && counts.quarantined > 0
  const previous = past.runs.find((run) => run.selection === record.selection && run.outcome !== 'interrupted')
  return {
    version: summaryVersion,
    id,
    parts: record.parts.length > 1 ? record.parts : undefined,
    outcome: nothingPassed ? 'quarantined' : (outcomes[exitCode] ?? 'interrupted'),
    exitCode,
    started,
    problem,
    startedAt: new Date(record.at).toISOString(),
    duration,
    dryRun,
    profiles: record.profiles.map((each) => ({
      ...each,
      counts: countsOf(record.outcomes.filter(({ profile }) => profile === each.name)),
    })),
    counts,
    brokenAttempts: record.outcomes.reduce((sum, each) => sum + (each.brokenAttempts ?? 0), 0) || undefined,
    failures,
    groups: groupsOf(failures),
    fixed,
    slowSteps,
    previous: previous && {
      outcome: previous.outcome as Summary['outcome'],
      startedAt: new Date(previous.at).toISOString(),
    },
    build,
  }
}

function groupsOf(failures: readonly Failure[]): Group[] {
  const groups = [...grouped(failures, groupKeyOf).values()].sort((one, other) => other.length - one.length)
  return groups.map((members) => {
    const first = members[0] as Failure
    return { cause: causeOf(first), category: first.category, failures: members.map(({ id }) => id) }
  })
}

function statusOf({ status, fault }: Outcome): PastResult['status'] {
  return status === 'failed' || status === 'broken' ? status : fault ? 'flaky' : 'passed'
}

function failureOf(outcome: Outcome, fault: Fault, { mark, since }: Standing): Failure {
  return {
    ...scenarioOf(outcome),
    status: outcome.status as Failure['status'],
    ...fault,
    mark: outcome.quarantined && outcome.status !== 'broken' ? 'quarantined' : mark,
    since: since === undefined ? undefined : new Date(since).toISOString(),
    owner: outcome.owner,
  }
}

function scenarioOf({ id, scenario, feature, file, line, platform, profile }: Scenario): Scenario {
  return { id, scenario, feature, file, line, platform, profile }
}

function grouped<Item>(items: readonly Item[], keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>()
  for (const item of items) {
    const key = keyOf(item)
    if (!groups.get(key)?.push(item)) groups.set(key, [item])
  }
  return groups
}

function localDate(date: Date): string {
  return new Date(date.getTime() - date.getTimezoneOffset() * 60_000).toISOString().slice(0, 10)
}
