// A Windows app behind Appium's Windows driver, as a device. A look is one request, for the page source.
import { sleep } from '../../core/clock'
import type { Capabilities } from '../../suite/model'
import { isSeenOnly, type Target } from '../../suite/locators/references'
import type { DeviceAbilities, Direction } from '../abilities'
import { Changes } from '../changes'
import { type Device, type Driver, type Match, type Purpose, type LookResult, StepFailure, unsettled } from '../device'
import { elementId } from '../native/node'
import type { ScreenNode } from '../screen-node'
import type { Surface } from '../surface'
import { windowsAbilities } from './abilities'
import { Desktop, noWindow, pause, unlessClosed } from './desktop'
import { Handle, unlessGone } from './handle'
import { strokeActions, textActions } from './keys'
import { startsApp } from './launch'
import { carry, matchOf } from './match'
import { wheelMoves } from './scrolling'
import { directQuery, search } from './selectors'
import { hasFocus, property, screenNodeOf, withInside } from './tree'

export class WindowsApp implements Device {
  readonly abilities: Partial<DeviceAbilities>
  /** Only a modal dialog is known to be in the way. */
  readonly blindToCovers = true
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
      if (!(await this.desktop.soon(async () => hasFocus(await this.desktop.window()))))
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
    const { visible, hidden, among, missing } = search(window, target)
    const matches: Match[] = []
    for (const control of visible) {
      const match = await matchOf(new Handle(this.desktop, window, control), purpose)
      if (!match) return unsettled
      matches.push(match)
    }
    const mayShow = (proof: Target): boolean => isSeenOnly(proof) || search(window, proof).visible.length > 0
    return {
      matches,
      hidden: hidden.map(() => 'Windows says that it is off the screen'),
      among,
      missing,
      uninterrupted: watched.length === 0 || watched.some(mayShow) ? undefined : true,
    }
  }

  /** The server ends the page source early at a runtime id that it has met before, and does not say so. */
  async confirmsAbsence(target: Target): Promise<false | undefined> {
    const query = directQuery(target)
    const [found] = (query && (await unlessClosed(this.driver.findElements(query.using, query.value)))) ?? []
    if (!query || !found) return undefined
    const window = await this.desktop.window()
    if (withInside(window).some((control) => property(control, query.attribute) === query.value))
      return search(window, target).visible.length > 0 ? false : undefined
    if (!(await unlessGone(() => this.driver.isElementDisplayed(elementId(found))))) return undefined
    throw new StepFailure(
      'It is showing, but WinAppDriver leaves it out of the page source. Reach it with "ocr:" or "image:".',
    )
  }

  scroller(target: Target, only?: Direction): () => Promise<boolean> {
    const moves = wheelMoves(this.desktop, target, only)
    return async () => !(await moves.next()).done
  }

  reveal(): Promise<void> {
    return Promise.resolve()
  }

  async trouble(): Promise<string | undefined> {
    const window = await this.desktop.read()
    if (!window) return noWindow
    return property(window, 'WindowVisualState') === 'Minimized' ? "The app's window is minimised." : undefined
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
    return screenNodeOf(await this.desktop.window())
  }
}
