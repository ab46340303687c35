// Reads the logs that Appium keeps. It stamps each line with its own clock as the line arrives, and gives it out once.
import { now } from '../../core/clock'
import type { Driver } from '../device'
import type { EvidenceContext } from '../evidence'

export interface LogEntry {
  readonly timestamp: number
  readonly level?: string
  readonly message: string
}

export async function readLog(driver: Driver, type: string): Promise<LogEntry[]> {
  const entries: unknown = await driver.getLogs(type)
  if (!Array.isArray(entries)) throw new Error('the server keeps none.')
  return entries as LogEntry[]
}

/** Those that came after the scenario began, by the server's clock. It errs late, so that nothing earlier gets in. */
export async function linesSince(
  occasion: EvidenceContext,
  entries: readonly LogEntry[],
  isWantedAnyway?: (line: string) => boolean,
): Promise<string[]> {
  const ahead = await clockAhead(occasion)
  const start = occasion.since + (ahead ?? 0)
  const lines = entries
    .filter((each) => each.timestamp >= start || isWantedAnyway?.(each.message))
    .map(({ message }) => message)
  const caveat = '[The server did not tell its time, so the log may begin too early or too late]'
  return ahead === undefined && entries.length > 0 ? [...lines, caveat] : lines
}

/** Undefined for a cloud that does not pass these commands on. */
async function clockAhead({ driver, profile }: EvidenceContext): Promise<number | undefined> {
  if (profile.server === 'auto') return 0
  try {
    const asked = now()
    await driver.logEvent('trellis', 'clock')
    const events = (await driver.getEvents('trellis:clock')) as Record<string, number[] | undefined>
    const stamp = events['trellis:clock']?.at(-1)
    return stamp && stamp - asked
  } catch {
    return undefined
  }
}
