// Sees that a command took effect, since many answer before their effect has come, or without one.
import { now, sleep } from '../../core/clock'
import { StepFailure } from '../../core/failure'

/** What `probe` gives once that is truthy. Undefined if it is not by the time that any animation would be over. */
export async function soon<T>(probe: () => Promise<T | false | undefined>, patience = 3000): Promise<T | undefined> {
  for (const deadline = now() + patience; ; await sleep(50)) {
    const last = now() > deadline
    const result = await probe()
    if (result || last) return result || undefined
  }
}

export async function ensure(holds: () => Promise<boolean>, complaint: string): Promise<void> {
  if (!(await soon(holds, 5000))) throw new StepFailure(complaint)
}

/** The first few, in quotes. */
export function quotedList(texts: Iterable<string>): string {
  const all = [...new Set(texts)]
  const shown = all.slice(0, 12).map((text) => `"${text.length > 60 ? `${text.slice(0, 60)}…` : text}"`)
  return `${shown.join(', ')}${all.length > shown.length ? ` and ${all.length - shown.length} more` : ''}`
}
