// The contract suite on phones whose trees have the shapes of other toolkits. It leaves out the topics that no tree
// bears on, unless WHOLE=1. SHAPES=android-flutter,ios-swiftui chooses among the shapes.
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { contractSuite, runContract, suite } from './contract.mjs'

const all = [
  ...['android-compose', 'android-flutter', 'android-react-native'],
  ...['ios-flutter', 'ios-react-native', 'ios-swiftui'],
]
const on = process.env.SHAPES?.split(',').sort() ?? all
const topics = 'alerts fields form interruptions lists matches orders scrolling taps text'.split(' ')
const args = process.env.WHOLE ? [] : topics.map((topic) => `features/${topic}.feature`)

const root = contractSuite()
for (const name of on) {
  const [, platform, toolkit] = /^(\w+)-(.*)$/.exec(name)
  const profile = readFileSync(join(suite, `profiles/${platform}.yaml`), 'utf8')
  // Each is a phone of its own, so that none waits for another's lease.
  const serial = `emulator-${5600 + 2 * all.indexOf(name)}`
  const shaped = profile.replace('--app ', `--toolkit ${toolkit} --app `).replaceAll('emulator-5554', serial)
  writeFileSync(join(root, `profiles/${name}.yaml`), shaped)
}

test('what must pass passes in each shape', (t) =>
  runContract(t, 'not @fails and not @baselines', '15s', { root, on, args }))

test('what must fail fails in each shape', (t) =>
  runContract(t, '@fails and not @baselines', '300ms', { root, on, args }))
