// A browser's console, with uncaught errors and failed requests: from DevTools events, or else from the driver's log.
import { now, sleep } from '../../../core/clock'
import type { Capabilities } from '../../../suite/model'
import type { Log, EvidenceContext } from '../../evidence'
import { readLog } from '../../native/log'
import type { Link } from '../devtools/link'
import type { Tab } from '../devtools/tab'
import { familyOf, isChromium } from '../launch/family'

export function followConsole(
  link: Link,
  start: number,
): { ready: Promise<unknown>; read(): Promise<Log>; uncaught: readonly string[]; leave(): void } {
  const uncaught: string[] = []
  const heard: { at: number; level: string; text: () => string }[] = []
  let dropped = 0
  // A tab repeats its document's messages to each new listener, with their times.
  const hear = (at: number, level: string, text: () => string): void => {
    if (at >= start && heard.push({ at, level, text }) > 2 * mostLines) dropped += heard.splice(0, mostLines).length
  }
  const tabs = new Set<Tab>()
  const stops: (() => void)[] = []
  const enabling: Promise<unknown>[] = []
  const listen = (tab: Tab): void => {
    if (tabs.has(tab)) return
    tabs.add(tab)
    stops.push(
      tab.on<Call>('Runtime.consoleAPICalled', ({ timestamp, type, args }) => hear(timestamp, type, () => said(args))),
      tab.on<Thrown>('Runtime.exceptionThrown', ({ timestamp, exceptionDetails: { text, exception } }) => {
        const error = `${text} ${exception ? shown(exception) : ''}`
        if (timestamp >= start && uncaught.length < 10) uncaught.push(error.slice(0, 2000))
        hear(timestamp, 'error', () => error)
      }),
      tab.on<Entry>('Log.entryAdded', ({ entry: { timestamp, level, text, url } }) =>
        hear(timestamp, level, () => (url ? `${text} (${url})` : text)),
      ),
    )
    if (tab.isLogging) return
    tab.isLogging = true
    for (const domain of ['Runtime', 'Log']) enabling.push(tab.send(`${domain}.enable`).catch(() => undefined))
  }
  stops.push(link.watchTabs(listen))
  return {
    // The tabs that are there already are told of in the next microtask.
    ready: Promise.resolve().then(() => Promise.all(enabling)),
    async read() {
      // What a page has said before it answers has arrived by then. One that hangs never answers.
      const asked = [...tabs].filter((tab) => tab.isUsable).map((tab) => tab.send('Runtime.getIsolateId'))
      await Promise.race([Promise.allSettled(asked), sleep(1000, undefined, { ref: false })])
      const lines = heard.sort((one, other) => one.at - other.at).map(({ at, level, text }) => line(at, level, text()))
      return { name, lines, keep: 'last', dropped }
    },
    uncaught,
    leave: () => stops.forEach((stop) => stop()),
  }
}

/** The driver keeps all that has not been read, by its own clock. */
export async function driversConsole({ driver, profile }: EvidenceContext, start: number): Promise<Log> {
  const family = familyOf(driver.capabilities as Capabilities)
  if (!isChromium(family) && family !== 'android') throw new Error('only the drivers of Chrome and Edge give it out.')
  // The stamp of a line of our own tells that clock. An open dialog keeps the script from running.
  if (profile.server !== 'auto') await driver.executeScript(`console.error('${clockLine}')`, []).catch(() => undefined)
  // This errs early by the time that the answer took, which is less than a reset takes after the last page has gone.
  const answered = now()
  let entries = await readLog(driver, 'browser')
  for (let batch = entries; batch.length >= driversBatch; entries = entries.slice(-driversBatch).concat(batch))
    batch = await readLog(driver, 'browser')
  const ahead = (entries.findLast(({ message }) => message.includes(clockLine))?.timestamp ?? answered) - answered
  const lines = entries
    .filter(({ timestamp, message }) => timestamp - ahead >= start && !message.includes(clockLine))
    .map(({ timestamp, level = '', message }) => line(timestamp - ahead, levels[level] ?? level.toLowerCase(), message))
  return { name, lines, keep: 'last' }
}

const name = 'Browser console'
const mostLines = 2000
const driversBatch = 100_000
const clockLine = 'Trellis reads the console'
const levels: Readonly<Record<string, string>> = { SEVERE: 'error' }

function line(at: number, level: string, text: string): string {
  return `${new Date(at).toISOString().slice(11, 23)} ${level.padEnd(7)} ${text}`
}

/** As the console fills `%s` and the like in, without the styles of `%c`. */
function said([first, ...others]: readonly Value[]): string {
  const rest = others.map(shown)
  const opening = first ? shown(first) : ''
  const fill = (hole: string): string => (hole === '%c' ? (rest.shift(), '') : (rest.shift() ?? hole))
  return [first?.type === 'string' ? opening.replace(/%[sdifoOc]/g, fill) : opening, ...rest].join(' ')
}

function shown({ type, subtype, value, description, preview }: Value): string {
  if (!preview || (subtype && subtype !== 'array')) return description ?? (type === 'undefined' ? type : String(value))
  const parts = preview.properties.map((each) => (subtype ? each.value : `${each.name}: ${each.value}`))
  const list = [...parts, ...(preview.overflow ? ['…'] : [])].join(', ')
  return subtype ? `[${list}]` : `{${list}}`
}

interface Value {
  readonly type: string
  readonly subtype?: string
  readonly value?: unknown
  readonly description?: string
  readonly preview?: { readonly overflow: boolean; readonly properties: readonly { name: string; value?: string }[] }
}

interface Call {
  readonly timestamp: number
  readonly type: string
  readonly args: readonly Value[]
}

interface Thrown {
  readonly timestamp: number
  readonly exceptionDetails: { readonly text: string; readonly exception?: Value }
}

interface Entry {
  readonly entry: { readonly timestamp: number; readonly level: string; readonly text: string; readonly url?: string }
}
