// Dismisses pages that have `dismiss:` steps when they are in the way.
import type { Clock } from '../../core/clock'
import { StepFailure } from '../../core/failure'
import type { PageDefinition } from '../../suite/model'
import type { Target } from '../../suite/locators/references'
import { use } from '../abilities'
import { runPageSteps, type ScenarioContext } from '../context'
import { isPageShowing, proofsOf } from './showing'
import { timed } from '../action-log'

/** Gives a function for one wait, which dismisses one interruption if any is showing, and says whether it did. */
export function interruptionsOf(context: ScenarioContext, target: Target, time: Clock): () => Promise<boolean> {
  const times = new Map<PageDefinition, number>()
  return async () => {
    for (const page of candidates(context, target)) {
      if (!(await isPageShowing(context, page))) continue
      // The system's word that the app has crashed or hangs has buttons like any other pop-up's.
      const trouble = await context.device.trouble()
      if (trouble) throw new StepFailure(trouble)
      const count = (times.get(page) ?? 0) + 1
      if (count > mostTimes)
        throw new StepFailure(`The "${page.name}" page is in the way again, after being dismissed ${mostTimes} times.`)
      times.set(page, count)
      const steps = page.dismiss[context.profile.platform] ?? []
      await timed(`dismiss ${page.name}`, () => dismiss(context, page, time, () => runPageSteps(context, page, steps)))
      return true
    }
    return false
  }
}

/** One proof of each interruption, for a device that can look out for them while it looks for the target. */
export function watchedFor(context: ScenarioContext, target: Target): Target[] {
  return candidates(context, target).flatMap((page) => proofsOf(context, page).slice(0, 1))
}

const mostTimes = 3

function candidates(context: ScenarioContext, target: Target): PageDefinition[] {
  const { pages, profile, dismissing } = context
  if (dismissing) return []
  return [...pages.values()].filter((page) => page.dismiss[profile.platform] && page.name !== target.definition?.page)
}

async function dismiss(
  context: ScenarioContext,
  page: PageDefinition,
  { now, sleep }: Clock,
  runSteps: () => Promise<void>,
): Promise<void> {
  const { currentPage, inWebView } = context
  context.dismissing = true
  try {
    if (inWebView) await use(context, 'leaveWebView')
    context.inWebView = false
    await runSteps()
    // It may take a moment to fade, and must not be dismissed a second time meanwhile.
    const deadline = now() + 1000
    while (now() < deadline && (await isPageShowing(context, page))) await sleep(50)
  } finally {
    Object.assign(context, { currentPage, inWebView, dismissing: false })
  }
  if (inWebView) await use(context, 'enterWebView')
  context.note(`Dismissed the "${page.name}" page, which was in the way.`)
}
