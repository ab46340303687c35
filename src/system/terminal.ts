// Tells whether a person can type to this process.
import { isatty } from 'node:tty'

export function hasTerminal(): boolean {
  return isatty(0) && isatty(1)
}
