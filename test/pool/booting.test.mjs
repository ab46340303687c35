// Emulators and simulators that are not running: which is booted, and that only what a run has booted is shut down.
import assert from 'node:assert/strict'
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { BootedDevices } from '../../dist/devices/pool/booted.js'
import { startTrellis, trellis } from '../harness/suite.mjs'
import { askedOf, makeMachine, noting, posixOnly } from './machine.mjs'

const read = (root, file) => (existsSync(join(root, file)) ? readFileSync(join(root, file), 'utf8') : '')

/** The emulator runs from the time that Appium is asked for it, or while the file "running" exists. Another always does. */
const adb = `#!/bin/sh
case "$*" in
  *5554*'avd name') printf 'Other\\r\\nOK\\r\\n';;
  *'avd name') printf 'Pixel_8\\r\\nOK\\r\\n';;
  *'emu kill') echo "$4" >> killed;;
  *) printf 'List of devices attached\\nemulator-5554\\tdevice\\n'
     if [ -f running ] || [ -f appium.ndjson -a ! -f killed ]; then printf 'emulator-5556\\toffline\\n'; fi;;
esac
`

const xcrun = `#!/bin/sh
case "$*" in
  *--show-sdk-version) echo 18.5;;
  *shutdown*) echo "$*" >> killed;;
  *) cat simulators.json;;
esac
`

function emulatorMachine(capabilities, files = noting('a')) {
  const android = { capabilities: { avd: 'Pixel_8', ...capabilities }, env: { DISPLAY: '', WAYLAND_DISPLAY: '' } }
  return makeMachine({ android }, { ...files, 'sdk/platform-tools/adb': adb })
}

const udidOf = (version) => `00000000-0000-0000-0000-${version.replace('-', '').padStart(12, '0')}`

function simulatorMachine(states, capabilities = { deviceName: 'iPhone 16' }) {
  const devices = Object.entries(states).map(([version, state]) => [
    `com.apple.CoreSimulator.SimRuntime.iOS-${version}`,
    [{ name: 'iPhone 16', udid: udidOf(version), state }],
  ])
  const files = { 'simulators.json': JSON.stringify({ devices: Object.fromEntries(devices) }), 'bin/xcrun': xcrun }
  return makeMachine({ ios: { platform: 'ios', capabilities } }, { ...noting('a'), ...files })
}

async function passes(root) {
  const { code, output } = await trellis(root, ['run'])
  assert.equal(code, 0, output)
  return output
}

test('an emulator that is not running gets time to boot, and it alone is shut down', posixOnly, async () => {
  const root = emulatorMachine({ avdReadyTimeout: 1000 })
  assert.match(await passes(root), /Booting Pixel_8 for android/)
  const [asked] = askedOf(root)
  assert.deepEqual(
    ['avd', 'avdLaunchTimeout', 'avdReadyTimeout', 'isHeadless'].map((name) => asked[`appium:${name}`]),
    ['Pixel_8', 240_000, 1000, process.platform === 'linux' || undefined],
  )
  assert.equal(read(root, 'killed'), 'emulator-5556\n')
})

test(
  'an emulator that somebody else has started is left running, even if it was still booting',
  posixOnly,
  async () => {
    const root = emulatorMachine({ avd: '@pixel_8' }, { ...noting('a'), running: '' })
    assert.doesNotMatch(await passes(root), /Booting/)
    assert.equal(read(root, 'killed'), '')
  },
)

test('Ctrl-C shuts it down too', posixOnly, async () => {
  const feature = 'Feature: A\n  Scenario: A\n    Given I wait for the file "never"'
  const root = emulatorMachine({}, { 'features/a.feature': feature })
  const run = startTrellis(root, ['run'])
  await run.prints(/waiting for never/)
  run.child.kill('SIGINT')
  assert.equal((await run.ended).code, 130)
  assert.equal(read(root, 'killed'), 'emulator-5556\n')
})

test('the newest simulator that this Xcode can build for is booted, and shut down', posixOnly, async () => {
  const root = simulatorMachine({ '17-5': 'Shutdown', '18-5': 'Shutdown', '18-10': 'Shutdown', '26-0': 'Shutdown' })
  assert.match(await passes(root), /Booting iPhone 16 18\.5 for ios/)
  assert.equal(askedOf(root)[0]['appium:udid'], udidOf('18-5'))
  assert.equal(read(root, 'killed'), `simctl shutdown ${udidOf('18-5')}\n`)
})

test('a simulator that is named by its version or its udid is booted as it is', posixOnly, async () => {
  for (const capabilities of [{ deviceName: 'iPhone 16', platformVersion: '26.0' }, { udid: udidOf('26-0') }]) {
    const root = simulatorMachine({ '18-5': 'Shutdown', '26-0': 'Shutdown' }, capabilities)
    await passes(root)
    assert.equal(read(root, 'killed'), `simctl shutdown ${udidOf('26-0')}\n`)
  }
})

test('a simulator that is booted already is used, and left running', posixOnly, async () => {
  const root = simulatorMachine({ '17-5': 'Booted', '18-5': 'Shutdown' })
  assert.doesNotMatch(await passes(root), /Booting/)
  assert.deepEqual([askedOf(root)[0]['appium:udid'], read(root, 'killed')], [udidOf('17-5'), ''])
})

test('a device that has gone to another run since is left to it', async () => {
  const shut = []
  const launch = {
    phones: () => ({
      ifNotRunning:
        async ({ name }) =>
        async () =>
          shut.push(name),
    }),
  }
  const take = ({ name }) => (name === 'taken' ? { by: 'another run' } : { release() {} })
  const booted = new BootedDevices({ take }, '.', () => {})
  for (const name of ['taken', 'free']) await booted.note({ name, key: name }, { server: 'auto' }, launch)
  await booted.shutDown()
  assert.deepEqual(shut, ['free'])
})
