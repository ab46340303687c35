/** The phone's package manager: what is installed, and which permissions the app holds. */
import { basename } from 'node:path'
import type { Phone } from '../../model/phone'
import { launcherPackage } from '../hierarchy'
import { serverPackage } from '../server'

export const mainActivity = '.MainActivity'
export const settingsPackage = 'io.appium.settings'

export class Packages {
  private readonly others = new Set([launcherPackage])
  private readonly granted = new Set<string>()

  constructor(private readonly phone: Phone) {}

  list(): string[] {
    return [...this.others, ...(this.phone.appState() === 'not installed' ? [] : [this.phone.app.id])]
  }

  /** Any file that is not one of Appium's own is taken for a build of the app. */
  install(file: string): void {
    const own = appiumFiles.find(([pattern]) => pattern.test(basename(file)))
    if (own) this.others.add(own[1])
    else this.phone.install()
  }

  uninstall(id: string): void {
    this.clear(id)
    if (id === this.phone.app.id) this.phone.uninstall()
    this.others.delete(id)
  }

  clear(id: string): void {
    if (!this.list().includes(id)) throw new Error('Failed')
    if (id !== this.phone.app.id) return
    this.phone.clearData()
    this.granted.clear()
  }

  changePermission(change: string, id: string, permission: string): void {
    if (!this.list().includes(id)) throw new Error(`java.lang.IllegalArgumentException: Unknown package: ${id}`)
    if (id !== this.phone.app.id) return
    if (!requested.includes(permission)) {
      throw new Error(`java.lang.SecurityException: Package ${id} has not requested permission ${permission}`)
    }
    if (change === 'grant') this.granted.add(permission)
    else this.granted.delete(permission)
  }

  dump(id: string): string {
    if (!this.list().includes(id)) return `Unable to find package: ${id}`
    const permissions = id === this.phone.app.id ? requested : []
    return [
      'Packages:',
      `  Package [${id}] (1a2b3c):`,
      '    versionCode=1 minSdk=26 targetSdk=34',
      '    versionName=1.0.0',
      '    requested permissions:',
      ...permissions.map((permission) => `      ${permission}`),
      '    User 0: installed=true',
      '      runtime permissions:',
      ...permissions.map((permission) => `        ${permission}: granted=${this.granted.has(permission)}`),
    ].join('\n')
  }
}

const requested = ['android.permission.POST_NOTIFICATIONS', 'android.permission.RECORD_AUDIO']

const appiumFiles: [RegExp, string][] = [
  [/^appium-uiautomator2-server-.*androidTest/, `${serverPackage}.test`],
  [/^appium-uiautomator2-server-/, serverPackage],
  [/^settings_apk/, settingsPackage],
]
