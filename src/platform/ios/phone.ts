// An iPhone or iPad behind Appium's XCUITest driver.
import { clock } from '../../core/clock'
import { wayTo } from '../../screen/lists'
import { type Query, withRelatedQueries } from '../../screen/search'
import type { UiNode, UiTree } from '../../screen/tree'
import type { Target } from '../../suite/locators/references'
import type { Capabilities, Profile } from '../../suite/model'
import { driverMessage, isDriverError } from '../../webdriver/errors'
import type { DeviceAbilities, Direction } from '../abilities'
import { Changes } from '../changes'
import { type Doubt, type Driver, type LookResult, type Purpose, unsettled } from '../device'
import { StepFailure } from '../../core/failure'
import { soon } from '../native/effects'
import { settingOf } from '../native/launch'
import { queryOf } from '../native/locators'
import { searchFor } from '../native/matches'
import { Phone, type PlatformLook } from '../native/phone'
import { movesOf } from '../native/scrolling'
import { asText } from '../native/values'
import { iosAbilities } from './abilities'
import { App } from './app'
import { elementFor, find, ofType, predicateFor } from './elements'
import { IdleWait } from './idle-wait'
import { Keyboard } from './keyboard'
import { IosLook } from './look'
import { NotificationCenter } from './notifications'
import { unlessRefused } from './refusals'
import { iosSummary, iosTree, isSpringBoard, keyboardIn } from './screen'
import { iosLocatorProblem, iosRules, probeOf } from './selectors'
import { stateAbilities } from './state'

export class IPhone extends Phone {
  readonly abilities: Partial<DeviceAbilities>
  protected readonly rules = iosRules
  protected readonly summarise = iosSummary
  private readonly app: App
  private readonly idleWait = new IdleWait(this.driver, clock)
  private readonly keyboard = new Keyboard(this.session)
  private readonly center = new NotificationCenter(this.session)
  private readonly lockChanges = new Changes()
  /** The screen that each link has been seen to lead to. */
  private readonly links = new Map<string, string>()
  private lastLook?: IosLook

  constructor(
    driver: Driver,
    profile: Profile,
    private readonly requested: Capabilities,
  ) {
    const appId = asText(requested['appium:bundleId'] ?? (driver.capabilities as Capabilities).bundleId)
    super(driver, appId || undefined)
    this.app = new App(this.session, requested)
    const { app, keyboard, center, lockChanges } = this
    this.abilities = this.withActions({
      ...iosAbilities(this.session, requested, { app, keyboard, center, lockChanges }),
      ...stateAbilities(this.session, app, profile),
    })
  }

  /** The lock comes first, since a locked phone launches no app. */
  override restore(): Promise<void> {
    Object.assign(this.keyboard, { stays: false, typed: [] })
    return this.lockChanges
      .undo()
      .finally(() => super.restore())
      .finally(() => this.idleWait.restore())
  }

  override async look(
    target: Target,
    purpose: Purpose,
    last?: LookResult,
    watched?: readonly Target[],
  ): Promise<LookResult> {
    // The driver would report a selector that it cannot parse as no match.
    const problem = last ? undefined : iosLocatorProblem(target)
    if (problem) throw new StepFailure(problem.cause)
    try {
      const looked = await super.look(target, purpose, last, watched)
      return this.center.isOpen && looked.matches.length === 0 && (await this.center.hasClosed()) ? unsettled : looked
    } catch (error) {
      if (!saysAppIsGone(error)) throw error
      const cause = this.troubleOfState(1) ?? ''
      return { matches: [], hidden: [], doubt: async () => ({ kind: 'trouble', cause }) }
    }
  }

  async trouble(): Promise<string | undefined> {
    // With no app to ask about, any request at least shows that the phone still answers.
    if (!this.appId) return this.driver.getWindowRect().then(() => undefined)
    return this.troubleOfState(await this.state())
  }

  protected async startApp(sessionIsNew: boolean): Promise<void> {
    await this.app.prepare(sessionIsNew)
    this.requests.noteStarted()
  }

  /** iOS hands any link to the app, and nothing but the screen tells whether the app knew it. */
  protected async openLink(url: string, isKnown: boolean): Promise<void> {
    const content = (): Promise<string | undefined> =>
      this.reader.read().then(contentOf, (error: unknown) => (saysAppIsGone(error) ? undefined : Promise.reject(error)))
    await this.center.close()
    const recent = this.reader.reuse(`open ${url}`)
    const before = isKnown ? undefined : recent ? contentOf(recent) : await content()
    await this.app.open(url)
    if (before === undefined || this.links.get(url) === before) return
    const after = await soon(async () => {
      const now = await content()
      return now !== before && (now ?? 'gone')
    })
    if (after) return void this.links.set(url, after)
    throw new StepFailure(
      `The app was given ${url}, and its screen stayed as it was, so it may not know that link.\nIf the link leads to this screen, make it the "open:" of a page.`,
    )
  }

  protected async fetchSource(full: boolean): Promise<string> {
    const excludedAttributes = full ? undefined : 'visible,accessible'
    return String(await this.session.mobile('source', { format: 'xml', excludedAttributes }))
  }

  protected serverWaitsForApp(): boolean {
    return !this.idleWait.isOff
  }

  protected override send(key: string, input: () => Promise<unknown>): Promise<unknown> {
    return this.idleWait.send(input, key === 'tap', this.reader.actedAt)
  }

  protected treeOf(source: string): UiTree {
    const maxDepth = Number(settingOf(this.requested, 'snapshotMaxDepth') ?? 50)
    return iosTree(source, { maxDepth, typed: this.keyboard.typed })
  }

  protected lookAt(tree: UiTree, purpose: Purpose): PlatformLook {
    const suspects = this.toasts.suspectsIn(tree)
    return (this.lastLook = new IosLook(this.session, this.keyboard, tree, purpose, suspects, this.lastLook))
  }

  protected async doubtAbout(tree: UiTree, query: Query): Promise<Doubt | undefined> {
    if (!(await this.answers(query))) return { kind: 'change', cause: 'The phone answers no search.' }
    if (!isSpringBoard(tree) && tree.modal?.kind !== 'system') return undefined
    const state = this.appId ? await this.state() : undefined
    const trouble = state === undefined ? undefined : this.troubleOfState(state)
    if (trouble) return { kind: 'trouble', cause: trouble }
    if (tree.modal?.kind !== 'system') return undefined
    if (await this.abilities.locked?.()) return { kind: 'overlay', cause: 'The device is locked.', remedy: 'Unlock it' }
    // Otherwise it is the home screen.
    if (this.center.isOpen || Number(state) === 4)
      return { kind: 'overlay', cause: 'A screen of the system covers the app.', remedy: 'Go back' }
    return undefined
  }

  /** iOS lists most rows that are out of view, and XCTest can scroll straight to one. Or else a finger goes towards it. */
  protected override async *moves(target: Target, only?: Direction): AsyncGenerator<unknown> {
    const unseen = async (): Promise<UiNode | undefined> => {
      const tree = await this.reader.current()
      return (await searchFor(tree, queryOf(target, this.rules), this.lookAt(tree, 'see'))).hidden[0]
    }
    const listed = only ? undefined : await unseen()
    if (listed && (await this.scrollsTo(listed))) yield
    const goal = only ? undefined : await unseen()
    const towards = goal && wayTo(goal)
    if (towards) yield* movesOf(this.scrolling(await this.clearForScrolling()), towards.list, towards.way)
    yield* super.moves(target, only)
  }

  protected async clearForScrolling(): Promise<number | undefined> {
    const tree = await this.reader.current()
    return (await this.keyboard.hide(tree)) ? undefined : (keyboardIn(tree)?.rect.y ?? Infinity) - 44
  }

  /** The focus follows a tap by a moment. */
  protected async enterIntoFocus(text: string, replace: boolean): Promise<void> {
    const field = await soon(() => this.keyboard.field())
    if (!field) throw new StepFailure('It was tapped, and no text field took the focus.')
    await this.keyboard.enter(field.id, text, replace)
  }

  /** Asked anew each time, since the phone may have been turned. */
  protected async pointsAcross(): Promise<number> {
    return (await this.driver.getWindowRect()).width
  }

  protected async statusBar(): Promise<number> {
    const info = (await this.session.mobile('deviceScreenInfo')) as { statusBarSize: { height: number } }
    return info.statusBarSize.height
  }

  private state(): Promise<unknown> {
    return this.session.mobile('queryAppState', { bundleId: this.appId })
  }

  private async scrollsTo(node: UiNode): Promise<boolean> {
    const elementId = elementFor(node, await find(this.session, predicateFor([node])))?.id
    const failed = /^(invalid element state|unknown error|unknown command|unknown method):/
    const done = elementId && (await unlessRefused(failed, this.session.mobile('scrollToElement', { elementId })))
    this.reader.acted()
    return done !== undefined
  }

  /**
   * The driver answers a find that failed with no elements. So each of its selectors is asked again, in a form that must
   * find the app. A StepFailure if it is only that selector which the phone refuses.
   */
  private async answers(query: Query): Promise<boolean> {
    const finds = async (predicate: string): Promise<boolean> => (await find(this.session, predicate)).length > 0
    const own = withRelatedQueries(query).filter(({ strategy }) => strategy === 'driver')
    for (const probe of own.map(probeOf)) {
      if (await finds(probe)) continue
      if (!(await finds(ofType('Application'))) || (await finds(probe))) return false
      throw new StepFailure("The phone refused the selector. The driver keeps the reason to Appium's debug log.", {
        code: 'bad-selector',
      })
    }
    const again = own.length > 0 ? await this.look(query.target, 'see', unsettled) : undefined
    return !again || (!again.unsettled && again.matches.length === 0)
  }
}

function saysAppIsGone(error: unknown): boolean {
  return isDriverError(error, 'invalid element state') && /is not running/.test(driverMessage(error))
}

function contentOf({ nodes }: UiTree): string {
  return nodes.map(({ type, id, text, value }) => [type, id, text, value].join()).join('\n')
}
