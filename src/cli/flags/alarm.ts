// The flags of `trellis alarm` and `trellis watch-app`.
import { type Flags, noFlags } from './table'

export const alarmFlags: Flags = {
  test: { help: 'send each alarm a test message' },
  profile: { value: 'TIER', short: 'p', help: 'the tier that ran, which chooses the alarms' },
  markdown: { help: "print it as Markdown, for a CI job's summary, and send nothing" },
  ...noFlags,
}

export const watchAppFlags: Flags = {
  once: { help: 'look once and exit, for cron' },
  on: { value: 'PROFILE', help: 'install it on the devices of profiles/PROFILE.yaml' },
  profile: { value: 'TIER', short: 'p', help: 'run this profile of cucumber.js' },
  match: { value: 'PATTERN', help: 'which files of the folder count, such as "**/*-release.apk"' },
  every: { value: 'DURATION', help: 'how often to look, 1m by default' },
  again: { help: 'test the newest build now, even if it has been tested' },
  report: { help: 'also build the Allure report' },
  'no-alarms': { help: 'tell nobody' },
  ...noFlags,
}
