// The flags of `trellis grid`.
import { type Flags, noFlags } from './table'

export const gridFlags: Flags = {
  on: { value: 'PROFILE', help: 'offer the browser or devices of profiles/PROFILE.yaml, and of no other' },
  port: { value: 'N', help: "the hub's port, 4444 by default" },
  jar: { value: 'FILE', help: "Selenium's server, in place of the installed package's" },
  print: { help: 'print the TOML of the hub and of each node, and start nothing' },
  ...noFlags,
}
