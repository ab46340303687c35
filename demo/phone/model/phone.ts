/** The running phone, the same for every platform: all that a person or a tool can do to its screen. */
import { actionsAt } from '../../canvas/shapes'
import type { Handlers, Value } from './app-model'
import { Display } from './display'
import { slotOf } from './layout'
import { changeSource } from './page-source'
import { contains, flatten, knobOf, type Point, type View } from './view'

export type { AppState } from './apps'

export interface Tap extends Point {
  /** What took the tap. Absent when nothing did. */
  target?: 'keyboard' | Pick<View, 'kind' | 'id' | 'text' | 'frame'>
}

export class Phone extends Display {
  readonly taps: Tap[] = []
  /** How often a list has been pushed. */
  scrolls = 0

  /** Returns to the app's previous screen. False when there is none. */
  back(): boolean {
    return this.frontApp()?.back() ?? false
  }

  shake(): void {
    this.frontApp()?.notice('shake')
  }

  /** Tells the app of a key, such as `Enter` or `Control+a`. What the key then does is the platform's business. */
  noticeKey(key: string): void {
    this.variables.set('event.key', key)
    this.frontApp()?.run(this.focusedField()?.node?.key)
    this.frontApp()?.notice('key')
  }

  /** The app's topmost view at the point that passes the test, unless something lies on top. */
  viewAt(point: Point, test: (view: View) => boolean): View | undefined {
    const { popup, keyboard, root } = this.screen()
    if (popup || contains(keyboard, point)) return undefined
    const view = flatten(root).findLast(
      (each) => (each.kind === 'overlay' || test(each)) && contains(each.visible, point),
    )
    return view && test(view) ? view : undefined
  }

  /** Runs the handler under the point, with the details as `event.` variables. False when there is none. */
  gesture(handler: keyof Handlers, point: Point, details: Record<string, Value> = {}): boolean {
    const view = this.viewAt(point, ({ node }) => node?.[handler] !== undefined)
    for (const [name, value] of Object.entries(view ? details : {})) this.variables.set(`event.${name}`, value)
    if (view?.enabled) this.frontApp()?.run(view.node?.[handler])
    return view !== undefined
  }

  /** What would take a tap at the point: the topmost canvas or clickable view there, even a disabled one. */
  hit(point: Point, screen = this.screen()): View | 'keyboard' | undefined {
    if (!screen.popup && contains(screen.keyboard, point)) return 'keyboard'
    const takesTaps = (view: View) => view.clickable || view.kind === 'canvas' || view.kind === 'slider'
    return flatten(screen.popup ?? screen.root).findLast((view) => takesTaps(view) && contains(view.visible, point))
  }

  tap(point: Point, press: 'short' | 'long' | 'double' = 'short'): void {
    if (press === 'double' && this.gesture('doubleTap', point)) return
    if (press === 'double') this.tap(point)
    const screen = this.screen()
    const view = this.hit(point, screen)
    const target =
      typeof view === 'object' ? { kind: view.kind, id: view.id, text: view.text, frame: view.frame } : view
    this.taps.push({ x: point.x, y: point.y, target })
    if (press === 'long' && this.gesture('longPress', point)) return
    if (this.platform === 'ios' && !view && !screen.popup && !this.frontApp()?.model()?.keepsKeyboard)
      this.hideKeyboard()
    if (typeof view !== 'object' || !view.enabled) return
    if (view.source && !screen.popup) return changeSource(screen.root, view, 'tap')
    if (screen.popup) return this.answer(view)
    if (screen.showing === 'launcher') return this.launch()
    if (view.kind === 'field') this.focus(view, true)
    const misses = this.platform === 'ios' && screen.toolkit === 'swiftui' && !contains(knobOf(view.frame), point)
    if ((view.kind === 'switch' || view.kind === 'checkbox') && !misses) this.change(view, !view.checked)
    // On iOS neither a slider nor a picker wheel follows a tap.
    if (this.platform === 'android' && view.range) this.slideTo(view, point)
    if (this.platform === 'android' && view.options) this.openMenu(view, view.options)
    this.variables.set('event.x', Math.round((100 * point.x) / screen.size.width))
    this.variables.set('event.y', Math.round((100 * point.y) / screen.size.height))
    const inView = { x: (point.x - view.frame.x) / this.scale, y: (point.y - view.frame.y) / this.scale }
    this.frontApp()?.run(actionsAt(view.shapes ?? [], inView) ?? view.node?.tap)
  }

  /** Moves a finger. The list under `from` follows it, unless something lies on top. True when a list moved. */
  drag(from: Point, to: Point): boolean {
    const sideways = Math.abs(to.x - from.x) > Math.abs(to.y - from.y)
    const list = this.viewAt(from, ({ scroll }) => scroll?.direction === (sideways ? 'horizontal' : 'vertical'))
    return list !== undefined && this.scrollBy(list, sideways ? from.x - to.x : from.y - to.y)
  }

  /** Scrolls a list towards its end, or back when negative, and stops at either end. True when it moved. */
  scrollBy({ key, scroll }: View, distance: number): boolean {
    if (!scroll) return false
    this.scrolls++
    const offset = Math.round(Math.min(scroll.max, Math.max(0, scroll.offset + distance)) / this.scale)
    this.frontApp()?.visit?.slots.set(slotOf(key), offset)
    return offset * this.scale !== scroll.offset
  }

  /** Sets a slider, within its range, or a chooser. False when the view does not take the value. */
  setValue(view: View, value: number | string): boolean {
    const { range, options, enabled } = view
    if (!enabled || !(range ? Number.isFinite(Number(value)) : options?.includes(String(value)))) return false
    this.change(view, range ? Math.min(range.max, Math.max(range.min, Math.round(Number(value)))) : value)
    return true
  }

  /** Puts a slider's thumb under a finger. */
  slideTo(slider: View, { x }: Point): boolean {
    const { frame, range: { min, max } = { min: 0, max: 0 } } = slider
    return this.setValue(slider, min + ((max - min) * (x - frame.x)) / (frame.width - 1))
  }

  focus(field: View, showKeyboard: boolean): void {
    const app = this.frontApp()
    if (!app?.visit || field.kind !== 'field' || !field.node) return
    app.visit.focus = slotOf(field.key)
    app.keyboardShown ||= showKeyboard
  }

  focusedField(): View | undefined {
    const screen = this.screen()
    return flatten(screen.popup ?? screen.root).find((view) => view.focused)
  }

  hideKeyboard(): void {
    const app = this.liveApp()
    if (app) app.keyboardShown = false
  }

  /** Replaces a field's value without touching the focus or the keyboard. False when the view takes no text. */
  setText(field: View, text: string): boolean {
    const editable = field.kind === 'field' && field.enabled
    const dialog = this.dialog()
    if (editable && field.source) changeSource(this.screen().root, field, { text })
    else if (editable && dialog && field.key.startsWith(`${dialog.key}.`)) dialog.input = text
    else if (editable) this.change(field, text.slice(0, field.node?.maxLength))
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

  private answer({ id = '' }: View): void {
    const dialog = this.dialog()
    const button = dialog?.buttons[Number(id.slice('button'.length)) - 1]
    if (!button || !id.startsWith('button')) return
    this.closePopup()
    button.press?.(dialog.input ?? '')
  }

  private openMenu(chooser: View, options: string[]): void {
    const buttons = options.map((text) => ({ text, press: () => void this.setValue(chooser, text) }))
    this.frontApp()?.showDialog({ kind: 'menu', buttons })
  }
}
