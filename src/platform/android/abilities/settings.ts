// The phone's radios, place, language and dark mode.
import { asEnvironmentError } from '../../../webdriver/errors'
import type { Place, SystemAbilities } from '../../abilities'
import { StepFailure } from '../../../core/failure'
import type { PhoneSession } from '../../native/session'
import { asText } from '../../native/values'
import { localeOf } from './app'
import { ensure } from '../../native/effects'
import { refused } from './outcomes'

export function settingAbilities(phone: PhoneSession, isEmulator: boolean) {
  const { mobile, changes } = phone
  const radios = async (): Promise<Radios> => (await mobile('getConnectivity')) as Radios
  const switchTo = async ({ airplaneMode, wifi, data }: Radios): Promise<void> => {
    // Airplane mode moves the other two, and the driver would set all three at once.
    for (const wanted of [{ airplaneMode }, { wifi, data }] as Radios[]) {
      const entries = Object.entries(wanted).filter(([, on]) => on !== undefined) as [keyof Radios, boolean][]
      if (entries.length === 0) continue
      await mobile('setConnectivity', {
        airplaneMode: wanted.airplaneMode,
        wifi: wanted.wifi,
        data: wanted.data,
      }).catch(refused('The network did not change'))
      const took = async (): Promise<boolean> => radios().then((now) => entries.every(([name, on]) => now[name] === on))
      await ensure(took, `The phone did not switch ${entries.map(([name]) => name).join(' and ')}.`)
    }
  }
  const setRadios = async (wanted: Radios): Promise<void> => {
    await changes.before('The network', async () => {
      const before = await radios()
      return () => switchTo(before)
    })
    await switchTo(wanted)
  }
  const moveTo = async ({ latitude, longitude }: Place): Promise<void> => {
    await mobile('setGeolocation', { latitude: toCeil(latitude), longitude: toCeil(longitude) }).catch(
      refused('The location was not set'),
    )
  }

  return {
    setOnline: (on) => setRadios({ airplaneMode: on ? false : undefined, wifi: on, data: on }),
    setRadio: (radio, on) => setRadios({ [radio === 'airplane' ? 'airplaneMode' : radio]: on }),
    async setLocation(place) {
      await changes.before('The location', async () => {
        // On a real phone a service of Appium's keeps giving the place. The driver's own reset does not end it.
        if (!isEmulator) return () => mobile('stopService', { component: 'io.appium.settings/.LocationService' })
        const before = (await mobile('getGeolocation').catch(unknownPlace)) as Place | undefined
        return async () => before && moveTo(before)
      })
      await moveTo(place)
    },
    async setDarkMode(on) {
      const setNight = (value: unknown): Promise<unknown> => mobile('setUiMode', { mode: 'night', value })
      await changes.before('Dark mode', async () =>
        setNight.bind(undefined, await mobile('getUiMode', { mode: 'night' })),
      )
      await setNight(on ? 'yes' : 'no').catch(refused('Dark mode was not set'))
    },
    async setLocale(locale) {
      await changes.before('The locale', async () => {
        const before = await localeOf(phone)
        return () => speak(phone, before)
      })
      await speak(phone, locale)
    },
  } satisfies Partial<SystemAbilities>
}

type Radios = Partial<Record<'wifi' | 'data' | 'airplaneMode', boolean>>

/** The driver rounds up to five places, and so would turn 2.2945 into 2.29451. */
function toCeil(degrees: number): number {
  return (Math.round(degrees * 1e5) - 0.1) / 1e5
}

/** An emulator that has had no fix yet has no place to go back to. */
function unknownPlace(error: unknown): undefined {
  if (asEnvironmentError(error)) throw error
  return undefined
}

/** The driver has no command for this. It is what the driver sends for the capabilities `language` and `locale`. */
async function speak(phone: PhoneSession, tag: string): Promise<void> {
  const locale = new Intl.Locale(tag)
  const { language, script } = locale
  const country = locale.region ?? locale.maximize().region ?? 'US'
  const answer = await phone.mobile('broadcast', {
    action: 'io.appium.settings.locale',
    component: 'io.appium.settings/.receivers.LocaleSettingReceiver',
    extras: [['s', 'lang', language], ['s', 'country', country], ...(script ? [['s', 'script', script]] : [])],
  })
  if (!asText(answer).includes('result=-1'))
    throw new StepFailure(`The phone refused the locale ${tag}: ${asText(answer).split('\n').at(-1)}`)
  await ensure(async () => {
    const now = new Intl.Locale(await localeOf(phone))
    return now.language === language && now.region === country
  }, `The phone did not change its locale to ${tag}.`)
}
