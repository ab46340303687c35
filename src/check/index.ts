// Finds every mistake that needs no device, for each planned scenario on each of its profiles.
import type { Pickle } from '@cucumber/messages'
import { asFailureText, type Mistake } from '../core/mistake'
import { profileProblem } from '../platform/support'
import { argumentOf } from '../steps/resolving'
import type { Needs, Position, Profile } from '../suite/model'
import { readCode } from './code'
import { codeFollower } from './code-uses'
import { Findings } from './findings'
import { checkLocators, warnOfBrittleXPath } from './locators'
import type { ScenarioRun, Subject } from './subject'
import { warnOfUnused } from './unused'
import { type Used, Walk } from './walk'

export interface CheckOptions {
  /** Also warn of brittle XPath. */
  readonly advice: boolean
  /** The runs are all that the suite has, so what they do not use is unused. */
  readonly whole: boolean
}

export interface Checked {
  readonly mistakes: Mistake[]
  readonly firstMistakes: ReadonlyMap<ScenarioRun, ScenarioRun['mistake']>
  /** Of the scenarios that have any. */
  readonly needs: ReadonlyMap<ScenarioRun, Needs>
}

export function check(subject: Subject, { advice, whole }: CheckOptions): Checked {
  const { root, pages, runs, codeFiles } = subject
  const findings = new Findings()
  const used: Used = new Set()
  const code = readCode(root, codeFiles)
  const context = { subject, findings, used, advice, followCode: codeFollower(subject, code, findings) }

  const firstMistakes = new Map<ScenarioRun, ScenarioRun['mistake']>()
  const needs = new Map<ScenarioRun, Needs>()
  for (const run of runs) {
    const walk = new Walk(context, run.profile)
    run.pickle.steps.forEach(({ text, argument }, step) => {
      const [error] = findings.errorsOf(() =>
        walk.step({ value: text, at: run.steps[step] as Position }, argumentOf(argument)),
      )
      if (error && !firstMistakes.has(run)) firstMistakes.set(run, { step, message: asFailureText(error) })
    })
    if (walk.uses.size + walk.needs.people.length > 0) needs.set(run, walk.needs)
  }
  const guests = [...needs.values()].flatMap(({ people }) =>
    people.flatMap(({ profile }) => subject.profiles.get(profile)?.profile ?? []),
  )
  const profiles = [...new Set([...runs.map(({ profile }) => profile), ...guests])]
  for (const profile of profiles) {
    const problem = profileProblem(profile)
    if (problem) findings.add({ cause: problem.cause, remedy: problem.remedy, at: profile.at[problem.key] })
    for (const page of pages.values()) {
      const steps = page.dismiss[profile.platform]
      const walk = new Walk(context, profile)
      // An interruption that has no locator on a platform does not occur there.
      const occurs = page.ready[profile.platform]?.every(
        ({ value }) => page.elements.get(value)?.locators[profile.platform] ?? !page.elements.has(value),
      )
      if (!steps || (occurs !== true && Object.keys(page.ready).length > 0)) continue
      findings.attempt(page.at, () => walk.confirm(page))
      walk.pageSteps(page.name, steps)
    }
  }
  checkLocators(pages, [...new Set(profiles.map(({ platform }) => platform))], findings)

  if (advice) warnOfBrittleXPath(pages, findings)
  // A step that could not be followed leaves much looking unused.
  if (advice && whole && findings.list().every(({ warning }) => warning)) warnOfUnused(subject, code, used, findings)
  code.remember()
  return { mistakes: findings.list(), firstMistakes, needs }
}

/** For a scenario that has not been checked. Its mistakes are left for its steps to meet. */
export function needsOf(subject: Subject, pickle: Pickle, profile: Profile): Needs {
  const findings = new Findings()
  const followCode = codeFollower(subject, readCode(subject.root, subject.codeFiles), findings)
  const walk = new Walk({ subject, findings, used: new Set(), followCode }, profile)
  const at = { file: pickle.uri, line: 1, column: 1, text: '' }
  for (const { text, argument } of pickle.steps) walk.step({ value: text, at }, argumentOf(argument))
  return walk.needs
}
