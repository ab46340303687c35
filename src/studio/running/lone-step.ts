// Picks one step out of a plan, to be run by itself, or a scenario's steps up to that one.
import type { PickleStep } from '@cucumber/messages'
import type { ScenarioRun } from '../../check/subject'
import { Outlines } from '../../report/outlines'
import type { Prepared } from '../../run/plan/prepare'
import { matchPhrase } from '../../steps/phrases'
import type { Table } from '../../steps/slots'
import { SuiteError } from '../../core/mistake'
import { conceal } from '../../secrets/secrets'
import { pageAfter } from '../editing/meaning'

export interface StepRun {
  /** Its scenario, with no other step. Of an outline, the first row. */
  readonly run: ScenarioRun
  /** Where the steps before it would have led. */
  readonly page?: string
}

export interface LoneStep {
  readonly text: string
  /** With its keyword, and without secrets. */
  readonly shown: string
  readonly table?: Table
  readonly page?: string
  /** It may reach the suite's code, which only a run's own process loads. */
  readonly needsCode: boolean
}

/** Only the step's own mistakes keep it from running. */
export function stepAt(prepared: Prepared, file: string, line: number): StepRun {
  const [run, index] = placeOf(prepared, file, line)
  const texts = run.pickle.steps.slice(0, index + 1).map(({ text }) => text)
  const person = personOf(texts)
  if (person !== undefined)
    throw new SuiteError({
      at: run.steps[index],
      cause: `This step needs the session of ${person}, which ends with each run.`,
      remedy: 'Run the scenario to here.',
    })
  return { run: partOf(prepared, run, index, index + 1), page: pageAfter(texts.slice(0, -1)) }
}

/** Once for each profile. A mistake in a later step, which may be half written, does not count. */
export function stepsUntil(prepared: Prepared, file: string, line: number): ScenarioRun[] {
  const [{ pickle: first }] = placeOf(prepared, file, line)
  return prepared.runs.flatMap((run) =>
    String(run.pickle.astNodeIds) === String(first.astNodeIds)
      ? partOf(prepared, run, 0, run.steps.findIndex((step) => step.line === line) + 1)
      : [],
  )
}

export function loneStepOf({ subject: { definitions, pages } }: Prepared, { run, page }: StepRun): LoneStep {
  const only = run.pickle.steps[0] as PickleStep
  const { text, argument } = only
  const isOwn = (step: string): boolean => definitions.ownMatches(step).length > 0 || !matchPhrase(step)
  const { method, step } = matchPhrase(text)?.given ?? {}
  const dismissals = [...pages.values()].flatMap(({ dismiss }) => dismiss[run.profile.platform] ?? [])
  const reachesOthers = definitions.own.length > 0 && (method ?? step) !== undefined
  const outlines = new Outlines()
  outlines.add(run.feature.document)
  return {
    text,
    shown: conceal(`${outlines.written(only)?.keyword ?? ''}${text}`),
    table: argument?.dataTable?.rows.map(({ cells }) => cells.map(({ value }) => value)),
    page,
    needsCode: isOwn(text) || reachesOthers || dismissals.some(({ value }) => isOwn(value)),
  }
}

/** Whom the last of these steps is about, unless that is the first person. */
function personOf(texts: readonly string[]): string | undefined {
  const uses = texts.map((text) => matchPhrase(text))
  const turn = uses.findLast((use) => use?.phrase.step.does === 'act')
  return (uses.at(-1)?.given.person ?? turn?.given.person)?.[0]
}

function placeOf({ runs, mistakes }: Prepared, file: string, line: number): [ScenarioRun, step: number] {
  const errors = mistakes.filter(({ warning }) => !warning)
  const own = errors.filter(({ at }) => at?.file === file && at.line === line)
  const run = runs.find(({ steps }) => steps.some((step) => step.line === line))
  if (own.length > 0) throw new SuiteError(...own)
  if (!run) {
    const remedy = 'Put the cursor on a step of a scenario whose tags allow this profile.'
    throw new SuiteError(...(errors.length > 0 ? errors : [{ cause: `Line ${line} has no step to run.`, remedy }]))
  }
  return [run, run.steps.findIndex((step) => step.line === line)]
}

function partOf({ mistakes }: Prepared, run: ScenarioRun, from: number, to: number): ScenarioRun {
  const steps = run.steps.slice(from, to)
  const own = mistakes.filter(
    ({ at, warning }) => !warning && steps.some(({ file, line }) => at?.file === file && at.line === line),
  )
  if (own.length > 0) throw new SuiteError(...own)
  return { ...run, steps, pickle: { ...run.pickle, steps: run.pickle.steps.slice(from, to) } }
}
