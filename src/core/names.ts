// The rules by which a locator's `name` or `label` fits a control, on every platform.
import { normalise } from './text'

/**
 * The candidates that are called `wanted`. A name is matched whole, but its closing colon and the asterisk of a
 * required field are optional, and one of several lines also goes by its first line. A closer fit shuts out a looser
 * one, so pass only candidates that a person could mean. `namesOf` keeps the line breaks of each name.
 */
export function withName<T>(
  candidates: readonly T[],
  namesOf: (candidate: T) => readonly (string | undefined)[],
  wanted: string,
): T[] {
  const named = candidates.map((candidate) => ({ candidate, names: namesOf(candidate) }))
  for (const [ofSeen, ofWanted] of readings) {
    const sought = ofWanted(wanted)
    const fitting = named.filter(({ names }) => names.some((name) => name !== undefined && ofSeen(name) === sought))
    if (fitting.length > 0) return fitting.map(({ candidate }) => candidate)
  }
  return []
}

/** Whether `withName` would take this name if nothing fitted more closely. */
export function fitsName(seen: string, wanted: string): boolean {
  return readings.some(([ofSeen, ofWanted]) => ofSeen(seen) === ofWanted(wanted))
}

/** The "*" of a calculator's key is all of its name, and stays. */
export function withoutMarks(name: string): string {
  const whole = normalise(name)
  return whole.replace(/^\* ?|[ :*]+$/g, '') || whole
}

function firstLine(name: string): string {
  return withoutMarks(name.trim().split(/[\n\r\u2028\u2029]/, 1)[0] ?? '')
}

const readings = [
  [normalise, normalise],
  [withoutMarks, withoutMarks],
  [firstLine, withoutMarks],
] as const
