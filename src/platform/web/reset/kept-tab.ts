// A new tab costs a new process, so the only tab is kept if it has shown one origin alone. An empty page that the app
// itself goes to inherits that origin, and can clear its storage when the app is no longer there to write again.
import { sleep } from '../../../core/clock'
import { saysSessionIsLost } from '../../../webdriver/errors'
import type { Driver } from '../../device'
import type { PageChannel } from '../channel/page-channel'
import { isHarmless } from '../devtools/harmless'
import { type Link, windowsOf } from '../devtools/link'
import { DevToolsError } from '../devtools/socket'
import { type FrameEvent, originShownBy } from '../devtools/tab'

/** In a session whose driver logs, for us alone, what the frames of its tabs do. */
export const frameLogCapability = 'trellis:frameLog'

/** From now on the tab may be kept, unless something is done to it that only a new tab would undo. */
export async function noteCleanTab({ link, driver }: PageChannel): Promise<void> {
  if (link) link.untouched = await link.tab()
  else if (driver.address.requested[frameLogCapability])
    driver.part(DriversTab, () => new DriversTab(driver))?.noteClean()
}

/** False if the tab must be replaced. `clear` is called once the app's page has gone. */
export async function emptyTab(channel: PageChannel, clear: () => Promise<boolean>): Promise<boolean> {
  const { link, driver } = channel
  try {
    const emptying = link ? overSocket(link, driver, clear) : driver.part(DriversTab)?.empty(channel, clear)
    return (await emptying) === true
  } catch (error) {
    if (error instanceof DevToolsError || !(link || saysSessionIsLost(error))) return false
    throw error
  }
}

const leave = "location.replace('about:blank')"
const clearOwn = "location.href === 'about:blank' && (sessionStorage.clear(), localStorage.clear(), name = '', origin)"
/** A page that takes longer to go, in milliseconds, has its tab closed. */
const patience = 1000

async function overSocket(link: Link, driver: Driver, clear: () => Promise<boolean>): Promise<boolean> {
  const tab = link.untouched
  if (!tab?.isUsable || link.depth || tab.origins.size > 1 || tab !== (await link.tab())) return false
  const { documents, origins } = tab
  const evaluate = async (expression: string): Promise<unknown> =>
    (await tab.send<{ result: { value?: unknown } }>('Runtime.evaluate', { expression, timeout: patience })).result
      .value
  const empty = async (): Promise<boolean> => {
    await evaluate(leave)
    await tab.until(() => tab.documents > documents, patience)
    if (!tab.isUsable) return false
    const [origin, isCleared] = await Promise.all([
      evaluate(clearOwn),
      clear(),
      tab.send('Page.resetNavigationHistory'),
    ])
    return isCleared && origins.size === 1 && origins.has(String(origin))
  }
  // This also has the driver read the events that have piled up for it.
  const listing = windowsOf(driver)
  const tooLate = sleep(2 * patience, false, { ref: false })
  const [windows, isEmpty] = await Promise.all([listing, Promise.race([empty(), tooLate])])
  return windows.length === 1 && isEmpty && link.untouched === tab
}

class DriversTab {
  private isUntouched = false

  constructor(private readonly driver: Driver) {
    driver.on('result', (sent) => {
      if (!isHarmless(sent) || sent.command.startsWith('switchTo') || sent.body.type === 'performance')
        this.isUntouched = false
    })
  }

  noteClean(): void {
    this.isUntouched = true
  }

  async empty(channel: PageChannel, clear: () => Promise<boolean>): Promise<boolean> {
    const { driver } = this
    const mayKeep = this.isUntouched && (await windowsOf(driver)).length === 1
    if (mayKeep) await channel.run(leave, 'leave')
    const origin = mayKeep && (await channel.run(`return ${clearOwn}`, 'clear'))
    // Also what is in the log of a tab that is replaced must not count against the next.
    const entries = (await driver.getLogs('performance')) as { message: string }[]
    const events = entries.map((entry) => (JSON.parse(entry.message) as { message: LoggedEvent }).message)
    const origins = new Set(events.flatMap(({ method, params }) => originShownBy(method, params) ?? []))
    if (origins.size !== 1 || !origins.has(String(origin))) return false
    const [isCleared] = await Promise.all([
      clear(),
      channel.devTools('Page.resetNavigationHistory'),
      driver.releaseActions(),
    ])
    return isCleared
  }
}

interface LoggedEvent {
  readonly method: string
  readonly params: FrameEvent
}
