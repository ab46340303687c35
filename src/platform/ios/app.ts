// Starts the app under test, with or without its data, and in the locale that a scenario has set.
import { asRecord } from '../../webdriver/capabilities'
import { EnvironmentError, StepFailure } from '../../core/failure'
import type { Capabilities, Json } from '../../suite/model'
import type { PhoneSession } from '../native/session'
import { asText } from '../native/values'
import { onSimulator, orFail } from './refusals'

export class App {
  private locale?: string

  constructor(
    private readonly phone: PhoneSession,
    private readonly requested: Capabilities,
  ) {}

  get id(): string {
    if (this.phone.appId) return this.phone.appId
    throw new StepFailure('The profile names no app.\nGive it the capability "bundleId" or "app".')
  }

  /** The file to install it from. A cloud's own app address cannot be installed again from here. */
  get file(): string | undefined {
    const app = asText(this.requested['appium:app'])
    return /\.(ipa|app|zip)(\?|$)/i.test(app) && !/^(?!https?:)[a-z-]{2,}:/i.test(app) ? app : undefined
  }

  /** Before a scenario. Unlike Android's driver, this one keeps an app's data when a session starts. */
  async prepare(sessionIsNew: boolean): Promise<void> {
    const { requested } = this
    const keepsData = requested['appium:noReset'] === true
    const wiped = !keepsData && (await this.wipe())
    const launched = requested['appium:autoLaunch'] !== false && (requested['appium:forceAppLaunch'] ?? !keepsData)
    if (!wiped && sessionIsNew && launched && !requested['appium:initialDeeplinkUrl']) return
    if (!wiped) await this.terminate()
    await this.launch(this.given().args)
  }

  async reset(): Promise<void> {
    const { args } = this.given()
    if (!(await this.wipe())) {
      if (args.length === 0) throw new StepFailure(cannotClear)
      await this.terminate()
    }
    await this.launch(args)
  }

  async restart(): Promise<void> {
    await this.terminate()
    await this.launch()
  }

  /** An app that runs only comes to the front. The profile's arguments are left to resets, as they may clear the data. */
  async launch(args: readonly Json[] = []): Promise<void> {
    const all = [...args, ...this.localeArguments()]
    await this.phone.mobile('launchApp', { bundleId: this.id, arguments: all, environment: this.given().env })
  }

  async open(url: string): Promise<void> {
    // An app that a link starts is given no arguments.
    if (this.locale) await this.launch()
    await this.phone.mobile('deepLink', { url, bundleId: this.phone.appId })
  }

  /** An iPhone's own language cannot be set from outside, but each app takes one when it starts. */
  async setLocale(locale: string): Promise<void> {
    const restartIn = (wanted?: string): Promise<void> => {
      this.locale = wanted
      return this.restart()
    }
    await this.phone.changes.before('The locale', () => Promise.resolve(() => restartIn(undefined)))
    await orFail('The app could not be restarted in that locale', restartIn(locale))
  }

  private terminate(): Promise<unknown> {
    return this.phone.mobile('terminateApp', { bundleId: this.id })
  }

  /** True if its data is gone, and then it no longer runs. */
  private async wipe(): Promise<boolean> {
    const { phone, id: bundleId, file: app } = this
    if (bundleId.startsWith('com.apple.')) return false
    const cleared = await onSimulator(phone, () => phone.mobile('clearApp', { bundleId }))
    if (cleared) {
      // The driver ends the app itself, unless it finds no data.
      if (cleared.result !== true) await this.terminate()
      await phone.mobile('clearKeychains')
      return true
    }
    if (!app) return false
    // Installing over it would keep its data.
    if (!(await phone.mobile('removeApp', { bundleId })) && (await phone.mobile('isAppInstalled', { bundleId })))
      throw new EnvironmentError(`The app ${bundleId} could not be removed to clear its data.\nLook at Appium's log.`)
    await phone.mobile('installApp', { app })
    return true
  }

  private given(): { args: readonly Json[]; env?: Json } {
    const given = this.requested['appium:processArguments']
    const { args, env } = asRecord(typeof given === 'string' ? (JSON.parse(given) as Json) : given)
    return { args: Array.isArray(args) ? (args as readonly Json[]) : [], env }
  }

  /** The driver passes the capabilities `language` and `locale` in this way, but only to a session's first launch. */
  private localeArguments(): string[] {
    const language = this.locale ?? asText(this.requested['appium:language'])
    const locale = this.locale?.replace(/-(?=[A-Z]{2}$|\d{3}$)/, '_') ?? asText(this.requested['appium:locale'])
    return [
      ...(language ? ['-AppleLanguages', `(${language})`, '-NSLanguages', `(${language})`] : []),
      ...(locale ? ['-AppleLocale', locale] : []),
    ]
  }
}

const cannotClear =
  'The driver can clear an app\'s data only on a simulator, and never that of Apple\'s own apps.\nGive the profile an "app" to install anew, or "processArguments" on which the app clears its own data.'
