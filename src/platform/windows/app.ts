// A Windows app behind Appium's Windows driver, as a device. A look is one request, for the page source.
import { sleep } from '../../core/clock'
import type { Capabilities } from '../../suite/model'
import { listsIn } from '../../screen/lists'
import type { Query } from '../../screen/search'
import type { UiNode, UiTree } from '../../screen/tree'
import type { Target } from '../../suite/locators/references'
import type { DeviceAbilities, Direction } from '../abilities'
import { Changes } from '../changes'
import { type Device, type Doubt, type Driver, type Match, type Purpose, type LookResult, unsettled } from '../device'
import { StepFailure } from '../../core/failure'
import { soon } from '../native/effects'
import { queryOf } from '../native/locators'
import { lacksAll, outlineOf, searchFor } from '../native/matches'
import { searchLists } from '../native/scrolling'
import { elementId } from '../native/values'
import type { ScreenNode } from '../screen-node'
import type { Surface } from '../surface'
import { windowsAbilities } from './abilities'
import { Desktop, noWindow, pause, unlessClosed } from './desktop'
import { unlessGone } from './handle'
import { strokeActions, textActions } from './keys'
import { startsApp } from './launch'
import { carry, matchOf } from './match'
import { wheel } from './scrolling'
import { directQuery, windowsRules } from './selectors'
import { hasFocus, property, windowsSummary } from './tree'

export class WindowsApp implements Device {
  readonly abilities: Partial<DeviceAbilities>
  readonly appId = undefined
  private readonly desktop: Desktop
  private readonly changes = new Changes()

  readonly surface: Surface = {
    width: () => Promise.resolve(undefined),
    statusBar: () => Promise.resolve(0),
    tap: async (point) => this.desktop.click(await this.desktop.window(), point),
    doubleTap: async (point) => this.desktop.click(await this.desktop.window(), point, { times: 2 }),
    hold: async (point, milliseconds) =>
      this.desktop.click(await this.desktop.window(), point, { durationMs: Math.round(milliseconds) }),
    carry: async (from, to) => carry(this.desktop, await this.desktop.window(), from, to),
    enter: async (text, replace) => {
      const first = replace
        ? [
            ...strokeActions({ key: 'a', modifiers: ['Control'] }),
            ...strokeActions({ key: 'Backspace', modifiers: [] }),
          ]
        : []
      const actions = [...first, ...textActions(text)]
      if (!(await soon(async () => hasFocus(await this.desktop.window()))))
        throw new StepFailure('It was tapped, and nothing in the app took the focus.')
      await this.desktop.press(actions)
    },
  }

  constructor(
    private readonly driver: Driver,
    private readonly requested: Capabilities,
  ) {
    this.desktop = new Desktop(driver)
    this.abilities = windowsAbilities(this.desktop, this.changes, startsApp(requested))
  }

  forNextScenario(): Device {
    return this
  }

  /** Only a new session ends an app that asks whether to save, and runs the profile's `prerun` again. */
  reset(sessionIsNew: boolean): Promise<boolean> {
    return Promise.resolve(sessionIsNew || !startsApp(this.requested))
  }

  restore(): Promise<void> {
    return this.changes.undo()
  }

  open(address: string): Promise<void> {
    return Promise.reject(new StepFailure(`The Windows driver cannot open "${address}", or any other address.`))
  }

  async look(
    target: Target,
    purpose: Purpose,
    last?: LookResult,
    watched: readonly Target[] = [],
  ): Promise<LookResult> {
    if (last) await sleep(pause)
    const window = await this.desktop.read()
    if (!window) return { matches: [], hidden: [] }
    const [{ tree }, query] = [window, queryOf(target, windowsRules)]
    const { visible, hidden, among, missing } = await searchFor(tree, query)
    const matches: Match[] = []
    for (const control of visible) {
      const match = await matchOf(this.desktop, control, purpose)
      if (!match) return unsettled
      matches.push(match)
    }
    return {
      matches,
      hidden: hidden.map(() => 'Windows says that it is off the screen'),
      among,
      missing,
      uninterrupted: watched.length > 0 ? await lacksAll(tree, watched, windowsRules) : undefined,
      doubt: () => this.doubtAbout(tree, query),
    }
  }

  scroller(target: Target, only?: Direction): () => Promise<boolean> {
    const moves = this.moves(target, only)
    return async () => !(await moves.next()).done
  }

  reveal(): Promise<void> {
    return Promise.resolve()
  }

  async trouble(): Promise<string | undefined> {
    const window = await this.desktop.read()
    return window ? troubleIn(window.tree) : noWindow
  }

  /** A scenario may end by closing the app's window. */
  crash(): Promise<undefined> {
    return Promise.resolve(undefined)
  }

  async screenshot(): Promise<Buffer> {
    const picture = await this.desktop.inWindow(() => this.driver.takeScreenshot())
    if (picture === undefined) throw new StepFailure(noWindow)
    return Buffer.from(picture, 'base64')
  }

  /** It calls itself UTF-16, and is stored as UTF-8. */
  async source(): Promise<{ text: string; mediaType: string }> {
    const text = await this.driver.getPageSource()
    return { text: text.replace(/^(\s*<\?xml[^>]*)utf-16/i, '$1utf-8'), mediaType: 'application/xml' }
  }

  async screen(): Promise<ScreenNode> {
    return outlineOf(await this.desktop.window(), windowsSummary)
  }

  private async *moves({ within }: Target, only?: Direction): AsyncGenerator<unknown> {
    const window = await this.desktop.read()
    if (!window) return
    const [container = window] = within ? (await searchFor(window.tree, queryOf(within, windowsRules))).visible : []
    const lists = listsIn(container)
    const waysOf = (list: UiNode): Direction[][] => [
      property(list, 'HorizontallyScrollable') === 'True' ? ['down', 'up', 'right', 'left'] : ['down', 'up'],
    ]
    yield* searchLists(
      wheel(this.desktop, window),
      lists.length > 0 ? lists : [container],
      only ? () => [[only]] : waysOf,
    )
  }

  /** The server ends the page source early at a runtime id that it has met before, and does not say so. */
  private async doubtAbout(tree: UiTree, query: Query): Promise<Doubt | undefined> {
    const trouble = troubleIn(tree)
    if (trouble) return { kind: 'trouble', cause: trouble }
    const direct = directQuery(query)
    const [found] = (direct && (await unlessClosed(this.driver.findElements(direct.using, direct.value)))) ?? []
    if (!direct || !found) return undefined
    const { tree: later } = await this.desktop.window()
    if (later.nodes.some((node) => property(node, direct.attribute) === direct.value))
      return (await searchFor(later, query)).visible.length > 0
        ? { kind: 'change', cause: 'It has just come.' }
        : undefined
    if (!(await unlessGone(() => this.driver.isElementDisplayed(elementId(found))))) return undefined
    throw new StepFailure(
      'It is showing, but WinAppDriver leaves it out of the page source. Reach it with "ocr:" or "image:".',
    )
  }
}

function troubleIn({ root }: UiTree): string | undefined {
  return property(root, 'WindowVisualState') === 'Minimized' ? "The app's window is minimised." : undefined
}
