// The sessions that one process has worked with, each with all that it has learnt of its device.
import type { AcquiredSession } from '../devices/session-pool'
import { countCommand, refuseIfStepIsOver } from '../page/activity'
import { adapterFor } from '../platform'
import type { Device } from '../platform/device'
import { attachSession, type Driver } from '../webdriver/session'

export class AttachedSessions {
  private readonly byKey = new Map<string, { readonly driver: Driver; readonly device: Device }>()

  forScenario({ key, session, profile }: AcquiredSession): { driver: Driver; device: Device } {
    const known = this.byKey.get(key)
    const options = { beforeRequest: refuseIfStepIsOver, deadline: profile.requestTimeout }
    const driver = known?.driver ?? counted(attachSession(session, options))
    const device =
      known?.device.forNextScenario() ?? adapterFor(profile.platform).device(driver, profile, session.requested)
    this.byKey.set(key, { driver, device })
    return { driver, device }
  }

  forget(key: string): void {
    this.byKey.delete(key)
  }
}

function counted(driver: Driver): Driver {
  // After closeWindow, WebdriverIO itself switches to another window and does not wait for that.
  driver.on('command', ({ command }) => command !== 'switchToWindow' && countCommand(1))
  driver.on('result', ({ command }) => command !== 'switchToWindow' && countCommand(-1))
  return driver
}
