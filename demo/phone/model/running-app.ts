/** One process of the app, from launch to exit: its screens, its pending work and its toast. */
import type { Action, Actions, AppModel, Platform, ScreenModel } from './app-model'
import { crashDialog, type Dialog, hangDialog, permissionDialog } from './dialogs'
import { layOut, type Visit } from './layout'
import { sendRequest } from './network'
import type { System } from './system'
import { frames } from './system-views'
import type { Variables } from './variables'
import { makeView, type View } from './view'

export interface Surroundings {
  app: AppModel
  platform: Platform
  variables: Variables
  system: System
  now(): number
  newKey(): string
  /** Shows a dialog that outlives the app. */
  showDialog(dialog: Dialog): void
}

/** Uses no timers: work that is due happens when somebody next looks, so a test can drive it with a fake clock. */
export class RunningApp {
  visit?: Visit
  crashed = false
  busyUntil = 0
  banner?: { text: string; until: number }
  keyboardShown = false
  dialog?: Dialog & { key: string }
  toast?: { key: string; text: string; from: number; until: number }
  private history: string[] = []
  private pending: { at: number; work(): void }[] = []

  constructor(private readonly around: Surroundings) {}

  run(actions: Actions | undefined, at = this.around.now()): void {
    for (const action of [actions ?? []].flat()) this.perform(action, at)
  }

  catchUp(): void {
    const now = this.around.now()
    while (!this.crashed && this.pending[0] && this.pending[0].at <= now) this.pending.shift()?.work()
  }

  notice(event: 'leave' | 'return' | 'shake' | 'key'): void {
    if (this.visit) this.run(this.screenModel(this.visit.name)[event])
  }

  showDialog(dialog: Dialog): void {
    this.dialog = { ...dialog, key: this.around.newKey() }
  }

  /** False when there is no screen to return to. */
  back(at = this.around.now()): boolean {
    const previous = this.history.at(-2)
    if (previous === undefined) return false
    this.history.splice(-2)
    this.go(previous, at)
    return true
  }

  /** In points. The window is empty until the first screen arrives. */
  root(): View {
    const { visit, around } = this
    const window = frames[around.system.orientation].screen
    if (!visit) return makeView({ key: 'splash', kind: 'container', frame: window })
    return layOut(this.screenModel(visit.name), { ...around, window, visit, age: around.now() - visit.openedAt })
  }

  /** The screen that is showing. */
  model(): ScreenModel | undefined {
    return this.visit && this.screenModel(this.visit.name)
  }

  currentToast(): { key: string; text: string } | undefined {
    return this.toast && this.around.now() < this.toast.until ? this.toast : undefined
  }

  private perform(action: Action, at: number): void {
    const { variables } = this.around
    if ('set' in action || 'increment' in action) variables.change(action)
    else if ('go' in action) {
      if (action.root) this.history = []
      this.go(action.go, at)
    } else if ('toast' in action) {
      const text = variables.fill(action.toast)
      this.toast = { key: this.around.newKey(), text, from: at, until: at + (action.ms ?? 2000) }
    } else if ('after' in action) this.schedule(at + action.after, () => this.run(action.do, at + action.after))
    else if ('if' in action) this.run(variables.holds(action.if) ? action.then : action.else, at)
    else if ('back' in action) this.back(at)
    else if ('busy' in action) this.busyUntil = at + action.busy
    else if ('every' in action) this.repeat(action, this.visit)
    else if ('request' in action) void this.request(action)
    else this.callSystem(action)
  }

  private repeat(action: Extract<Action, { every: number }>, visit: Visit | undefined): void {
    if (this.visit !== visit) return
    this.run(action.do)
    this.schedule(this.around.now() + action.every, () => this.repeat(action, visit))
  }

  /** The answer waits with the other work that is due, and so is lost if the app stops. */
  private async request(action: Extract<Action, { request: string }>): Promise<void> {
    const { isOk, fields } = await sendRequest(action, this.around)
    this.schedule(this.around.now(), () => {
      for (const [name, value] of Object.entries(fields)) this.around.variables.set(`response.${name}`, value)
      this.run(isOk ? action.then : action.else)
    })
  }

  private callSystem(action: Action): void {
    const { app, platform, system, variables } = this.around
    const fill = (template: string) => variables.fill(template)
    if ('copy' in action) system.clipboard = fill(action.copy)
    else if ('notify' in action) {
      system.notifications.push({ title: fill(action.notify), text: fill(action.text) })
      this.banner = { text: fill(action.notify), until: this.around.now() + (action.banner ?? 0) }
    } else if ('write' in action) system.files.set(action.write, Buffer.from(fill(action.text)))
    else if ('alert' in action) this.showDialog(this.alertOf(action))
    else if ('ask' in action) {
      const answer = (granted: boolean) => void system.permissions.set(action.ask, granted)
      if (!system.permissions.get(action.ask)) this.showDialog(permissionDialog(app.name, action.ask, platform, answer))
    } else if ('hang' in action) {
      if (platform === 'android') this.showDialog(hangDialog(app.name, () => (this.crashed = true)))
    } else if ('crash' in action) {
      this.crashed = true
      if (action.dialog && platform === 'android') this.around.showDialog(crashDialog(app.name))
    }
  }

  private alertOf(action: Extract<Action, { alert: string }>): Dialog {
    const { variables } = this.around
    const { alert, message = '', prompt, buttons = ['OK'] } = action
    const press = (accepts: boolean) => (input: string) => {
      if (accepts && prompt) variables.set(prompt, input)
      this.run(accepts ? action.then : action.else)
    }
    return {
      kind: 'alert',
      title: variables.fill(alert),
      message: variables.fill(message),
      input: prompt && '',
      buttons: buttons.map((text, i) => ({ text, press: press(i === 0) })),
    }
  }

  private go(name: string, at: number): void {
    const screen = this.screenModel(name)
    const openedAt = at + (screen.latency ?? this.around.app.latency ?? 40)
    this.history.push(name)
    this.schedule(openedAt, () => {
      this.visit = { key: this.around.newKey(), name, openedAt, slots: new Map() }
      this.keyboardShown = false
      this.run(screen.open, openedAt)
    })
  }

  private schedule(at: number, work: () => void): void {
    this.pending.push({ at, work })
    this.pending.sort((a, b) => a.at - b.at)
  }

  private screenModel(name: string): ScreenModel {
    const screen = this.around.app.screens[name]
    if (!screen) throw new Error(`The app has no screen "${name}"`)
    return { ...screen, ...screen[this.around.platform] }
  }
}
