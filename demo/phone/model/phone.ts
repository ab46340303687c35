/** The running phone, the same for every platform: what its screen shows, and all that a person or a tool can do. */
import { actionsAt } from '../../canvas/shapes'
import type { Actions, AppModel, Platform, Value } from './app-model'
import { scaleRect, scaleView, screenPoints, slotOf } from './layout'
import { readPageSource } from './page-source'
import { RunningApp } from './running-app'
import { keyboardFrame, launcherView, popupView, statusBarFrames, toastFrame, type Popup } from './system-views'
import { Variables } from './variables'
import { contains, flatten, type Point, type Screen, type View } from './view'

export type AppState = 'not installed' | 'not running' | 'background' | 'foreground'

export interface Tap extends Point {
  /** What took the tap. Absent when nothing did. */
  target?: 'keyboard' | Pick<View, 'kind' | 'id' | 'text' | 'frame'>
}

export class Phone {
  readonly variables: Variables
  readonly taps: Tap[] = []
  /** Called each time the app crashes, so that a platform can write its log. */
  onCrash?: () => void
  private installed = true
  private inFront = false
  private process?: RunningApp
  private popup?: View
  private file?: Screen
  private keys = 0

  /** `scale` is the platform's units to a point. `now` is in ms since 1970. */
  constructor(
    readonly app: AppModel,
    readonly platform: Platform,
    readonly scale = 1,
    private readonly now: () => number = () => performance.timeOrigin + performance.now(),
  ) {
    this.variables = new Variables(app, platform)
  }

  /** A fresh snapshot. Take one for each request. */
  screen(): Screen {
    const { scale } = this
    const app = this.frontApp()
    const toast = app?.currentToast()
    const popup = this.popup && scaleView(this.popup, this.file?.scale ?? scale)
    if (this.file) return { ...this.file, popup }
    const { width, height } = scaleRect(screenPoints, scale)
    return {
      showing: app ? 'app' : 'launcher',
      size: { width, height },
      scale,
      root: scaleView(app?.root() ?? launcherView(this.installed ? this.app : undefined), scale),
      statusBar: {
        frame: scaleRect(statusBarFrames[this.platform], scale),
        clock: new Date(this.now()).toISOString().slice(11, 19),
      },
      keyboard: app?.keyboardShown ? scaleRect(keyboardFrame, scale) : undefined,
      toast: toast && { key: toast.key, text: toast.text, frame: scaleRect(toastFrame, scale) },
      popup,
    }
  }

  /** The name of the app's screen that is showing. */
  screenName(): string | undefined {
    return this.frontApp()?.visit?.name
  }

  /** The app's latest toast, even if it has left the screen. `age` is in ms. */
  lastToast(): { key: string; text: string; age: number } | undefined {
    const toast = this.liveApp()?.toast
    return toast && { key: toast.key, text: toast.text, age: this.now() - toast.from }
  }

  appState(): AppState {
    if (!this.installed) return 'not installed'
    if (!this.liveApp()) return 'not running'
    return this.inFront ? 'foreground' : 'background'
  }

  /** Starts the app, or brings it to the front as it was. */
  launch(): void {
    this.bringToFront(this.liveApp() ? undefined : this.app.launch)
  }

  /** False when the app does not handle the link. */
  openLink(url: string): boolean {
    const known = this.installed && Object.hasOwn(this.app.links ?? {}, url)
    if (known) this.bringToFront(this.app.links?.[url])
    return known
  }

  terminate(): void {
    this.process?.catchUp()
    this.process = undefined
    this.variables.resetMemory()
  }

  crash(): void {
    if (this.liveApp()) this.onCrash?.()
    this.terminate()
  }

  /** Stops the app too. */
  clearData(): void {
    this.terminate()
    this.variables.resetAll()
  }

  install(): void {
    this.terminate()
    this.installed = true
  }

  uninstall(): void {
    this.clearData()
    this.installed = false
  }

  pressHome(): void {
    this.hideKeyboard()
    this.inFront = false
  }

  /** Returns to the app's previous screen. False when there is none. */
  back(): boolean {
    return this.frontApp()?.back() ?? false
  }

  showPopup(popup: Popup): void {
    this.popup = popupView(this.newKey(), popup)
  }

  closePopup(): void {
    this.popup = undefined
  }

  /** Shows a page source in place of whatever runs, or with no argument stops doing so. */
  showPageSource(xml?: string): void {
    this.file = xml === undefined ? undefined : readPageSource(xml, this.platform, this.newKey())
  }

  /** What would take a tap at the point: the topmost canvas or clickable view there, even a disabled one. */
  hit(point: Point, screen = this.screen()): View | 'keyboard' | undefined {
    if (!screen.popup && contains(screen.keyboard, point)) return 'keyboard'
    const takesTaps = (view: View) => view.clickable || view.kind === 'canvas'
    return flatten(screen.popup ?? screen.root).findLast((view) => takesTaps(view) && contains(view.visible, point))
  }

  tap(point: Point, press: 'short' | 'long' = 'short'): void {
    const screen = this.screen()
    const view = this.hit(point, screen)
    const target =
      typeof view === 'object' ? { kind: view.kind, id: view.id, text: view.text, frame: view.frame } : view
    this.taps.push({ x: point.x, y: point.y, target })
    if (typeof view !== 'object' || !view.enabled) return
    if (screen.popup) return this.closePopup()
    if (screen.showing === 'launcher') return this.launch()
    if (press === 'long' && view.node?.longPress) return this.frontApp()?.run(view.node.longPress)
    if (view.kind === 'field') this.focus(view, true)
    if (view.kind === 'switch') this.change(view, !view.checked)
    const inView = { x: (point.x - view.frame.x) / this.scale, y: (point.y - view.frame.y) / this.scale }
    this.frontApp()?.run(actionsAt(view.shapes ?? [], inView) ?? view.node?.tap)
  }

  /** Moves a finger. The list under `from` follows it, unless something lies on top. True when a list moved. */
  drag(from: Point, to: Point): boolean {
    const screen = this.screen()
    if (screen.popup || contains(screen.keyboard, from)) return false
    const sideways = Math.abs(to.x - from.x) > Math.abs(to.y - from.y)
    const takes = (view: View) =>
      view.kind === 'overlay' || view.scroll?.direction === (sideways ? 'horizontal' : 'vertical')
    const list = flatten(screen.root).findLast((view) => takes(view) && contains(view.visible, from))
    return list !== undefined && this.scrollBy(list, sideways ? from.x - to.x : from.y - to.y)
  }

  /** Scrolls a list towards its end, or back when negative, and stops at either end. True when it moved. */
  scrollBy({ key, scroll }: View, distance: number): boolean {
    if (!scroll) return false
    const offset = Math.round(Math.min(scroll.max, Math.max(0, scroll.offset + distance)) / this.scale)
    this.frontApp()?.visit?.slots.set(slotOf(key), offset)
    return offset * this.scale !== scroll.offset
  }

  focus(field: View, showKeyboard: boolean): void {
    const app = this.frontApp()
    if (!app?.visit || field.kind !== 'field') return
    app.visit.focus = slotOf(field.key)
    app.keyboardShown ||= showKeyboard
  }

  focusedField(): View | undefined {
    const screen = this.screen()
    return screen.popup ? undefined : flatten(screen.root).find((view) => view.focused)
  }

  hideKeyboard(): void {
    const app = this.liveApp()
    if (app) app.keyboardShown = false
  }

  /** Replaces a field's value without touching the focus or the keyboard. False when the view takes no text. */
  setText(field: View, text: string): boolean {
    const editable = field.kind === 'field' && field.enabled
    if (editable) this.change(field, text.slice(0, field.node?.maxLength))
    return editable
  }

  /** Presses keys in the focused field: `\b` deletes, `\n` submits and closes the keyboard. False without a focus. */
  type(keys: string): boolean {
    for (const key of keys) {
      const field = this.focusedField()
      if (!field) return false
      if (key === '\n') {
        this.hideKeyboard()
        this.frontApp()?.run(field.node?.submit)
      } else this.setText(field, key === '\b' ? [...field.text].slice(0, -1).join('') : field.text + key)
    }
    return true
  }

  private change({ key, node }: View, value: Value): void {
    const app = this.frontApp()
    if (node?.bind) this.variables.set(node.bind, value)
    else app?.visit?.slots.set(slotOf(key), value)
    app?.run(node?.change)
  }

  private bringToFront(actions: Actions | undefined): void {
    if (!this.installed) return
    const { app, platform, variables, now } = this
    this.process = this.liveApp() ?? new RunningApp({ app, platform, variables, now, newKey: () => this.newKey() })
    this.inFront = true
    this.process.run(actions)
  }

  private liveApp(): RunningApp | undefined {
    this.process?.catchUp()
    if (this.process?.crashed) {
      this.terminate()
      this.onCrash?.()
    }
    return this.process
  }

  private frontApp(): RunningApp | undefined {
    const app = this.liveApp()
    return this.inFront ? app : undefined
  }

  private newKey(): string {
    return `v${++this.keys}`
  }
}
