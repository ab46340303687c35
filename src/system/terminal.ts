// Tells whether a person can type to this process.
import { isatty } from 'node:tty'

export function hasTerminal(): boolean {
  return isatty(0) && isatty(1)
}

/** An event of `process`: Ctrl-C at a prompt of ours, where it is no signal. On Windows, to send one would kill outright. */
export const typedInterrupt = 'trellis:interrupt'
