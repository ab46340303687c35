// The flags of `trellis studio`.
import { type Flags, noFlags } from './table'

export const studioFlags: Flags = {
  on: { value: 'PROFILE', help: 'start the device of profiles/PROFILE.yaml at once' },
  port: { value: 'N', help: 'listen on this port of 127.0.0.1' },
  headed: { help: 'show the browser under test in a window too' },
  'no-open': { help: 'print the address, and open no browser' },
  ...noFlags,
}
