// Opening pages, confirming them, and running their YAML methods.
import { StepFailure } from '../core/failure'
import type { MethodDefinition, PageDefinition } from '../suite/model'
import { addressOf, deepestMethod, requireReady, stepsOf } from '../suite/locators/page-rules'
import { findPage, readyTargets } from '../suite/locators/references'
import { expectVisible } from './checks'
import { runPageSteps, type ScenarioContext, scopeOf } from './context'
import { timed } from './action-log'

export async function openPage(context: ScenarioContext, page: PageDefinition): Promise<void> {
  const { platform } = context.profile
  await timed(`open ${page.name}`, () => context.device.open(addressOf(page, platform).value))
  if (page.ready[platform]) await expectPage(context, page)
  context.currentPage = page.name
}

export async function expectPage(context: ScenarioContext, page: PageDefinition): Promise<void> {
  requireReady(page, context.profile.platform)
  for (const target of readyTargets(page, scopeOf(context))) await expectVisible(context, target)
  context.currentPage = page.name
}

/** Holds once the first of the page's proofs has gone. */
export async function expectNotPage(context: ScenarioContext, page: PageDefinition): Promise<void> {
  requireReady(page, context.profile.platform)
  const [first] = readyTargets(page, scopeOf(context))
  if (first) await expectVisible(context, first, false)
}

export async function runMethod(
  context: ScenarioContext,
  method: MethodDefinition,
  given: readonly string[],
): Promise<void> {
  const steps = stepsOf(method, given.length, context.profile.platform)
  const depth = (context.methodDepth ?? 0) + 1
  if (depth > deepestMethod)
    throw new StepFailure(
      `Methods call each other more than ${deepestMethod} deep, at "${method.page}.${method.name}".`,
      { code: 'misuse' },
    )
  context.methodDepth = depth
  try {
    const values = Object.fromEntries(method.parameters.map((name, index) => [name, given[index] ?? '']))
    await runPageSteps(context, findPage(context.pages, method.page), steps, values)
  } finally {
    context.methodDepth = depth - 1
  }
}
