// Tells a new toast from the last one, which the server keeps for 3.5 s with no time on it.
import { now, sleep } from '../../core/clock'
import { containsWords } from '../../core/text'
import type { DeviceAbilities } from '../abilities'
import type { Driver, Outlook } from '../device'

export function toastsOf(driver: Driver): Toasts {
  const toasts = known.get(driver) ?? new Toasts()
  known.set(driver, toasts)
  return toasts
}

/** Makes each ability count as an action, but for those that only read. */
export function asActions(abilities: Partial<DeviceAbilities>, driver: Driver): Partial<DeviceAbilities> {
  const entries = Object.entries(abilities) as [string, (...args: unknown[]) => Promise<unknown>][]
  const acting = entries
    .filter(([name]) => !reading.test(name))
    .map(([name, ability]) => [
      name,
      (...args: unknown[]) =>
        toastsOf(driver)
          .beforeAction(name)
          .then(() => ability(...args)),
    ])
  return { ...abilities, ...(Object.fromEntries(acting) as Partial<DeviceAbilities>) }
}

type Read = () => Promise<readonly string[]>

class Toasts {
  /** The toast that was last seen, when that first was, and whether an action has come since. */
  private last?: { readonly text: string; readonly at: number; readonly cause?: string; outdated?: true }
  private lastAction = ''
  private awaited: readonly string[] = []
  private matters = true
  private read: Read = () => Promise.resolve([])

  /**
   * While a check is still to come, an action first notes a toast that has its words. Only the last action before the
   * check needs to, so one that another is sure to follow does not.
   */
  expect({ toasts, hasCode, actionFollows }: Outlook & { readonly actionFollows: boolean }, read: Read): void {
    this.awaited = toasts
    this.matters = !actionFollows && (hasCode || toasts.length > 0)
    this.read = read
  }

  /**
   * Keeps an action far enough from the last toast that a new one with its words would outlive it by a look. The action
   * that brought that toast is likely to bring it again, and so leaves room for a slow look. So does any, where that is not known.
   */
  async beforeAction(action: string): Promise<void> {
    if (this.matters) {
      await this.noteUnchecked()
      const lead = action === (this.last?.cause ?? action) ? 1500 : 200
      const wait = (this.last?.at ?? 0) + lead - now()
      if (wait > 0) await sleep(wait)
    }
    this.lastAction = action
    this.outdate()
  }

  outdate(): void {
    if (this.last) this.last.outdated = true
  }

  /** The text of the toast that `read` gives, if it is wanted and has come since the last action. */
  async find(read: Read, words: string): Promise<string | undefined> {
    const text = await this.findNew(read, (shown) => containsWords(shown, words))
    const index = this.awaited.findIndex((each) => each === words || each === '')
    if (text !== undefined) this.awaited = this.awaited.filter((_, at) => at !== index)
    return text
  }

  private async noteUnchecked(): Promise<void> {
    if (this.awaited.length === 0) return
    const text = (await this.read()).find((shown) =>
      this.awaited.some((words) => !words || containsWords(shown, words)),
    )
    if (text !== undefined) this.last = { text, at: now() }
  }

  private async findNew(read: Read, isWanted: (text: string) => boolean): Promise<string | undefined> {
    const asked = now()
    const text = (await read()).find(isWanted)
    const { last } = this
    if (text === undefined || (text === last?.text && !last.outdated)) return text
    if (text === last?.text && asked <= last.at + memory) {
      await sleep(Math.max(0, last.at + memory - now()) + 5)
      return this.findNew(read, isWanted)
    }
    this.last = { text, at: now(), cause: this.lastAction }
    return text
  }
}

const reading =
  /^(appState|activity|appStrings|keyboardShown|locked|orientation|clipboard|pullFile|notifications|alert)$/
const memory = 3500
const known = new WeakMap<Driver, Toasts>()
