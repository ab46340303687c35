// Writes a log as text of a bounded size.
import type { Log } from '../platform/evidence'
import { printable } from '../core/mistake'
import { conceal, keptSecrets, mask } from '../secrets/secrets'

export function logText({ lines, keep, dropped = 0 }: Log): string {
  const kept: string[] = []
  let room = mostCharacters
  for (const line of keep === 'last' ? lines.toReversed() : lines) {
    // A secret that has been cut in two, or spelt out, would no longer be found.
    const whole = printable(conceal(line.slice(0, 10 * longestLine)).trimEnd())
    const shown = whole.length > longestLine ? `${whole.slice(0, longestLine)}…` : whole
    room -= shown.length + 1
    if (room < 0 || kept.length === mostLines) break
    kept.push(shown)
  }
  const omitted = dropped + lines.length - kept.length
  if (omitted > 0) kept.push(`[${omitted} ${keep === 'last' ? 'earlier' : 'more'} lines are left out]`)
  return withoutKeystrokes(`${(keep === 'last' ? kept.reverse() : kept).join('\n')}\n`)
}

const mostLines = 2000
const longestLine = 4000
const mostCharacters = 256_000

/** An app that logs a field at each key spells a secret out. All of it but the last key shows that this has happened. */
function withoutKeystrokes(text: string): string {
  let shown = text
  for (const secret of keptSecrets()) {
    if (secret.length < 5 || !shown.includes(secret.slice(0, -1))) continue
    for (let length = secret.length - 1; length >= 3; length--) shown = shown.replaceAll(secret.slice(0, length), mask)
  }
  return shown
}
