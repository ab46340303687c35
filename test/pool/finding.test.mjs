// Which devices a run takes, and what each session gets for itself.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { allureResults, messages, trellis } from '../harness/suite.mjs'
import { profileOf } from '../harness/verdicts.mjs'
import { askedOf, attached, linesOf, makeMachine, noting, posixOnly } from './machine.mjs'

const simulator = (name, udid, state) => ({ name, udid, state, isAvailable: true })
const simulators = {
  'com.apple.CoreSimulator.SimRuntime.iOS-18-2': [
    simulator('iPhone 16', 'SIM-1', 'Booted'),
    simulator('iPhone 15', 'SIM-2', 'Shutdown'),
    simulator('iPad', 'SIM-3', 'Booted'),
  ],
  'com.apple.CoreSimulator.SimRuntime.watchOS-11-2': [simulator('Apple Watch', 'SIM-4', 'Booted')],
}

test('auto takes no more fitting devices than it can use, each with its own ports and account', posixOnly, async () => {
  const accounts = [...'abcd'].map((name) => ({ email: `${name}@example.com`, password: `${name}-opens-it` }))
  const android = {
    accounts,
    env: attached('locked  unauthorized', 'old', '192.0.2.7:5555', 'emulator-5554', 'spare'),
    capabilities: { platformVersion: '14', webviewDevtoolsPort: 10999 },
  }
  const files = {
    ...noting(...Array(2).fill('${account.email} ${account.password}')),
    'simulators.json': JSON.stringify({ devices: simulators }),
  }
  const root = makeMachine({ android, ios: { platform: 'ios', accounts: 'android' } }, files)
  const { code, output } = await trellis(root, ['run', '--parallel', '2'])
  assert.equal(code, 0, output)
  assert.match(output, /The device locked has not authorised this computer\.\s+Unlock it/)
  assert.match(output, /The device old has Android 9, and "platformVersion:" is 14/)

  const asked = Object.fromEntries(askedOf(root).map((each) => [each['appium:udid'], each]))
  assert.deepEqual(Object.keys(asked).sort(), ['192.0.2.7:5555', 'SIM-1', 'SIM-3', 'emulator-5554'])
  const valuesOf = (name) => Object.values(asked).flatMap((each) => each[`appium:${name}`] ?? [])
  assert.deepEqual(valuesOf('webviewDevtoolsPort'), [10999, 10999])
  const chromedrivers = valuesOf('chromedriverPorts').map(([first]) => first)
  const ports = [...['systemPort', 'wdaLocalPort', 'mjpegServerPort'].flatMap(valuesOf), ...chromedrivers]
  assert.equal(new Set(ports).size, 10)
  assert.equal(new Set(valuesOf('derivedDataPath')).size, 2)

  const notes = linesOf(root, 'notes.ndjson')
  const distinct = (valueOf) => new Set(notes.map(valueOf)).size
  assert.equal(
    distinct(({ account }) => account.email),
    distinct(({ udid }) => udid),
  )
  for (const { text, account } of notes) assert.equal(text, `${account.email} ${account.password}`)
  assert.match(JSON.stringify(messages(root)), /a@example\.com/)
  assert.doesNotMatch(JSON.stringify(messages(root)), /opens-it/)

  const listing = await trellis(root, ['devices', '--json'], { ANDROID_HOME: undefined, ANDROID_SDK_ROOT: undefined })
  const { devices } = JSON.parse(listing.stdout)
  assert.deepEqual(Object.fromEntries(devices.map(({ name, state }) => [name, state])), {
    ...{ locked: 'unauthorized', old: 'Android 9', '192.0.2.7:5555': 'free', 'emulator-5554': 'free', spare: 'free' },
    ...{ 'iPhone 16 18.2': 'free', 'iPad 18.2': 'free' },
  })
})

test('devices names a profile that it cannot read, and the command that says why', posixOnly, async () => {
  const root = makeMachine({ android: { env: attached('one') }, tablets: { timeout: 'soon' } }, {})
  const listing = await trellis(root, ['devices'])
  assert.equal(listing.code, 0, listing.output)
  assert.match(listing.stdout, /^one .* free +android$/m)
  assert.deepEqual(listing.stdout.match(/.*left out.*/g), [
    'tablets is left out, since its profile cannot be read. See why with --on tablets.',
  ])
  const why = await trellis(root, ['devices', '--on', 'tablets'])
  assert.equal(why.code, 2, why.output)
  assert.match(why.output, /profiles\/tablets\.yaml:\d+/)
})

test('every scenario runs on every device, and --failed goes back to the one that failed', posixOnly, async () => {
  const env = { ...attached('one', '192.0.2.7:5555'), LOSES: '${LOSES:-^$}' }
  const root = makeMachine({ android: { env } }, noting('a', 'b'))
  const first = await trellis(root, ['run', '--every-device', '--parallel', '1'], { LOSES: '5555' })
  assert.equal(first.code, 3, first.output)
  assert.deepEqual([...new Set(allureResults(root).map((result) => `${profileOf(result)} ${result.status}`))].sort(), [
    'android@192.0.2.7-5555 broken',
    'android@one passed',
  ])
  const second = await trellis(root, ['run', '--failed'])
  assert.equal(second.code, 0, second.output)
  assert.deepEqual(
    linesOf(root, 'notes.ndjson').map(({ text, udid }) => `${text} ${udid}`),
    ['a one', 'b one', 'a 192.0.2.7:5555', 'b 192.0.2.7:5555'],
  )
})

test('check finds a misspelt field, and accounts that are too few or unlike', async () => {
  const ann = { email: 'ann@example.com', password: 'ann-opens-it' }
  const profiles = {
    android: { devices: [{ udid: 'a' }, { udid: 'b' }], accounts: [ann] },
    unlike: { accounts: [ann, { email: 'bob@example.com', pasword: 'x' }] },
    twice: { accounts: [ann, ann] },
    astray: { accounts: 'andriod' },
  }
  const root = makeMachine(profiles, noting('${account.emial}'))
  const { code, output } = await trellis(root, ['check'])
  assert.equal(code, 2)
  assert.match(output, /notes\.feature:3[^]*accounts have no "emial"\.\s+Did you mean "?email/)
  assert.match(output, /"android" has 2 devices and 1 account\./)
  assert.match(output, /The first account has no "pasword"\.\s+Did you mean "?password/)
  assert.match(output, /This account is in the list already/)
  assert.match(output, /"accounts" names no profile that lists accounts/)
})
