/** An app's variables, and the templates and conditions that read them. */
import type { Action, AppModel, Condition, Platform, Value } from './app-model'

export class Variables {
  private values = new Map<string, Value>()

  constructor(
    private readonly app: Pick<AppModel, 'state' | 'stored'>,
    private readonly platform: Platform | 'web',
    private readonly phone?: { read(name: string): Value | undefined },
  ) {
    this.resetAll()
  }

  resetAll(): void {
    this.values = new Map(Object.entries({ ...this.app.stored, ...this.app.state, platform: this.platform }))
  }

  /** Keeps only what the app stores. */
  resetMemory(): void {
    const stored = this.stored()
    this.resetAll()
    for (const [name, value] of stored) this.values.set(name, value)
  }

  stored(): [string, Value][] {
    return [...this.values].filter(([name]) => Object.hasOwn(this.app.stored ?? {}, name))
  }

  get(name: string): Value {
    return this.lookUp(name) ?? ''
  }

  set(name: string, value: Value): void {
    this.values.set(name, value)
  }

  change(action: Extract<Action, { set: unknown } | { increment: unknown }>): void {
    if ('increment' in action) {
      const name = this.fill(action.increment)
      return this.set(name, Number(this.get(name)) + (action.by ?? 1))
    }
    for (const [name, value] of Object.entries(action.set)) {
      this.set(this.fill(name), typeof value === 'string' ? this.fill(value) : value)
    }
  }

  /** The app's own. */
  all(): Record<string, Value> {
    return Object.fromEntries([...this.values].filter(([name]) => !name.startsWith('event.')))
  }

  fill(template: string): string {
    return template.replace(/\{([\w./@:-]+)\}/g, (whole, name: string) => String(this.lookUp(name) ?? whole))
  }

  holds(condition: Condition | undefined): boolean {
    if (condition === undefined) return true
    if (Array.isArray(condition)) return condition.every((member) => this.holds(member))
    const [, not, name = '', operator, text = ''] = /^(!?)(.*?)(?:(!?=)(.*))?$/s.exec(condition) ?? []
    const value = this.get(this.fill(name))
    const result = operator ? (String(value) === this.fill(text)) === (operator === '=') : Boolean(value)
    return not ? !result : result
  }

  private lookUp(name: string): Value | undefined {
    return name.startsWith('phone.') ? this.phone?.read(name.slice('phone.'.length)) : this.values.get(name)
  }
}
