// The iPhone itself: its lock, the way that it is held, and where it is.
import type { Orientation, Place, SystemAbilities } from '../abilities'
import type { Changes } from '../changes'
import { ensure } from '../native/effects'
import type { PhoneSession } from '../native/session'
import { onSimulator, orFail } from './refusals'
import { onlyOnSimulators } from './support'

export function systemAbilities(
  phone: PhoneSession,
  lockChanges: Changes,
): Pick<SystemAbilities, 'setLocked' | 'locked' | 'rotate' | 'orientation' | 'shake' | 'setLocation' | 'setDarkMode'> {
  const { driver, mobile, changes } = phone
  const locked = async (): Promise<boolean> => (await mobile('isLocked')) === true
  const lock = (wanted: boolean): Promise<unknown> => (wanted ? mobile('lock') : mobile('unlock'))
  const orientation = async (): Promise<Orientation> =>
    /LANDSCAPE/.test(await driver.getOrientation()) ? 'landscape' : 'portrait'
  const turn = async (wanted: Orientation): Promise<void> => {
    phone.forgetWindow()
    await driver.setOrientation(wanted.toUpperCase())
  }
  const move = (place: Place): Promise<unknown> =>
    mobile('setSimulatedLocation', { latitude: place.latitude, longitude: place.longitude })
  return {
    locked,
    orientation,
    async setLocked(wanted) {
      await lockChanges.before('The lock', async () => lock.bind(undefined, await locked()))
      await orFail(`The phone could not be ${wanted ? 'locked' : 'unlocked (it must have no passcode)'}`, lock(wanted))
    },
    async rotate(wanted) {
      await changes.before('The orientation', async () => turn.bind(undefined, await orientation()))
      await orFail(`The app in front did not turn to ${wanted}`, turn(wanted))
    },
    async setDarkMode(on) {
      const show = (style: string): Promise<unknown> => mobile('setAppearance', { style })
      const shown = async (): Promise<string> => ((await mobile('getAppearance')) as { style: string }).style
      await changes.before('Dark mode', async () => show.bind(undefined, (await shown()) === 'dark' ? 'dark' : 'light'))
      await orFail('Dark mode could not be set', show(on ? 'dark' : 'light'))
      // Where all else fails the driver asks Siri, and takes that for done.
      await ensure(async () => ((await shown()) === 'dark') === on, 'The phone did not change its appearance.')
    },
    async shake() {
      if (!(await onSimulator(phone, () => mobile('shake')))) throw onlyOnSimulators('shake')
    },
    async setLocation(place) {
      const remembered = changes.before('The location', async () => {
        const was = (await mobile('getSimulatedLocation')) as Place | { latitude: null }
        return () => (was.latitude === null ? mobile('resetSimulatedLocation') : move(was))
      })
      await orFail(
        'The location could not be set',
        remembered.then(() => move(place)),
      )
    },
  }
}
