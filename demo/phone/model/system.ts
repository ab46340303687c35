/** What belongs to the phone and not to an app, and the variables by which an app reads it. */
import type { Value } from './app-model'

export type Orientation = 'portrait' | 'landscape'

export class System {
  orientation: Orientation = 'portrait'
  locked = false
  animations = true
  /** The ports of `adb reverse`. */
  readonly reversed: string[] = []
  shadeOpen = false
  wifi = true
  data = true
  airplane = false
  location?: { latitude: number; longitude: number }
  locale = 'en-US'
  dark = false
  clipboard = ''
  readonly files = new Map<string, Buffer>()
  /** The app's, by such names as `camera`. One that is absent has not been asked for. */
  readonly permissions = new Map<string, boolean>()
  notifications: { title: string; text: string }[] = []

  /** The value of the variable `phone.NAME`. */
  read(name: string): Value | undefined {
    const [, family, member = ''] = /^(permission|file)\.(.+)$/.exec(name) ?? []
    if (family === 'file') return this.files.get(member)?.toString() ?? ''
    if (family) return this.permissions.get(member) ?? false
    const { orientation, wifi, data, airplane, location, locale, clipboard, dark } = this
    const values: Record<string, Value> = {
      ...{ orientation, wifi, data, airplane, locale, clipboard, dark },
      online: wifi || (data && !airplane),
      location: location ? `${location.latitude},${location.longitude}` : 'none',
    }
    return Object.hasOwn(values, name) ? values[name] : undefined
  }
}
