/** What the phone's screen shows: an app, the system's own screens, a dialog, or a page source. */
import type { AppModel, Platform } from './app-model'
import { Apps } from './apps'
import { Costs, quietMs } from './costs'
import { type Dialog, dialogView, type Popup, popupDialog } from './dialogs'
import { scaleRect, scaleView } from './layout'
import { readPageSource } from './page-source'
import { System } from './system'
import { frames, launcherView, linesView, shadeView, statusBarFrames } from './system-views'
import { Variables } from './variables'
import type { Rect, Screen } from './view'

export class Display extends Apps {
  readonly system: System
  readonly variables: Variables
  readonly costs = new Costs()
  private inputAt = -Infinity
  private systemDialog?: Dialog & { key: string }
  private file?: Screen
  private readonly newKey: () => string

  /** `scale` is the platform's units to a point. `now` is in ms since 1970. */
  constructor(
    readonly app: AppModel,
    readonly platform: Platform,
    readonly scale = 1,
    private readonly now: () => number = () => performance.timeOrigin + performance.now(),
  ) {
    let keys = 0
    const newKey = () => `v${++keys}`
    const system = new System()
    const variables = new Variables(app, platform, system)
    super({ app, platform, variables, system, now, newKey, showDialog: (dialog) => this.showDialog(dialog) })
    this.system = system
    this.variables = variables
    this.newKey = newKey
  }

  /** A fresh snapshot. Take one for each request. */
  screen(): Screen {
    const { scale, platform } = this
    const { screen, keyboard, toast: toastFrame } = frames[this.system.orientation]
    const app = this.frontApp()
    const toast = app?.currentToast()
    const dialog = this.dialog()
    const popup = dialog && scaleView(dialogView(dialog.key, dialog, platform, screen), this.file?.scale ?? scale)
    if (this.file) return { ...this.file, popup, popupKind: dialog?.kind }
    const { width, height } = scaleRect(screen, scale)
    const content = this.content(screen)
    return {
      ...content,
      root: scaleView(content.root, scale),
      size: { width, height },
      scale,
      statusBar: {
        frame: scaleRect({ ...statusBarFrames[platform], width: screen.width }, scale),
        clock: new Date(this.now()).toISOString().slice(11, 19),
      },
      keyboard: app?.keyboardShown ? scaleRect(keyboard, scale) : undefined,
      toast: toast && { key: toast.key, text: toast.text, frame: scaleRect(toastFrame, scale) },
      popup,
      popupKind: dialog?.kind,
      toolkit: app && (app.model()?.toolkit ?? this.app.toolkit),
      banner: app?.banner && this.now() < app.banner.until ? app.banner.text : undefined,
    }
  }

  /** The name of the app's screen that is showing. */
  screenName(): string | undefined {
    return this.frontApp()?.visit?.name
  }

  /** The app's latest toast, even if it has left the screen. `age` is in ms. */
  lastToast(): { key: string; text: string; age: number } | undefined {
    const toast = this.liveApp()?.toast ?? this.leftToast
    return toast && { key: toast.key, text: toast.text, age: this.now() - toast.from }
  }

  /** In ms, how much longer the app keeps changing its screen. */
  busyFor(): number {
    return Math.max(0, (this.frontApp()?.busyUntil ?? 0) - this.now())
  }

  /** An input makes the app send accessibility events. */
  noteInput(): void {
    this.inputAt = this.now()
  }

  /** In ms, how long until Android would call the screen idle. Without real costs, only a `busy` app is not. */
  unquietFor(): number {
    const lastEvent = Math.max(this.inputAt, this.frontApp()?.visit?.openedAt ?? -Infinity)
    return Math.max(this.busyFor(), this.costs.takesTime ? lastEvent + quietMs - this.now() : 0)
  }

  showPopup(popup: Popup): void {
    this.showDialog(popupDialog(popup))
  }

  /** Closes the topmost dialog, with no answer. */
  closePopup(): void {
    const app = this.frontApp()
    if (this.systemDialog) this.systemDialog = undefined
    else if (app) app.dialog = undefined
  }

  /** Shows a page source in place of whatever runs, or with no argument stops doing so. */
  showPageSource(xml?: string): void {
    this.file = xml === undefined ? undefined : readPageSource(xml, this.platform, this.newKey())
  }

  /** Stopping an app takes the dialog about its crash away. */
  override terminate(id = this.app.id): void {
    super.terminate(id)
    if (id === this.app.id && this.systemDialog?.kind === 'crash') this.systemDialog = undefined
  }

  protected dialog(): (Dialog & { key: string }) | undefined {
    const app = this.frontApp()
    return this.systemDialog ?? app?.dialog
  }

  private showDialog(dialog: Dialog): void {
    this.systemDialog = { ...dialog, key: this.newKey() }
  }

  private content(screen: Rect): Pick<Screen, 'showing' | 'root' | 'owner' | 'cover'> {
    const { system, frontId: id = '', names } = this
    if (system.locked)
      return { showing: 'launcher', cover: 'lock', root: linesView('lock', ['Swipe up to unlock'], screen) }
    if (system.shadeOpen) return { showing: 'launcher', cover: 'shade', root: shadeView(system, screen) }
    const name = names.get(id)
    if (name === undefined) return { showing: 'launcher', root: launcherView(names.get(this.app.id), screen) }
    return { showing: 'app', owner: { id, name }, root: this.frontApp()?.root() ?? linesView(id, [name], screen) }
  }
}
