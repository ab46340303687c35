// Dismisses pages that have `dismiss:` steps when they are in the way.
import { StepFailure } from '../platform/device'
import type { PageDefinition } from '../suite/model'
import type { Target } from '../suite/references'
import { runPageSteps, type Scene } from './scene'
import { isPageShowing } from './showing'

/** Gives a function for one wait, which dismisses one interruption if any is showing, and says whether it did. */
export function interruptionsOf(scene: Scene, target: Target): () => Promise<boolean> {
  const times = new Map<PageDefinition, number>()
  return async () => {
    if (dismissing.has(scene)) return false
    for (const page of scene.pages.values()) {
      const steps = page.dismiss[scene.profile.platform]
      if (!steps || page.name === target.definition?.page || !(await isPageShowing(scene, page))) continue
      const count = (times.get(page) ?? 0) + 1
      if (count > mostTimes)
        throw new StepFailure(`The "${page.name}" page is in the way again, after being dismissed ${mostTimes} times.`)
      times.set(page, count)
      await dismiss(scene, page, () => runPageSteps(scene, page, steps))
      return true
    }
    return false
  }
}

const mostTimes = 3
const dismissing = new WeakSet<Scene>()

async function dismiss(scene: Scene, page: PageDefinition, runSteps: () => Promise<void>): Promise<void> {
  const { currentPage } = scene
  dismissing.add(scene)
  try {
    await runSteps()
    // It may take a moment to fade, and must not be dismissed a second time meanwhile.
    const deadline = Date.now() + 1000
    while (Date.now() < deadline && (await isPageShowing(scene, page)))
      await new Promise((resolve) => setTimeout(resolve, 50))
  } finally {
    dismissing.delete(scene)
    scene.currentPage = currentPage
  }
  scene.note(`Dismissed the "${page.name}" page, which was in the way.`)
}
