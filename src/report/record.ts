// All that a run's summary is made from. It is kept with the results, so that runs can be merged and judged later.
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fields, flag, listOf, number, oneOf, optional, text } from './history/shape'
import { SuiteError } from '../core/mistake'
import { platforms } from '../suite/model'
import { digest, type Fault } from './causes'
import type { Status } from './results'
import type { Build, ProfileSummary, Scenario, SlowStep } from './summary'

export const recordFile = 'trellis-run.json'
/** Beside it until the run ends: an outcome on each line, so that a run that is killed loses none. */
export const journalFile = 'trellis-run.ndjson'

export interface RunRecord extends RunFacts {
  readonly version: 1
  readonly exitCode: number
  readonly started: boolean
  readonly problem?: string
  readonly duration: number
  readonly profiles: readonly Omit<ProfileSummary, 'counts'>[]
  readonly outcomes: readonly Outcome[]
  readonly slowSteps: readonly SlowStep[]
  /** Only until the run ends: how many scenarios it has. */
  readonly planned?: number
}

export interface Shard {
  /** From 1. */
  readonly index: number
  readonly count: number
  /** The same for shards that were cut from the same list of scenarios. */
  readonly plan: string
  /** Those of the whole list. */
  readonly profiles: readonly string[]
}

/** What is known of a run before it starts. */
export interface RunFacts {
  readonly id: string
  readonly parts: readonly string[]
  readonly at: number
  readonly selection: string
  readonly dryRun: boolean
  /** Whether it belongs in the history. */
  readonly remembered: boolean
  readonly build?: Build
  readonly shard?: Shard
}

/** What became of a scenario in the end. */
export interface Outcome extends Scenario {
  readonly status: Status
  readonly quarantined: boolean
  readonly duration: number
  /** How much of that went into waiting for a session and resetting the app. */
  readonly opening?: number
  readonly retries: number
  /** Of the retries, those that followed a fault of the lab. */
  readonly brokenAttempts?: number
  /** From 1, under `--repeat`. */
  readonly repetition?: number
  readonly owner?: string
  /** After a pass on a retry, that of the first attempt. */
  readonly fault?: Fault
}

/** Undefined for results that have none, such as those of another tool. */
export function readRecord(results: string): RunRecord | undefined {
  const record = readStored<RunRecord>(join(results, recordFile), isRecord)
  if (record?.planned === undefined) return record
  const outcomes = journalIn(results)
  const subject = record.shard ? `Shard ${record.shard.index}/${record.shard.count}` : 'It'
  const extent = `${subject} is incomplete: ${outcomes.length} of its ${record.planned} scenarios have a verdict.`
  const failed = outcomes.some(({ status, quarantined }) => status === 'failed' && !quarantined)
  return { ...record, outcomes, problem: `${record.problem} ${extent}`, exitCode: failed ? 1 : record.exitCode }
}

/** Undefined if there is no such file. */
export function readStored<Stored>(file: string, hasShape: (value: unknown) => boolean): Stored | undefined {
  let value: { version?: unknown } | undefined
  try {
    value = JSON.parse(readFileSync(file, 'utf8').replace(/^\ufeff/, '')) as typeof value
  } catch (error) {
    if (/^(ENOENT|ENOTDIR)$/.test((error as NodeJS.ErrnoException).code ?? '')) return undefined
  }
  if (hasShape(value)) return value as Stored
  throw new SuiteError(
    Number(value?.version) > 1
      ? { cause: `${file} is from a newer Trellis.`, remedy: 'Update Trellis.' }
      : { cause: `${file} is damaged.`, remedy: 'Fetch that folder again, or run its scenarios again.' },
  )
}

/** As in Allure, a scenario that is in several of them counts once, and its earlier results are its retries. */
export function mergeRecords(given: readonly RunRecord[]): RunRecord {
  const records = [...new Map(given.map((each) => [each.id, each])).values()].sort((one, other) => one.at - other.at)
  const first = records[0] as RunRecord
  if (records.length === 1) return first
  const outcomes = new Map<string, Outcome>()
  const ends = new Map<string, number>()
  for (const { at, duration, outcomes: own } of records) {
    for (const outcome of own) {
      const key = keyOf(outcome)
      const earlier = outcomes.get(key)
      if (earlier && outcome.status === 'skipped') continue
      // A job that ran at the same time, as in a matrix, is no second attempt.
      if (earlier?.status === 'failed' && at < (ends.get(key) ?? 0)) continue
      const retries = earlier ? earlier.retries + outcome.retries + 1 : outcome.retries
      outcomes.set(key, { ...outcome, retries, fault: outcome.fault ?? earlier?.fault })
      ends.set(key, at + duration)
    }
  }
  const stands = (outcome: Outcome): boolean => outcomes.get(keyOf(outcome))?.status === outcome.status
  const codes = records.map(({ exitCode, problem, outcomes: own }) => {
    const bad = own.filter(({ status, quarantined }) => (status === 'failed' && !quarantined) || status === 'broken')
    return !problem && exitCode !== 130 && bad.length > 0 && !bad.some(stands) ? 0 : exitCode
  })
  const parts = records.flatMap((each) => each.parts).sort()
  const profiles = new Map(records.flatMap((each) => each.profiles).map((profile) => [profile.name, profile]))
  const slowSteps = records.flatMap((each) => each.slowSteps).sort((one, other) => other.duration - one.duration)
  return {
    ...first,
    shard: undefined,
    id: digest(parts.join(), 12),
    parts,
    selection: digest([...new Set(records.map((each) => each.selection))].sort().join(), 12),
    dryRun: records.every((each) => each.dryRun),
    remembered: records.every((each) => each.remembered),
    exitCode: [1, 130, 2, 3].find((code) => codes.includes(code)) ?? 0,
    started: records.some((each) => each.started),
    problem: [...new Set(records.flatMap((each) => each.problem ?? []))].join('\n\n') || undefined,
    duration: Math.max(...records.map(({ at, duration }) => at + duration)) - first.at,
    profiles: [...profiles.values()],
    outcomes: [...outcomes.values()],
    slowSteps: slowSteps.slice(0, 5),
  }
}

/** A line that the run's end has cut short is left out. */
function journalIn(results: string): Outcome[] {
  const file = join(results, journalFile)
  return (existsSync(file) ? readFileSync(file, 'utf8') : '').split('\n').flatMap((line) => {
    try {
      const value: unknown = JSON.parse(line.trim())
      return outcome(value) ? (value as Outcome) : []
    } catch {
      return []
    }
  })
}

function keyOf({ id, repetition = 1 }: Outcome): string {
  return `${id} ${repetition}`
}

const outcome = fields({
  id: text,
  scenario: text,
  feature: text,
  file: text,
  line: number,
  platform: oneOf(...platforms),
  profile: text,
  status: oneOf('passed', 'failed', 'broken', 'skipped'),
  quarantined: flag,
  duration: number,
  opening: optional(number),
  retries: number,
  brokenAttempts: optional(number),
  fault: optional(fields({ step: optional(text), message: text, category: text })),
})

const place = (value: unknown): boolean => Number.isInteger(value) && Number(value) >= 1 && Number(value) <= 1e6

const isRecord = fields({
  version: oneOf(1),
  id: text,
  parts: listOf(text),
  at: number,
  selection: text,
  dryRun: flag,
  remembered: flag,
  build: optional(fields({ system: text, name: text, number: optional(number), url: optional(text) })),
  shard: optional(fields({ index: place, count: place, plan: text, profiles: listOf(text) })),
  planned: optional(number),
  exitCode: oneOf(0, 1, 2, 3, 130),
  started: flag,
  problem: optional(text),
  duration: number,
  profiles: listOf(fields({ name: text, platform: oneOf(...platforms) })),
  outcomes: listOf(outcome),
  slowSteps: listOf(fields({ step: text, file: text, line: number, profile: text, duration: number })),
})
