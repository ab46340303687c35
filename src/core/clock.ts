// Trellis's own clock and timers. They are taken as it loads, so a step that fakes time changes no deadline.
import { setTimeout as nodeSleep } from 'node:timers/promises'

/** What code that waits needs of time, so that a test can give it a fake. */
export interface Clock {
  now(): number
  sleep(milliseconds: number): Promise<void>
}

export const { setTimeout, clearTimeout, setInterval, clearInterval, setImmediate } = globalThis

export const sleep = nodeSleep

/** The calendar's time, which can jump. It is for what is stored, or compared with the time of a file or a server. */
export const wallTime = Date.now

const elapsed = performance.now.bind(performance)
const origin = wallTime() - elapsed()

/** Whole milliseconds, for deadlines and durations. It starts at the calendar's time, and never goes back. */
export function now(): number {
  return Math.floor(origin + elapsed())
}

export const clock: Clock = { now, sleep }

/** Undefined if the work takes longer, in which case it goes on unheeded. */
export async function within<Result>(milliseconds: number, work: Promise<Result>): Promise<Result | undefined> {
  let timer: NodeJS.Timeout | undefined
  const late = new Promise<undefined>((resolve) => (timer = setTimeout(() => resolve(undefined), milliseconds)))
  return Promise.race([work, late]).finally(() => clearTimeout(timer))
}
