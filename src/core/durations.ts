// Durations, which always have a unit: 500ms, 10s, 1m 30s.
import { limits } from './limits'
import type { Mistake } from './mistake'

/** Milliseconds, or else what is wrong with the text. The caller knows the position. */
export function parseDuration(written: string): number | Mistake {
  const text = written.normalize('NFKC').trim().toLowerCase()
  if (/^\d+(\.\d+)?$/.test(text)) return { cause: `The duration ${text} has no unit.`, remedy: unitsFor(Number(text)) }

  const part = /(\d+(?:\.\d+)?|\.\d+)\s*(\p{L}+)\s*/uy
  let total = text === '' ? NaN : 0
  while (part.lastIndex < text.length && !Number.isNaN(total)) {
    const [, amount, unit = ''] = part.exec(text) ?? []
    total += Number(amount) * (units.get(unit) ?? NaN)
  }
  if (Number.isNaN(total)) {
    return { cause: `"${written}" is not a duration.`, remedy: 'Write a number and a unit, as in 500ms, 1.5s or 2m.' }
  }
  if (total <= limits.durationMs) return Math.round(total)
  return { cause: `${written} is longer than the limit of 24 hours.`, remedy: 'Write a shorter duration.' }
}

export function formatDuration(ms: number): string {
  if (Math.round(ms) < 1000) return `${Math.round(ms)}ms`
  const tenths = Math.round(ms / 100)
  if (tenths < 600) return `${tenths / 10}s`
  const seconds = Math.round(ms / 1000)
  return `${Math.floor(seconds / 60)}m${seconds % 60 === 0 ? '' : ` ${seconds % 60}s`}`
}

const units = new Map([
  ...['ms', 'msec', 'millisecond', 'milliseconds', '毫秒'].map((unit) => [unit, 1] as const),
  ...['s', 'sec', 'secs', 'second', 'seconds', '秒'].map((unit) => [unit, 1000] as const),
  ...['m', 'min', 'mins', 'minute', 'minutes', '分钟', '分鐘'].map((unit) => [unit, 60_000] as const),
])

export const durationUnits: readonly string[] = [...units.keys()]

function unitsFor(amount: number): string {
  return amount >= 1000 ? `Write ${amount}ms or ${amount / 1000}s.` : `Write ${amount}s or ${amount}ms.`
}
