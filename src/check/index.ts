// Finds every mistake that needs no device, for each planned scenario on each of its profiles.
import { asFailureText, type Mistake } from '../core/mistake'
import type { Position } from '../suite/model'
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
}

export function check(subject: Subject, { advice, whole }: CheckOptions): Checked {
  const { root, pages, runs, codeFiles } = subject
  const findings = new Findings()
  const used: Used = new Set()
  const code = readCode(root, codeFiles)
  const context = { subject, findings, used, advice, followCode: codeFollower(subject, code, findings) }

  const firstMistakes = new Map<ScenarioRun, ScenarioRun['mistake']>()
  for (const run of runs) {
    const walk = new Walk(context, run.profile)
    run.pickle.steps.forEach(({ text, argument }, step) => {
      const [error] = findings.errorsOf(() => walk.step({ value: text, at: run.steps[step] as Position }, argument))
      if (error && !firstMistakes.has(run)) firstMistakes.set(run, { step, message: asFailureText(error) })
    })
  }
  const profiles = [...new Set(runs.map(({ profile }) => profile))]
  for (const profile of profiles) {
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
  return { mistakes: findings.list(), firstMistakes }
}
