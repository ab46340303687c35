// Gathers what an iPhone can do as a whole.
import type { Capabilities } from '../../suite/model'
import type { DeviceAbilities } from '../abilities'
import type { Changes } from '../changes'
import { screenGestures } from '../native/gestures'
import type { PhoneSession } from '../native/session'
import { alertAbilities } from './alerts'
import type { App } from './app'
import { appAbilities } from './apps'
import { goBack } from './back'
import { clipboardAbilities } from './clipboard'
import { fileAbilities } from './files'
import type { Keyboard } from './keyboard'
import type { NotificationCenter } from './notifications'
import { setPermission } from './permissions'
import { systemAbilities } from './system'

/** What remembers something from one step to the next. */
export interface Parts {
  readonly app: App
  readonly keyboard: Keyboard
  readonly center: NotificationCenter
  readonly lockChanges: Changes
}

export function iosAbilities(
  phone: PhoneSession,
  requested: Capabilities,
  { app, keyboard, center, lockChanges }: Parts,
): Partial<DeviceAbilities> {
  return {
    ...screenGestures(phone),
    ...appAbilities(phone, app),
    ...systemAbilities(phone, lockChanges),
    ...clipboardAbilities(phone, requested),
    ...fileAbilities(phone, app),
    ...alertAbilities(phone, app, keyboard),
    ...keyboard.abilities,
    setPermission: (name, granted) => setPermission(phone, app, name, granted),
    setLocale: (locale) => app.setLocale(locale),
    openNotifications: () => center.open(),
    notifications: () => center.read(),
    back: () => (center.isOpen ? center.close() : goBack(phone)),
    async home() {
      await center.close()
      // Unlike a press of the home button, this waits until the home screen shows.
      await phone.mobile('backgroundApp', { seconds: -1 })
    },
  }
}
