// Changes what a browser tells its pages of the world around them, and puts that back.
import { now } from '../../../core/clock'
import { driverMessage, isDriverError } from '../../../webdriver/errors'
import type { Place } from '../../abilities'
import type { Driver } from '../../device'
import { StepFailure } from '../../../core/failure'
import { readClipboard, writeClipboard } from './clipboard'
import { pastDialogs } from './dialogs'
import type { PageChannel } from '../channel/page-channel'

export class Emulation {
  offline = false
  /** These hold for one tab, and so are sent again in each. By command. */
  private readonly overrides = new Map<string, object>()
  private readonly permissions = new Map<string, boolean>()
  private readonly undoers = new Map<string, () => Promise<unknown>>()
  private readonly driver: Driver

  constructor(private readonly channel: PageChannel) {
    this.driver = channel.driver
  }

  async setOnline(online: boolean): Promise<void> {
    const unlimited = { latency: 0, downloadThroughput: -1, uploadThroughput: -1 }
    const command = 'Network.emulateNetworkConditions'
    await this.override('Network.enable', {})
    await this.override(command, { offline: !online, ...unlimited }, [command, { offline: false, ...unlimited }])
    this.offline = !online
  }

  /** No step can answer a browser's prompt, so the permission comes with it, unless the scenario has said otherwise. */
  async setLocation(place: Place): Promise<void> {
    const undo = ['Emulation.clearGeolocationOverride', {}] as const
    await this.override('Emulation.setGeolocationOverride', { ...place, accuracy: 1 }, undo)
    if (!this.permissions.has('geolocation')) await this.setPermission('location', true)
  }

  async setLocale(locale: string): Promise<void> {
    // The language is set along with the user agent, where an empty one means the browser's own.
    const userAgent = this.emulatesPhone ? await this.channel.run('return navigator.userAgent', 'userAgent') : ''
    const command = 'Emulation.setUserAgentOverride'
    await this.override(command, { userAgent, acceptLanguage: locale }, [command, { userAgent }])
    await this.override('Emulation.setLocaleOverride', { locale }, ['Emulation.setLocaleOverride', {}])
  }

  async setDarkMode(on: boolean): Promise<void> {
    const [command, name] = ['Emulation.setEmulatedMedia', 'prefers-color-scheme']
    await this.override(command, { features: [{ name, value: on ? 'dark' : 'light' }] }, [command, { features: [] }])
  }

  /** `name` is one of ours, or one of the Permissions API. */
  async setPermission(name: string, granted: boolean): Promise<void> {
    const { driver, channel } = this
    const permission = { name: name === 'location' ? 'geolocation' : name }
    const browserContextId = channel.link?.contextId
    const setting = granted ? 'granted' : 'denied'
    try {
      if (channel.hasDevTools) await this.send('Browser.setPermission', { permission, setting, browserContextId })
      else await driver.setPermissions(permission, setting)
    } catch (error) {
      if (!isDriverError(error, 'invalid argument', 'unsupported operation')) throw error
      throw new StepFailure(`This browser has no permission "${name}" to set (${driverMessage(error)}).`)
    }
    this.permissions.set(permission.name, granted)
    if (channel.hasDevTools)
      this.undoers.set('permissions', () => this.send('Browser.resetPermissions', { browserContextId }))
    else this.undoers.set(permission.name, () => driver.setPermissions(permission, 'prompt'))
  }

  async clipboard(): Promise<string> {
    await this.openClipboard()
    return readClipboard(this.channel)
  }

  async setClipboard(text: string): Promise<void> {
    await this.openClipboard()
    if (!this.undoers.has('clipboard')) {
      const before = await readClipboard(this.channel).catch(() => '')
      this.undoers.set('clipboard', () => writeClipboard(this.channel, before))
    }
    if (!(await writeClipboard(this.channel, text))) throw new StepFailure('The page kept the text off the clipboard.')
  }

  async setWindowSize(width: number, height: number): Promise<void> {
    const { driver, channel } = this
    if (this.emulatesPhone) throw new StepFailure('The profile emulates a phone, whose screen has one size.')
    const measure = async (): Promise<[number, number]> =>
      (await channel.run('return [innerWidth, innerHeight]', 'the viewport')) as [number, number]
    if (channel.hasDevTools) {
      // A real window of Chromium's is never narrower than 500 pixels.
      const metrics = { width, height, deviceScaleFactor: 0, mobile: false }
      await this.override('Emulation.setDeviceMetricsOverride', metrics, ['Emulation.clearDeviceMetricsOverride', {}])
    } else {
      const [outer, inner] = [await driver.getWindowRect(), await measure()]
      const resize = (across: number, down: number): Promise<unknown> => driver.setWindowRect(null, null, across, down)
      if (!this.undoers.has('window')) this.undoers.set('window', () => resize(outer.width, outer.height))
      await resize(width + outer.width - inner[0], height + outer.height - inner[1])
    }
    let size = ''
    for (const deadline = now() + 2000; now() < deadline;)
      if ((size = (await measure()).join('x')) === `${width}x${height}`) return
    throw new StepFailure(`The browser made its viewport ${size}, and not ${width}x${height}.`)
  }

  /** Gives the tab that the session is in now what the others were given. */
  async carryOver(): Promise<void> {
    for (const [command, parameters] of this.overrides) await this.send(command, parameters)
  }

  get isChanged(): boolean {
    return this.undoers.size > 0
  }

  async restore(): Promise<void> {
    if (!this.isChanged) return
    await pastDialogs(this.driver, () => this.driver.getTitle())
    // Last first, so that a page loses its leave to ask for the place before it loses the place.
    for (const undo of [...this.undoers.values()].reverse()) await undo()
    for (const kept of [this.undoers, this.overrides, this.permissions]) kept.clear()
    this.offline = false
  }

  private get emulatesPhone(): boolean {
    return (this.driver.capabilities as { mobileEmulationEnabled?: boolean }).mobileEmulationEnabled === true
  }

  /** A page gets at the clipboard only with leave, and while it has the focus. */
  private async openClipboard(): Promise<void> {
    if (this.permissions.has('clipboard-read')) return
    await this.setPermission('clipboard-read', true)
    const command = 'Emulation.setFocusEmulationEnabled'
    await this.override(command, { enabled: true }, [command, { enabled: false }])
  }

  private async override(command: string, parameters: object, undo?: readonly [string, object]): Promise<void> {
    await this.send(command, parameters)
    this.overrides.set(command, parameters)
    if (undo) this.undoers.set(command, () => this.send(...undo))
  }

  /** Never over the socket: an override belongs to the connection that made it, and the driver's is always there. */
  private async send(command: string, parameters: object): Promise<void> {
    await this.driver.sendCommandAndGetResult(command, parameters).catch((error: unknown) => {
      // Tabs that share a process share its locale.
      if (!/Another locale override/.test(driverMessage(error))) throw error
    })
  }
}
