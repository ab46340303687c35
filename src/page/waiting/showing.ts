// Tells, without waiting, whether an element or a page is on the screen.
import { now } from '../../core/clock'
import { doubtAbout, type LookResult } from '../../platform/device'
import { StepFailure } from '../../core/failure'
import { SuiteError } from '../../core/mistake'
import type { PageDefinition } from '../../suite/model'
import { readyTargets, type Target } from '../../suite/locators/references'
import { type ScenarioContext, scopeOf } from '../context'

export async function isShowing(context: ScenarioContext, target: Target): Promise<boolean> {
  return (await settledLook(context, target, now() + context.profile.timeout)).matches.length > 0
}

/** For users' code, where an error must not pass for an absence. */
export async function isVisible(context: ScenarioContext, target: Target): Promise<boolean> {
  const deadline = now() + context.profile.timeout
  for (let looked: LookResult | undefined; ;) {
    looked = await settledLook(context, target, deadline, looked)
    const doubt = looked.matches.length > 0 ? undefined : await doubtAbout(context.device, looked)
    if (!doubt || doubt.kind === 'overlay') return looked.matches.length > 0
    if (doubt.kind === 'trouble' || now() > deadline)
      throw new StepFailure(`${doubt.cause}\nSo Trellis cannot tell whether ${target.name} is visible.`)
  }
}

/** A page that has no proof on this platform is never showing. */
export async function isPageShowing(context: ScenarioContext, page: PageDefinition): Promise<boolean> {
  const targets = proofsOf(context, page)
  for (const target of targets) if (!(await isShowing(context, target))) return false
  return targets.length > 0
}

export function proofsOf(context: ScenarioContext, page: PageDefinition): Target[] {
  try {
    // An interruption is native unless its own locators say otherwise.
    const inWebView = context.inWebView && !page.dismiss[context.profile.platform]
    return readyTargets(page, { ...scopeOf(context), inWebView })
  } catch (error) {
    if (error instanceof SuiteError) return []
    throw error
  }
}

async function settledLook({ device }: ScenarioContext, target: Target, deadline: number, last?: LookResult) {
  let looked = await device.look(target, 'see', last)
  while (looked.unsettled) {
    if (now() > deadline)
      throw new StepFailure(`The screen kept changing, so Trellis could not look for ${target.name}.`)
    looked = await device.look(target, 'see', looked)
  }
  return looked
}
