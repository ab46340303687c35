// An Android phone behind Appium's UiAutomator2 driver.
import type { UiTree } from '../../screen/tree'
import type { Capabilities, Profile } from '../../suite/model'
import { EnvironmentError, StepFailure } from '../../core/failure'
import { relayOf } from '../../devices/relays'
import type { DeviceAbilities } from '../abilities'
import type { Doubt, Driver, Purpose } from '../device'
import { soon } from '../native/effects'
import { settingOf } from '../native/launch'
import { Phone, type PlatformLook } from '../native/phone'
import { asText } from '../native/values'
import { androidAbilities } from './abilities'
import { stateAbilities } from './abilities/state'
import { Keyboard } from './keyboard'
import { AndroidLook } from './look'
import { androidSummary, androidTree, errorDialogIn } from './screen'
import { androidRules } from './selectors'
import { clearApp, startApp } from './starting'
import { enterText, focusedField } from './typing'

export class AndroidPhone extends Phone {
  readonly abilities: Partial<DeviceAbilities>
  protected readonly rules = androidRules
  protected readonly summarise = androidSummary
  private readonly keyboard = new Keyboard(this.session.mobile)

  constructor(
    driver: Driver,
    profile: Profile,
    private readonly requested: Capabilities,
  ) {
    const appId = asText((driver.capabilities as Capabilities).appPackage ?? requested['appium:appPackage'])
    super(driver, appId || undefined)
    this.abilities = this.withActions({
      ...androidAbilities(this.session, this.keyboard, requested),
      ...stateAbilities(this.session, profile, requested),
    })
  }

  async trouble(): Promise<string | undefined> {
    const trouble = await this.troubleIn(await this.reader.read())
    if (!trouble) this.requests.noteAlive()
    return trouble
  }

  protected async startApp(sessionIsNew: boolean): Promise<void> {
    const { session, requested } = this
    const keepsData = requested['appium:noReset'] === true
    if (!(sessionIsNew && keepsData)) this.keyboard.reset()
    // The driver has just done all of this itself, though before the phone could reach its relay.
    if (sessionIsNew && !relayOf(this.driver.capabilities as Capabilities)) return
    const refusal = keepsData ? undefined : await clearApp(session, requested)
    if (refusal) throw new EnvironmentError(`${refusal}\nAllow that in its developer options, or set "reset: never".`)
    await startApp(session, requested, keepsData ? 'stop it first' : undefined)
  }

  /** The system refuses a link that no app has claimed. */
  protected async openLink(url: string): Promise<void> {
    await this.session.mobile('deepLink', { url, package: this.appId })
  }

  protected fetchSource(): Promise<string> {
    return this.driver.getPageSource()
  }

  protected serverWaitsForApp(): boolean {
    return false
  }

  protected treeOf(source: string): UiTree {
    const { appId, requested } = this
    const maxDepth = Number(settingOf(requested, 'snapshotMaxDepth') ?? Infinity)
    return androidTree(source, { appId, flutter: requested['trellis:flutter'] === true, maxDepth })
  }

  protected lookAt(tree: UiTree, purpose: Purpose): PlatformLook {
    return new AndroidLook(this.session, this.keyboard, tree, this.reader.earlier, purpose)
  }

  protected async doubtAbout(tree: UiTree): Promise<Doubt | undefined> {
    const trouble = await this.troubleIn(tree)
    if (trouble) return { kind: 'trouble', cause: trouble }
    if (tree.modal?.kind !== 'system') return undefined
    return (await this.abilities.locked?.())
      ? { kind: 'overlay', cause: 'The device is locked.', remedy: 'Unlock it' }
      : { kind: 'overlay', cause: 'The notification shade covers the app.', remedy: 'Go back' }
  }

  protected async clearForScrolling(): Promise<undefined> {
    const { keyboard, reader } = this
    keyboard.noteFocus(reader.latest?.nodes.filter(({ focused }) => focused))
    if (keyboard.mayBeUp && (await keyboard.hide())) reader.acted()
  }

  /** The focus follows a tap by a moment. */
  protected async enterIntoFocus(text: string, replace: boolean): Promise<void> {
    this.keyboard.suspect()
    const field = await soon(async () => focusedField(await this.reader.read()))
    if (!field) throw new StepFailure('It was tapped, and no text field took the focus.')
    await enterText(this.session, field, text, replace)
  }

  protected pointsAcross(): Promise<undefined> {
    return Promise.resolve(undefined)
  }

  protected statusBar(): Promise<number> {
    return Promise.resolve(Number((this.driver.capabilities as Capabilities).statBarHeight ?? 0))
  }

  /** An app whose window is in front is alive, which saves the three adb commands that its state takes. */
  private async troubleIn(tree: UiTree): Promise<string | undefined> {
    const { appId } = this
    const dialog = errorDialogIn(tree)
    if (dialog || !appId || tree.owner === appId) return dialog
    return this.troubleOfState(await this.session.mobile('queryAppState', { appId }))
  }
}
