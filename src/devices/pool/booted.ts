// The emulators and simulators that Appium has booted for this run, and which end with it.
import type { Profile } from '../../suite/model'
import type { Launch, PoolDevice } from '../launch'
import type { Claims } from './claims'
import { phonesOf, surroundingsOf } from './devices'

export class BootedDevices {
  private readonly byKey = new Map<string, () => Promise<void>>()

  constructor(
    private readonly claims: Claims,
    private readonly root: string,
    private readonly tell: (news: string) => void,
  ) {}

  /** Call it with the device's lease in hand, just before Appium is asked for a session. */
  async note(device: PoolDevice, profile: Profile, launch: Launch): Promise<void> {
    if (!device.key || this.byKey.has(device.key)) return
    const shutDown = await phonesOf(profile, launch)?.ifNotRunning(device, surroundingsOf(profile, this.root))
    if (!shutDown) return
    this.tell(`Booting ${device.name} for ${profile.name}. It is shut down when the run ends.`)
    this.byKey.set(device.key, async () => {
      // An idle device may have gone to another run since.
      const claim = this.claims.take(device, { ...profile, accounts: undefined })
      if ('release' in claim) await shutDown().finally(() => claim.release())
      else if (!claim.by) await shutDown()
    })
  }

  async shutDown(): Promise<void> {
    await Promise.allSettled([...this.byKey.values()].map((shutDown) => shutDown()))
  }
}
