// Lists, opens and closes tabs, and remembers the order in which a scenario has been in them.
import { setImmediate } from '../../../core/clock'
import { isDriverError } from '../../../webdriver/errors'
import type { Tab } from '../../abilities'
import type { Driver } from '../../device'
import { StepFailure } from '../../../core/failure'
import { windowsOf } from '../devtools/link'
import { pastDialogs } from './dialogs'
import type { PageChannel } from '../channel/page-channel'

export class Tabs {
  /** A driver lists them in no promised order. */
  private readonly byAge = new Set<string>()
  private readonly visits: string[] = []
  private readonly driver: Driver

  /** `arrived` is called in each tab that the scenario goes to. */
  constructor(
    private readonly channel: PageChannel,
    private readonly arrived: () => Promise<void>,
  ) {
    this.driver = channel.driver
  }

  async list(): Promise<Tab[]> {
    const current = await this.current()
    const handles = await this.handles()
    const described =
      this.channel.hasDevTools && current ? await this.fromDevTools() : await this.visit(handles, current)
    return handles.flatMap((id) => {
      const facts = described.get(id)
      return facts ? { id, title: facts.title, url: facts.url, current: id === current } : []
    })
  }

  async open(): Promise<void> {
    await this.switchTo((await this.driver.createWindow('tab')).handle)
  }

  async switchTo(id: string): Promise<void> {
    await this.current()
    await this.driver.switchToWindow(id)
    this.visits.push(id)
    // The driver answers this only when the tab has loaded. A dialog that greets us is for the next step to answer.
    await this.driver
      .getUrl()
      .then(this.arrived)
      .catch((error: unknown) => (isDriverError(error, 'unexpected alert open') ? undefined : Promise.reject(error)))
  }

  async close(): Promise<void> {
    const current = await this.current()
    const others = (await this.handles()).filter((id) => id !== current)
    const next = [...this.visits].reverse().find((id) => others.includes(id)) ?? others[0]
    if (!next) throw new StepFailure('This is the only tab, and closing it would end the browser.')
    await closeWindow(this.driver)
    await this.switchTo(next)
  }

  /** Leaves only the tab that the scenario began in, or the oldest if that has gone. Free if no tab was asked about. */
  async restore(): Promise<void> {
    if (this.byAge.size === 0) return
    const [home, ...others] = await this.handles()
    for (const id of others) {
      await this.driver.switchToWindow(id)
      await pastDialogs(this.driver, () => closeWindow(this.driver))
    }
    if (home) await this.driver.switchToWindow(home)
  }

  private async current(): Promise<string | undefined> {
    const id = await this.driver.getWindowHandle().catch(unlessClosed)
    if (id) this.byAge.add(id)
    if (id && id !== this.visits.at(-1)) this.visits.push(id)
    return id
  }

  private async handles(): Promise<string[]> {
    const open = await windowsOf(this.driver)
    for (const id of open) this.byAge.add(id)
    return [...this.byAge].filter((id) => open.includes(id))
  }

  private async fromDevTools(): Promise<Map<string, Facts>> {
    const { targetInfos } = await this.channel.devTools<{ targetInfos: (Facts & { targetId: string })[] }>(
      'Target.getTargets',
    )
    return new Map(targetInfos.map((info) => [info.targetId, info]))
  }

  /** WebDriver alone tells only about the tab that it is in. */
  private async visit(handles: readonly string[], current: string | undefined): Promise<Map<string, Facts>> {
    const { driver } = this
    const described = new Map<string, Facts>()
    const describe = async (id: string): Promise<void> => {
      await driver.switchToWindow(id)
      described.set(id, { title: await driver.getTitle(), url: await driver.getUrl() })
    }
    try {
      for (const id of handles) await describe(id).catch(unlessClosed)
    } finally {
      // With its own tab gone, the scenario counts as being in the one that it was in before.
      const back = current ?? [...this.visits].reverse().find((id) => described.has(id))
      if (back) await driver.switchToWindow(back).catch(unlessClosed)
    }
    return described
  }
}

/** WebdriverIO goes to some other window by itself afterwards, and that must not overtake our next command. */
export async function closeWindow(driver: Driver): Promise<void> {
  let switched: Promise<void> | undefined
  let settle = (): void => undefined
  const sent = ({ command }: { command: string }): unknown =>
    command === 'switchToWindow' && (switched = new Promise((resolve) => (settle = resolve)))
  const answered = ({ command }: { command: string }): unknown => command === 'switchToWindow' && settle()
  driver.on('command', sent)
  driver.on('result', answered)
  try {
    await driver.closeWindow()
    await new Promise(setImmediate)
    await switched
  } finally {
    driver.off('command', sent)
    driver.off('result', answered)
  }
}

type Facts = Pick<Tab, 'title' | 'url'>

function unlessClosed(error: unknown): undefined {
  if (isDriverError(error, 'no such window')) return undefined
  throw error
}
