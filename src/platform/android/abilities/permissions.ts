// Granting and revoking the app's permissions.
import type { AppAbilities, permissions } from '../../abilities'
import { StepFailure } from '../../../core/failure'
import type { PhoneSession } from '../../native/session'
import { ownApp } from '../starting'
import { plainName, refused } from './outcomes'

export function permissionAbilities(phone: PhoneSession): Pick<AppAbilities, 'setPermission'> {
  const { mobile, changes } = phone
  const list = async (type: 'requested' | 'granted'): Promise<string[]> =>
    (await mobile('getPermissions', { type, appPackage: ownApp(phone) })) as string[]

  async function change(names: readonly string[], granted: boolean): Promise<void> {
    const appId = ownApp(phone)
    const held = await list('granted')
    const due = names.filter((name) => held.includes(name) !== granted)
    if (due.length === 0) return
    const wasInFront = !granted && (await mobile('queryAppState', { appId })) === 4
    const action = granted ? 'grant' : 'revoke'
    await mobile('changePermissions', { permissions: due, appPackage: appId, action }).catch(
      refused(`The phone did not ${action} it`),
    )
    // The driver keeps quiet about a permission that cannot be changed.
    const now = await list('granted')
    const stuck = due.filter((name) => now.includes(name) !== granted)
    if (stuck.length === due.length)
      throw new StepFailure(
        `Android did not ${action} ${stuck.join(', ')}. Only one that it would prompt for can be changed.`,
      )
    // Android ends an app that loses a permission.
    if (wasInFront) await mobile('activateApp', { appId })
  }

  return {
    async setPermission(name, granted) {
      const meant = (groups.get(name) ?? [plainName(name, 'a permission')]).map((each) =>
        each.includes('.') ? each : `android.permission.${each}`,
      )
      const requested = await list('requested')
      const names = meant.filter((each) => requested.includes(each))
      if (names.length === 0)
        throw new StepFailure(
          `The app's manifest does not ask for ${meant.join(' or ')}.\nIt asks for: ${requested.join(', ') || 'nothing'}`,
        )
      for (const each of names) {
        await changes.before(`The permission ${each}`, async () => {
          const before = (await list('granted')).includes(each)
          return () => change([each], before)
        })
      }
      await change(names, granted)
    },
  }
}

const groups = new Map<string, string[]>(
  Object.entries({
    camera: ['CAMERA'],
    microphone: ['RECORD_AUDIO'],
    location: ['ACCESS_COARSE_LOCATION', 'ACCESS_FINE_LOCATION'],
    notifications: ['POST_NOTIFICATIONS'],
    contacts: ['READ_CONTACTS', 'WRITE_CONTACTS'],
    // Android 13 put the first two in the place of the last.
    photos: ['READ_MEDIA_IMAGES', 'READ_MEDIA_VIDEO', 'READ_EXTERNAL_STORAGE'],
  } satisfies Record<(typeof permissions)[number], string[]>),
)
