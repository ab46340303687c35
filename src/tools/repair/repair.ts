// Tries new locators for those that a run has found stale, and keeps each whose scenarios then pass.
import type { Mend } from '../../core/failure'
import { SuiteError } from '../../core/mistake'
import { causeOf } from '../../report/causes'
import type { Failure } from '../../report/summary'
import type { Drafts } from './drafts'

/** Runs the scenarios that use a changed element, and gives their failures. */
export type Rerun = (drafts: Drafts, mend: Mend) => Promise<readonly Failure[]>

export interface Repair {
  readonly drafts: Drafts
  /** Each element that was not mended, and why. */
  readonly left: readonly string[]
}

export async function repair(start: Drafts, failures: readonly Failure[], rerun: Rerun): Promise<Repair> {
  const stale = failures.filter(
    ({ status, mend, category }) => status === 'failed' && (mend ?? category === 'stale locator'),
  )
  const left = new Map<string, string>()
  let drafts = start
  for (const failure of stale) {
    const { mend, element, platform } = failure
    const name = mend ? nameOf(mend) : `${element ?? failure.scenario} (${platform})`
    if (left.has(name) || (mend && drafts.has(mend))) continue
    const outcome = mend ? await attempt(drafts, mend, failures, rerun) : causeOf(failure)
    if (typeof outcome === 'string') left.set(name, outcome)
    else drafts = outcome
  }
  for (const change of drafts.changes) left.delete(nameOf(change))
  return { drafts, left: [...left].map(([name, why]) => `${name}: ${why}`) }
}

export function nameOf({ page, element, platform }: Pick<Mend, 'page' | 'element' | 'platform'>): string {
  return `${page}.${element} (${platform})`
}

/** Gives the reason if it cannot. A scenario that gets further may come to another stale locator, which is tried too. */
async function attempt(drafts: Drafts, mend: Mend, known: readonly Failure[], rerun: Rerun): Promise<Drafts | string> {
  const objection = mend.doubt ?? objectionTo(mend, known)
  if (objection) return objection
  let reason = ''
  for (const locator of mend.locators) {
    let tried: Drafts
    try {
      tried = drafts.with({ ...mend, locator })
    } catch (error) {
      if (error instanceof SuiteError) return error.mistakes.map(({ cause, remedy }) => `${cause} ${remedy}`).join(' ')
      throw error
    }
    const failures = await rerun(tried, mend)
    const [first] = failures
    if (!first) return tried
    reason ||= `With ${locator}, "${first.scenario}" still fails: ${causeOf(first)}`
    if (first.mend && !tried.has(first.mend)) {
      const outcome = await attempt(tried, first.mend, [...known, ...failures], rerun)
      return typeof outcome === 'string' ? `${reason}. ${nameOf(first.mend)} was left: ${outcome}` : outcome
    }
    // Another locator for the same node would not change what the app does later.
    if (first.element !== `${mend.page}.${mend.element}`) break
  }
  return reason
}

/** What other failures say against a new locator for this element. */
function objectionTo(mend: Mend, failures: readonly Failure[]): string | undefined {
  const others = failures.filter(
    ({ platform, element }) => platform === mend.platform && element === `${mend.page}.${mend.element}`,
  )
  if (others.some(({ code }) => code === 'present'))
    return 'A scenario failed because it was still there, and another locator could hide that.'
  return others.find((each) => each.mend?.doubt)?.mend?.doubt
}
