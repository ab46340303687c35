/** The shell commands for the phone's radios, lock, input method, files and shade. */
import { build } from '../build'
import { broadcast, startLocationService } from './settings-app'
import type { Command, System } from './shell'

export function systemCommands({ phone }: System): Command[] {
  const { system } = phone
  let inputMethod = 'com.android.inputmethod.latin/.LatinIME'
  let wifiBefore = true
  const settings = (): Record<string, unknown> => ({
    'global wifi_on': Number(system.wifi),
    'global mobile_data': Number(system.data),
    'global airplane_mode_on': Number(system.airplane),
    'secure default_input_method': inputMethod,
  })
  const properties = (): Record<string, string> => ({
    'ro.build.version.sdk': build.apiVersion,
    'ro.build.version.release': build.platformVersion,
    'ro.product.manufacturer': build.manufacturer,
    'ro.product.model': build.model,
    'persist.sys.locale': system.locale,
    'persist.sys.timezone': build.timeZone,
    'sys.boot_completed': '1',
  })
  const setAirplane = (on: boolean) => {
    if (on && !system.airplane) wifiBefore = system.wifi
    Object.assign(system, { airplane: on, wifi: !on && (system.wifi || wifiBefore) })
  }
  return [
    [/^getprop (\S+)$/, ([name = '']) => properties()[name]],
    [/^settings get (\w+ \w+)$/, ([name = '']) => String(settings()[name] ?? null)],
    [/^(?:svc wifi|cmd -w wifi set-wifi-enabled) (en|dis)abled?$/, ([to]) => void (system.wifi = to === 'en')],
    [/^(?:svc|cmd phone) data (en|dis)able$/, ([to]) => void (system.data = to === 'en')],
    [/^cmd connectivity airplane-mode (en|dis)able$/, ([to]) => void setAirplane(to === 'en')],
    [/^cmd uimode night$/, () => `Night mode: ${system.dark ? 'yes' : 'no'}`],
    [/^cmd uimode night (yes|no)$/, ([to]) => ((system.dark = to === 'yes'), `Night mode: ${to}`)],
    // The app is a debuggable build. What it has stored stands in for the archive of its folder.
    [
      /^run-as \S+ sh -c tar -cf - .* \| base64$/,
      () => Buffer.from(JSON.stringify(phone.variables.stored())).toString('base64'),
    ],
    [
      /^run-as \S+ sh -c tar -xf (\S+)$/,
      ([path = '']) => {
        for (const [name, value] of JSON.parse(String(system.files.get(path))) as [string, string][])
          phone.variables.set(name, value)
        return ''
      },
    ],
    [/^wm dismiss-keyguard$/, () => void (system.locked = false)],
    [/^cmd statusbar collapse$/, () => void (system.shadeOpen = false)],
    [/^ime (enable|disable) \S+$/, () => ''],
    [/^ime set (\S+)$/, ([name = '']) => void (inputMethod = name)],
    [/^am broadcast /, (_, words) => broadcast(phone, inputMethod, words.slice(2))],
    [
      /^am start-foreground-service .* io\.appium\.settings\/\.LocationService$/,
      (_, words) => startLocationService(phone, words.slice(2)),
    ],
    [
      /^am stop-service -n io\.appium\.settings\/\.LocationService$/,
      () => ((system.location = undefined), 'Service stopped'),
    ],
    [/^mkdir -p -- /, () => ''],
    [/^rm -r?f /, (_, words) => void words.slice(2).forEach((path) => system.files.delete(path))],
    [
      /^\[ -[ef] (.+) \]$/,
      ([path = '']) => {
        if (!system.files.has(path)) throw new Error('')
        return ''
      },
    ],
  ]
}
