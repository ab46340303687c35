// The phone's buttons, keyboard, lock and sensors.
import type { Orientation, SystemAbilities } from '../../abilities'
import { StepFailure } from '../../../core/failure'
import type { PhoneSession } from '../../native/session'
import { isTrue } from '../../native/values'
import type { Keyboard } from '../keyboard'
import { keyCodes, pressKeystroke } from './keys'
import { ensure } from '../../native/effects'
import { refused } from './outcomes'

export function hardwareAbilities(phone: PhoneSession, keyboard: Keyboard) {
  const { driver, mobile, changes } = phone
  const pressKeyCode = async (keycode: number): Promise<void> => {
    // The server reports success for any number.
    if (!Number.isInteger(keycode) || keycode < 1 || keycode > 400)
      throw new StepFailure(`Android has no key code ${keycode}.`)
    if (lockingKeys.includes(keycode)) await keepLock()
    await mobile('pressKey', { keycode }).catch(refused('The key was not pressed'))
  }
  const locked = async (): Promise<boolean> => isTrue(await mobile('isLocked'))
  const keepLock = (): Promise<void> =>
    changes.before('The lock', async () => {
      const before = await locked()
      return () => lock(before)
    })
  const lock = async (wanted: boolean): Promise<void> => {
    if (wanted) return void (await mobile('lock').catch(refused('The phone did not lock')))
    await mobile('unlock').catch(refused('The phone did not unlock'))
    await ensure(
      async () => !(await locked()),
      'The phone did not unlock.\nFor a PIN or a password, set the capabilities unlockType and unlockKey.',
    )
  }
  const orientation = async (): Promise<Orientation> => (await driver.getOrientation()).toLowerCase() as Orientation
  const turn = async (wanted: Orientation): Promise<void> => {
    phone.forgetWindow()
    await driver.setOrientation(wanted.toUpperCase()).catch(refused('The screen did not turn'))
  }

  return {
    back: () => goBack(phone),
    home: () => pressKeyCode(keyCodes.homeScreen),
    pressKey: (keystroke) => pressKeystroke(phone, keystroke),
    pressKeyCode,
    hideKeyboard: async () => void (await keyboard.hide().catch(refused('The keyboard did not go'))),
    keyboardShown: async () => isTrue(await mobile('isKeyboardShown')),
    locked,
    async setLocked(wanted) {
      await keepLock()
      await lock(wanted)
    },
    orientation,
    async rotate(wanted) {
      await changes.before('The orientation', async () => {
        const before = await orientation()
        return () => turn(before)
      })
      await turn(wanted)
    },
    async shake() {
      for (const value of [...jolts, ...jolts, atRest])
        await mobile('sensorSet', { sensorType: 'acceleration', value }).catch(refused('The phone was not shaken'))
    },
  } satisfies Partial<SystemAbilities>
}

/** On an app's first screen the key leaves the app. It may also only close the keyboard, which changes no tree. */
async function goBack({ driver, appId, read, acted }: PhoneSession): Promise<void> {
  const before = await read()
  await driver.back()
  acted()
  const after = await read()
  if (appId && before.owner === appId && after.owner !== appId && !after.modal)
    throw new StepFailure(
      'There is nowhere to go back to: the back key left the app.\nIf that is meant, write: I press the key code 4',
    )
}

/** KEYCODE_POWER and KEYCODE_SLEEP. */
const lockingKeys = [26, 223]
/** In m/s². Shake detectors want about 3 g, to and fro. */
const jolts = ['40:9.81:0', '-40:9.81:0']
const atRest = '0:9.81:0'
