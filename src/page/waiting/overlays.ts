// An alert or the lock screen hides a whole app from a phone's driver, so an absence under one proves nothing.
import { now } from '../../core/clock'
import { StepFailure } from '../../platform/device'
import type { Target } from '../../suite/locators/references'
import { quoted } from './difference'
import type { ScenarioContext } from '../context'
import { isShowing } from './showing'

/** `prove` waits until the target is not there. It is run again until that has been seen in the open. */
export async function withNoOverlay(
  context: ScenarioContext,
  target: Target,
  prove: () => Promise<void>,
): Promise<void> {
  for (const deadline = now() + (target.timeout ?? context.profile.timeout); ;) {
    const last = now() >= deadline
    await prove()
    if (!context.device.mayHaveOverlay?.()) return
    const overlay = await overlayOf(context)
    // It may have lifted only just now.
    if (!overlay && !(await isShowing(context, target))) return
    // If what the scenario last saw still shows, it is on the alert, and the scenario is about that.
    const { latest } = context.lastSeen
    if (overlay && latest && latest.strategy !== 'toast' && (await isShowing(context, latest))) return
    if (!last) continue
    const [cause, remedy] = overlay ?? ['It keeps coming and going.', 'Confirm the screen that you expect']
    throw new StepFailure(
      `${cause}\nSo it proves nothing that ${target.name} is not there. ${remedy} in a step before this one.`,
    )
  }
}

async function overlayOf({
  device: { abilities },
}: ScenarioContext): Promise<[cause: string, remedy: string] | undefined> {
  const alert = await abilities?.alert?.()
  if (alert !== undefined) return [`An alert covers the app: ${quoted(alert)}.`, 'Accept or dismiss it']
  return (await abilities?.locked?.()) ? ['The device is locked.', 'Unlock it'] : undefined
}
