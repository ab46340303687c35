// Gives any device `image:` and `ocr:` locators, using nothing but its screenshots and its input.
import { sleep } from '../../core/clock'
import { type Device, doubtAbout, type Purpose, type LookResult } from '../../platform/device'
import { StepFailure } from '../../core/failure'
import { isSeenOnly, type Target } from '../../suite/locators/references'

export function withSight(device: Device, root: string): Device {
  const look = async (
    target: Target,
    purpose: Purpose,
    last?: LookResult,
    watched?: readonly Target[],
  ): Promise<LookResult> => {
    if (!needsPixels(target)) {
      if (!watched?.some(needsPixels)) return device.look(target, purpose, last, watched)
      // A device cannot look out for a picture, and must not be left to say that none is there.
      return Object.assign(await device.look(target, purpose, last), { uninterrupted: undefined })
    }
    if (last) await sleep(100)
    const { lookAtPixels } = await import('./look.js')
    const looked = await lookAtPixels({ root, device: seeing, look }, target, purpose).catch(asStepFailure)
    // Pixels do not tell an alert or the lock screen from the app.
    const nothing = standIn({ ...target, within: undefined, frame: undefined })
    return { ...looked, doubt: async () => doubtAbout(device, await device.look(nothing, 'see')) }
  }
  const seeing: Device = {
    look,
    reveal: async (target) => (needsPixels(target) ? undefined : device.reveal(target)),
    scroller: (target, only) => device.scroller(needsPixels(target) ? standIn(target) : target, only),
    appId: device.appId,
    abilities: device.abilities,
    surface: device.surface,
    forNextScenario: () => withSight(device.forNextScenario(), root),
    reset: (sessionIsNew) => device.reset(sessionIsNew),
    open: (...args) => device.open(...args),
    restore: () => device.restore(),
    trouble: () => device.trouble(),
    crash: () => device.crash(),
    screenshot: () => device.screenshot(),
    source: () => device.source(),
    screen: (around) => device.screen(around),
    snapshot: device.snapshot?.bind(device),
  }
  return seeing
}

export function asStepFailure(error: unknown): never {
  throw error instanceof Error && error.name === 'PictureError' ? new StepFailure(error.message) : error
}

function needsPixels(target: Target | undefined): boolean {
  return target !== undefined && (isSeenOnly(target) || needsPixels(target.within))
}

/** Something that the platform can scroll in search of, in the same list, and will never find. */
function standIn({ name, within, frame }: Target): Target {
  let list = within
  while (needsPixels(list)) list = list?.within
  return { name, strategy: 'testId', value: 'trellis-has-no-such-element', values: {}, within: list, frame }
}
