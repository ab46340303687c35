// Checks locators: that each can work on its platform, and that `within`, `frame` and `ready` name something.
import { resolve } from 'node:path'
import { adapterFor } from '../platform'
import type { Problem } from '../platform/device'
import { SuiteError } from '../core/mistake'
import { type ElementDefinition, type Pages, type Platform, platforms } from '../suite/model'
import { fillHoles, findTarget, isSeenOnly, type Target, targetOf, withRelatives } from '../suite/locators/references'
import { pictureProblem } from '../vision/picture-file'
import type { Findings } from './findings'

/** Throws the first mistake in the target or in what it lies in or beside. */
export function requireSound(target: Target, platform: Platform): void {
  for (const each of withRelatives(target)) {
    const problem = problemOf(each, platform)
    if (problem) throw new SuiteError({ at: each.at, ...problem })
  }
}

/** A value that fits wherever a hole may stand, and that no step is likely to give. */
export const standIn = '70707'

export function sampleTarget(element: ElementDefinition, pages: Pages, platform: Platform): Target {
  return targetOf(
    element,
    element.parameters.map(() => standIn),
    { pages, platform, near: [element.page] },
  )
}

/** What is wrong whether or not a scenario uses it. A locator that several platforms share need suit only one of them. */
export function checkLocators(pages: Pages, inUse: readonly Platform[], findings: Findings): void {
  for (const page of pages.values()) {
    for (const element of page.elements.values()) {
      for (const platform of inUse) {
        const { at } = element.locators[platform] ?? {}
        if (!at) continue
        const sharing = platforms.filter(
          (other) => element.locators[other]?.at.line === at.line && element.locators[other].at.column === at.column,
        )
        const check = (on: Platform): void => requireSound(sampleTarget(element, pages, on), on)
        if (!sharing.some((other) => succeeds(() => check(other)))) findings.attempt(at, () => check(platform))
      }
    }
    const proofs = new Set(Object.values(page.ready).flat())
    for (const { value, at } of proofs) {
      const sharing = platforms.filter((platform) => page.ready[platform]?.some((proof) => proof.at === at))
      const check = (platform: Platform): unknown => findTarget(value, { pages, platform, near: [page.name] })
      const platform = sharing.find((each) => inUse.includes(each))
      if (platform && !sharing.some((other) => succeeds(() => check(other))))
        findings.attempt(at, () => check(platform))
    }
  }
}

export function warnOfBrittleXPath(pages: Pages, findings: Findings): void {
  for (const page of pages.values()) {
    for (const element of page.elements.values()) {
      for (const { strategy, value, at } of Object.values(element.locators)) {
        const path = value.replace(/"[^"]*"|'[^']*'/g, '""')
        if (strategy !== 'xpath' && !(strategy === 'selector' && /^\(?\.?\//.test(path))) continue
        const steps = path.replace(/\[[^\]]*\]/g, '').match(/[^/]\/[^/]/g)?.length ?? 0
        const flaw = /^\/[^/]/.test(path)
          ? 'starts from the root'
          : /\[\s*\d+\s*\]/.test(path)
            ? 'counts positions'
            : steps > 2
              ? 'spells out a long path'
              : undefined
        if (flaw)
          findings.add({
            at,
            warning: true,
            cause: `This XPath ${flaw}, so it breaks when the layout changes.`,
            remedy: 'Use an id, an accessibility label or text, with "within:" if need be.',
          })
      }
    }
  }
}

function problemOf(target: Target, platform: Platform): Problem | undefined {
  if (isSeenOnly(target)) return target.strategy === 'image' ? problemOfPicture(target) : undefined
  if (target.context && platform !== 'web') {
    if (adapterFor(platform).support?.enterWebView) return problemOf(target, 'web')
    return { cause: `Trellis cannot switch into a web view on ${platform}.`, remedy: 'Use a native locator.' }
  }
  const { strategy, value, values, frame, holds, neighbours, definition } = target
  // A role that is a parameter is known only in a step.
  if (strategy === 'role' && fillHoles(value, values).includes(standIn)) return undefined
  const holes = definition?.parameters.length === 0 ? '' : JSON.stringify(values)
  const key = `${platform} ${strategy} ${frame !== undefined} ${holds?.strategy} ${neighbours?.[0]?.side} ${holes} ${value}`
  if (!judged.has(key)) judged.set(key, adapterFor(platform).locatorProblem(target))
  return judged.get(key)
}

/** A path with parameters is known only in a step, where the stand-in is not among its values. */
function problemOfPicture({ value, values }: Target): Problem | undefined {
  if (Object.values(values).includes(standIn)) return undefined
  const file = fillHoles(value, values)
  const problem = pictureProblem(resolve(file))
  return problem && { cause: `The picture ${file} ${problem.cause}.`, remedy: problem.remedy }
}

const judged = new Map<string, Problem | undefined>()

function succeeds(work: () => unknown): boolean {
  try {
    work()
    return true
  } catch (error) {
    if (error instanceof SuiteError) return false
    throw error
  }
}
