// The app's permissions on iOS: set outright on a simulator, and anywhere by answering a prompt.
import { StepFailure } from '../../core/failure'
import type { PhoneSession } from '../native/session'
import type { App } from './app'
import { onSimulator, orFail } from './refusals'
import { onlyOnSimulators } from './support'

export async function setPermission(phone: PhoneSession, app: App, service: string, granted: boolean): Promise<void> {
  if (service === 'notifications')
    throw new StepFailure('The driver cannot set the permission for notifications.\nAccept or dismiss its prompt.')
  const bundleId = app.id
  const set = async (state: unknown): Promise<void> => {
    await phone.mobile('setPermission', { bundleId, access: { [service]: state } })
    // iOS ends an app when some of its permissions change.
    await app.launch()
  }
  const change = async (): Promise<void> => {
    // The driver cannot read the permission for the location.
    const was = service.startsWith('location') ? 'unset' : await phone.mobile('getPermission', { bundleId, service })
    await set(granted ? 'yes' : 'no')
    await phone.changes.before(`The permission "${service}"`, () => Promise.resolve(() => set(was)))
  }
  if (!(await orFail(`The permission "${service}" could not be set`, onSimulator(phone, change))))
    throw onlyOnSimulators('setPermission')
}

/** iOS asks only once, so an answer is taken back for the next scenario. `title` is the prompt's. */
export async function beforeAnswering(phone: PhoneSession, app: App, title: string): Promise<void> {
  const unquoted = title.replace(/[“"].*?[”"]/, '')
  const [service] = Object.entries(subjects).find(([, words]) => words.test(unquoted)) ?? []
  if (!service || !phone.appId) return
  await phone.changes.before(`The permission "${service}"`, () =>
    Promise.resolve(async () => {
      // It is the app in front whose permission is reset, and iOS may end it for that.
      await app.launch()
      await phone.mobile('resetPermission', { service })
      await app.launch()
    }),
  )
}

/** By the driver's name for each. XCTest cannot reset the permission for notifications. */
const subjects = {
  camera: /camera|相机/i,
  microphone: /microphone|麦克风/i,
  location: /location|位置/i,
  contacts: /contacts|通讯录/i,
  photos: /photo|照片/i,
  calendar: /calendar|日历/i,
  reminders: /reminders|提醒事项/i,
  bluetooth: /bluetooth|蓝牙/i,
}
