// A phone as a device: the part that is the same on Android and iOS. One look is one page source.
import { wordsOfDialog } from '../../screen/dialogs'
import { listsIn, waysThrough } from '../../screen/lists'
import { type DeviceAnswers, type Query, type SearchResult, withRelatedQueries } from '../../screen/search'
import type { UiNode, UiTree } from '../../screen/tree'
import type { Target } from '../../suite/locators/references'
import { driverMessage, isDriverError } from '../../webdriver/errors'
import type { DeviceAbilities, Direction, ElementAbilities } from '../abilities'
import {
  type Device,
  type Doubt,
  type Driver,
  isAction,
  type LookResult,
  type Match,
  type Purpose,
  unsettled,
} from '../device'
import { StepFailure } from '../../core/failure'
import type { ScreenNode } from '../screen-node'
import type { Surface } from '../surface'
import { dialogIn } from './dialogs'
import { elementGestures, fingerOn } from './gestures'
import { type LocatorRules, queryOf } from './locators'
import {
  lacksAll,
  needsFullSource,
  outlineOf,
  peersOf,
  readingsOf,
  searchFor,
  showsIn,
  subjectOf,
  type Summarise,
} from './matches'
import { violationsIn } from '../../screen/accessibility'
import type { Capabilities } from '../../suite/model'
import { interceptOn } from './relay'
import { ScreenReader } from './reader'
import { finger, readTable, type ListMover, searchLists } from './scrolling'
import { isStale, PhoneSession } from './session'
import { type Identify, Toasts } from './toasts'
import { RequestTracker } from './requests'

export type Actions = Pick<Match, 'tap' | 'fill' | 'type'> &
  Pick<ElementAbilities, 'doubleTap' | 'longPress' | 'pressKeyIn' | 'choose' | 'slide'>

/** A platform's part in one look at one tree. */
export interface PlatformLook extends DeviceAnswers {
  /** What keeps an action from the node. It throws ScreenChanged once it has put a keyboard away. */
  obstacleTo(subject: UiNode): Promise<string | undefined>
  /** For an action that has only hidden matches: puts away what may hide them, and then throws ScreenChanged. */
  uncover?(hidden: readonly UiNode[]): Promise<void>
  whyHidden(node: UiNode): string
  readonly identify: Identify
  actionsOn(subject: UiNode): Actions
  statesOf(node: UiNode): Pick<ElementAbilities, 'focused' | 'attribute'>
}

/** One for each session. */
export abstract class Phone implements Device {
  abstract readonly abilities: Partial<DeviceAbilities>
  readonly surface: Surface
  protected abstract readonly rules: LocatorRules
  protected abstract readonly summarise: Summarise
  protected readonly session: PhoneSession
  protected readonly requests: RequestTracker
  protected readonly reader: ScreenReader
  protected readonly toasts = new Toasts()
  private hasScrolled = false

  constructor(
    protected readonly driver: Driver,
    readonly appId: string | undefined,
  ) {
    this.requests = new RequestTracker(driver)
    this.reader = new ScreenReader(this.requests, {
      fetch: (full) => this.fetchSource(full),
      treeOf: (source) => this.treeOf(source),
      noteTree: (tree, previous) => this.toasts.noteTree(tree, previous),
      waitsForApp: () => this.serverWaitsForApp(),
    })
    this.session = new PhoneSession(
      driver,
      appId,
      (full) => this.reader.read(full),
      () => this.reader.acted(),
    )
    this.surface = {
      width: () => this.pointsAcross(),
      statusBar: () => this.statusBar(),
      ...this.acting(
        { ...fingerOn(driver), enter: (text: string, replace: boolean) => this.enterIntoFocus(text, replace) },
        'a picture',
      ),
    }
  }

  abstract trouble(): Promise<string | undefined>
  protected abstract startApp(sessionIsNew: boolean): Promise<void>
  protected abstract openLink(address: string, isKnown: boolean): Promise<void>
  protected abstract fetchSource(full: boolean): Promise<string>
  protected abstract serverWaitsForApp(): boolean
  protected abstract treeOf(source: string): UiTree
  protected abstract lookAt(tree: UiTree, purpose: Purpose): PlatformLook
  /** What the platform knows against an absence from this tree, besides a dialog or a banner in it. */
  protected abstract doubtAbout(tree: UiTree, query: Query): Promise<Doubt | undefined>
  /** Gets a keyboard out of the way of scrolling, and gives the top of one that stays. */
  protected abstract clearForScrolling(): Promise<number | undefined>
  protected abstract enterIntoFocus(text: string, replace: boolean): Promise<void>
  protected abstract pointsAcross(): Promise<number | undefined>
  protected abstract statusBar(): Promise<number>

  forNextScenario(): Device {
    return this
  }

  async reset(sessionIsNew: boolean): Promise<boolean> {
    this.toasts.noteAction('', undefined, () => false)
    this.reader.forget()
    if (this.appId) await this.startApp(sessionIsNew)
    return true
  }

  restore(): Promise<void> {
    return this.session.changes.undo()
  }

  open(address: string, isKnown = true): Promise<void> {
    return this.acting({ open: () => this.openLink(address, isKnown) }, address).open()
  }

  async look(
    target: Target,
    purpose: Purpose,
    last?: LookResult,
    watched: readonly Target[] = [],
  ): Promise<LookResult> {
    const query = queryOf(target, this.rules)
    const full = withRelatedQueries(query).some(needsFullSource)
    const followsScroll = this.hasScrolled && !full
    this.hasScrolled = false
    const question = `${purpose} ${target.name}`
    const answer = async (tree: UiTree): Promise<LookResult> => {
      const looked = await this.lookIn(tree, query, purpose)
      if (looked.matches.length > 0) this.reader.offerLatest(question)
      return { ...looked, uninterrupted: watched.length > 0 ? await lacksAll(tree, watched, this.rules) : undefined }
    }
    try {
      if (isAction(purpose)) await this.toasts.makeRoomFor(target.name, this.session.read)
      if (followsScroll) return await answer(await this.reader.current())
      // The tree of the step before can show that something is there, and never that it is not.
      const recent = last || full || target.strategy === 'toast' ? undefined : this.reader.reuse(question)
      const looked = recent && (await answer(recent))
      return looked && looked.matches.length > 0 ? looked : await answer(await this.reader.read(full))
    } catch (error) {
      if (isStale(error)) return unsettled
      // Android calls a bad pattern an unknown error.
      throw isDriverError(error, 'invalid selector', 'invalid argument') || /PatternSyntaxException/.test(String(error))
        ? new StepFailure(`The phone refused the selector: ${driverMessage(error)}`, { code: 'bad-selector' })
        : error
    }
  }

  async crash(): Promise<string | undefined> {
    return this.requests.leavesDoubt ? this.trouble() : undefined
  }

  scroller(target: Target, only?: Direction): () => Promise<boolean> {
    let moves = this.moves(target, only)
    return async () => {
      try {
        if ((await moves.next()).done) return false
      } catch (error) {
        if (!isStale(error)) throw error
        moves = this.moves(target, only)
      }
      // The move has read the tree that the next look needs.
      return (this.hasScrolled = true)
    }
  }

  reveal(): Promise<void> {
    return Promise.resolve()
  }

  async screenshot(): Promise<Buffer> {
    return Buffer.from(await this.driver.takeScreenshot(), 'base64')
  }

  async source(): Promise<{ text: string; mediaType: string }> {
    return { text: await this.driver.getPageSource(), mediaType: 'application/xml' }
  }

  async screen(): Promise<ScreenNode> {
    return outlineOf(this.treeOf((await this.source()).text).root, this.summarise)
  }

  /** Every input goes through here. `key` names its kind, such as `tap`. */
  protected send(_key: string, input: () => Promise<unknown>): Promise<unknown> {
    return input()
  }

  /** 0 is "not installed" and 1 "not running". In the background it may only have opened another app's screen. */
  protected troubleOfState(state: unknown): string | undefined {
    return Number(state) <= 1 ? `The app ${this.appId} is not running: it has crashed or was closed.` : undefined
  }

  /** Makes those abilities that are input to the app count as actions, and adds those that are alike on all phones. */
  protected withActions(abilities: Partial<DeviceAbilities>): Partial<DeviceAbilities> {
    const inputs = Object.entries(abilities).filter(([name]) => inputAbilities.test(name))
    return {
      ...{ ...abilities, ...this.acting(Object.fromEntries(inputs)) },
      intercept: (interceptor) => interceptOn(this.session, interceptor),
      violations: async (except) => {
        const [tree, trouble] = [await this.reader.read(true), await this.trouble()]
        if (trouble) throw new StepFailure(trouble)
        return violationsIn(tree, Number((this.driver.capabilities as Capabilities).pixelRatio ?? 1), except)
      },
    }
  }

  protected async *moves(target: Target, only?: Direction): AsyncGenerator<unknown> {
    const search = this.scrolling(await this.clearForScrolling())
    const tree = await search.current()
    const within =
      target.within && (await searchFor(tree, queryOf(target.within, this.rules), this.lookAt(tree, 'see')))
    const [container] = within?.visible ?? []
    const lists = listsIn(container ?? tree.root)
    // iOS does not mark all that scrolls.
    const unmarked = container ?? (tree.guessesVisibility ? tree.root.children[0] : undefined)
    yield* searchLists(search, lists.length === 0 && unmarked ? [unmarked] : lists, (list) =>
      only ? [[only]] : waysThrough(list, list === container),
    )
  }

  protected scrolling(bottom?: number): ListMover {
    return finger(this.session, () => this.reader.current(), bottom)
  }

  private async lookIn(tree: UiTree, query: Query, purpose: Purpose): Promise<LookResult> {
    const { target } = query
    if (target.strategy === 'toast' && (await this.toasts.isNewFromSystem(target.value, this.session.read)))
      return { matches: [this.matchOf(tree.root, purpose, target, this.lookAt(tree, purpose))], hidden: [] }
    const look = this.lookAt(tree, purpose)
    const found: SearchResult = await searchFor(tree, query, look)
    const visible = target.strategy === 'toast' ? this.toasts.newAmong(found.visible, look.identify) : found.visible
    const matches = visible.map((node) => this.matchOf(node, purpose, target, look))
    const [[node, other], [match]] = [visible, matches]
    if (isAction(purpose) && !node) await look.uncover?.(found.hidden)
    if (isAction(purpose) && node && !other && match?.enabled)
      Object.assign(match, { obstacle: await look.obstacleTo(subjectOf(node, purpose)) })
    // Mere words may be those of the system.
    if (node && target.definition) this.requests.noteAlive()
    const hidden = found.hidden.map((each) => look.whyHidden(each))
    const peers = target.wantsPeers && node && !other ? peersOf(node, tree, this.summarise) : undefined
    const screen = (): Promise<ScreenNode> => Promise.resolve(outlineOf(tree.root, this.summarise))
    return {
      matches,
      hidden,
      among: found.among,
      missing: found.missing,
      screen,
      peers,
      doubt: () => this.doubt(tree, query),
    }
  }

  private async doubt(tree: UiTree, query: Query): Promise<Doubt | undefined> {
    const own = await this.doubtAbout(tree, query)
    const { modal, cutAt } = tree
    if (own) return own
    this.requests.noteAlive()
    if (modal?.kind === 'banner')
      return { kind: 'banner', cause: 'A notification banner hides the app from the driver.', remedy: 'Swipe it away' }
    // A quick source also lists a dialog that is hidden.
    const sure = modal?.kind === 'dialog' && tree.guessesVisibility ? await this.reader.read(true) : tree
    const dialog = dialogIn(sure)
    if (!dialog && sure.nodes.length !== tree.nodes.length) return { kind: 'change', cause: 'A dialog has just gone.' }
    if (dialog) {
      const words = wordsOfDialog(dialog).replaceAll('\n', '\\n')
      const cause = `An alert covers the app: "${words.length > 200 ? `${words.slice(0, 200)}…` : words}".`
      const wasBehind = await showsIn(this.reader.uncovered, query)
      return { kind: 'overlay', cause, remedy: 'Accept or dismiss it', wasBehind }
    }
    if (cutAt === undefined) return undefined
    const remedy = 'Raise the setting "snapshotMaxDepth", or nest the views less deeply.'
    return { kind: 'trouble', cause: `The driver cut the screen's tree off at a depth of ${cutAt}. ${remedy}` }
  }

  private matchOf(node: UiNode, purpose: Purpose, { name }: Target, look: PlatformLook): Match {
    const subject = subjectOf(node, purpose)
    const readings = readingsOf(node, subject, this.summarise(node), (each) => Boolean(look.identify(each)))
    const table: ElementAbilities['table'] = (isEnough) => readTable(this.scrolling(), node, isEnough)
    const own = look.actionsOn(subject)
    const actions = { ...own, ...elementGestures(this.driver, node.rect), rightClick: () => own.longPress(1000) }
    return Object.assign(readings, look.statesOf(node), this.acting(actions, name, look), { table, mayBeCovered: true })
  }

  /** Each function then notes what showed before it, and that the screen may change. A `look` has done the first half. */
  private acting<T extends object>(inputs: T, name?: string, look?: PlatformLook): T {
    const wrap = (key: string, input: (...args: unknown[]) => Promise<unknown>) => {
      return async (...args: unknown[]) => {
        if (!look) await this.catchUp(name ?? key)
        this.toasts.noteAction(name ?? key, this.reader.latest, look?.identify ?? (() => true))
        return this.send(key, () => input(...args).finally(() => this.reader.acted()))
      }
    }
    return Object.fromEntries(Object.entries(inputs).map(([key, input]) => [key, wrap(key, input)])) as T
  }

  /** The action before may have left a toast that no look has seen. An app that cannot be read has left none. */
  private async catchUp(action: string): Promise<void> {
    try {
      if (this.reader.isBehind) await this.reader.read()
      await this.toasts.makeRoomFor(action, this.session.read)
    } catch (error) {
      if (!isDriverError(error, 'invalid element state')) throw error
    }
  }
}

const inputAbilities = /^(swipe|pull|pinch|tapAt|touch|back|pressKey|pressKeyCode|shake|answerAlert)$/
