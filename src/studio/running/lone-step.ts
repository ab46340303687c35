// Picks one step out of a plan, to be run by itself.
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
export function stepAt({ runs, mistakes }: Prepared, file: string, line: number): StepRun {
  const errors = mistakes.filter(({ warning }) => !warning)
  const own = errors.filter(({ at }) => at?.file === file && at.line === line)
  const run = runs.find(({ steps }) => steps.some((step) => step.line === line))
  if (own.length > 0) throw new SuiteError(...own)
  if (!run) {
    const remedy = 'Put the cursor on a step of a scenario whose tags allow this profile.'
    throw new SuiteError(...(errors.length > 0 ? errors : [{ cause: `Line ${line} has no step to run.`, remedy }]))
  }
  const index = run.steps.findIndex((step) => step.line === line)
  const { pickle } = run
  return {
    run: {
      ...run,
      pickle: { ...pickle, steps: pickle.steps.slice(index, index + 1) },
      steps: run.steps.slice(index, index + 1),
    },
    page: pageAfter(pickle.steps.slice(0, index).map(({ text }) => text)),
  }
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
