// Several simulated phones behind real Appium, while phones and Appium itself die.
import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { appiumServer } from '../../dist/devices/appium.js'
import { listeningAddresses, loopback, markProcesses, skip } from '../harness/processes.mjs'
import { unlessAll } from '../harness/slow.mjs'
import { allureResults, makeSuite, repository, startTrellis, trellis } from '../harness/suite.mjs'
import { eventually, freePort, request, startServer } from '../phone/servers.mjs'
import { askedOf, attached, leasesIn, linesOf, makeMachine, noting } from './machine.mjs'

const steps = `
const { appendFileSync, existsSync } = require('node:fs')
const { Given } = require('trellis-bdd')
Given('I hold the phone until {string}', { timeout: -1 }, async function (file) {
  appendFileSync('holding.ndjson', JSON.stringify({ file, udid: this.driver.capabilities.udid }) + '\\n')
  while (!existsSync(file)) await new Promise((resolve) => setTimeout(resolve, 50))
})
`

const onlyAll = { skip: skip || unlessAll }

function suiteOf(profile, files) {
  const scenarios = files.map(
    (file, index) =>
      `  Scenario: S${index}\n    Given I hold the phone until "${file}"\n    Then I see the text "Lingua"\n`,
  )
  return makeSuite({
    [`profiles/${profile.platform}.yaml`]: JSON.stringify(profile),
    'step-definitions/hold.cjs': steps,
    'features/hold.feature': `Feature: Hold\n${scenarios.join('')}`,
  })
}

function start(t, root) {
  const processes = markProcesses()
  const run = startTrellis(root, ['run'], { ...processes.env, TRELLIS_LEASES: join(root, 'leases') })
  t.after(() => run.child.kill('SIGTERM'))
  const holding = (file, count) =>
    eventually(() => {
      const udids = linesOf(root, 'holding.ndjson').flatMap((each) => (each.file === file ? each.udid : []))
      return (udids.length >= count || run.child.exitCode !== null) && udids.sort()
    }, 300_000)
  return { ...run, ...processes, holding, open: (file) => writeFileSync(join(root, file), '') }
}

test('a run outlives its Appium and one of its phones', { skip }, async (t) => {
  const port = await freePort()
  t.after(await startServer(['demo/dist/phone/main.js', 'android', '--port', port, '--count', 2], port))
  const capabilities = { adbPort: port, appPackage: 'com.example.lingua', appActivity: '.MainActivity' }
  const env = { ANDROID_HOME: join(repository, 'demo/android-sdk') }
  const root = suiteOf({ platform: 'android', env, capabilities }, ['first', 'first', 'last'])
  const run = start(t, root)

  assert.deepEqual(await run.holding('first', 2), ['simulated-android', 'simulated-android-2'])
  await request(port, 'POST', '/phones/simulated-android-2/condition', { is: 'gone' })
  process.kill(Number(run.alive().find(({ command }) => command.includes('--use-drivers')).pid), 'SIGKILL')
  run.open('first')
  await run.prints(/Appium of android was ended by SIGKILL\. It is being started again/)
  await run.prints(/simulated-android-2 has left the pool of android: The device simulated-android-2 is not attached/)
  const held = leasesIn(join(root, 'leases')).flatMap((name) => linesOf(root, `leases/${name}`))
  assert.deepEqual(
    held.flatMap(({ key }) => /simulated.*/.exec(key) ?? []),
    ['simulated-android'],
  )
  run.open('last')

  const { code, output } = await run.ended
  assert.equal(code, 0, output)
  assert.equal(allureResults(root).filter(({ status }) => status === 'passed').length, 3)
  assert.deepEqual(leasesIn(join(root, 'leases')), [])
})

test('two iPhones run side by side, and their screens are forwarded on loopback alone', onlyAll, async (t) => {
  const [port, wda, usbmuxd, ...screens] = await Promise.all([1, 2, 3, 4, 5].map(freePort))
  const flags = ['--port', port, '--wda-port', wda, '--usbmuxd-port', usbmuxd, '--count', 2]
  t.after(await startServer(['demo/dist/phone/main.js', 'ios', ...flags], port))
  const udids = ['simulated-iphone', 'simulated-iphone-2']
  const profile = {
    platform: 'ios',
    env: { USBMUXD_SOCKET_ADDRESS: `127.0.0.1:${usbmuxd}` },
    capabilities: { platformVersion: '17.5', bundleId: 'com.example.lingua' },
    devices: udids.map((udid, index) => ({
      udid,
      webDriverAgentUrl: `http://127.0.0.1:${wda}/${udid}`,
      mjpegServerPort: screens[index],
    })),
  }
  const run = start(t, suiteOf(profile, ['go', 'go']))
  assert.deepEqual(await run.holding('go', 2), udids)
  const addresses = listeningAddresses(run.alive().filter(({ command }) => command.includes('--use-drivers')))
  run.open('go')
  assert.equal(addresses.length, 3, 'Appium, and a forwarder for each phone')
  for (const address of addresses) assert.match(address, loopback)
  const { code, output } = await run.ended
  assert.equal(code, 0, output)
  for (const udid of udids) assert.ok((await request(port, 'GET', `/phones/${udid}/requests`)).json.count > 0)
})

test('in our Appium, a forwarder that names no address gets loopback', () => {
  const [, ...args] = appiumServer('xcuitest', 4723, repository).command
  const root = makeSuite({
    'deaf.cjs': "require('node:net').Server.prototype.listen = (...given) => console.log(...given)",
  })
  const flags = [`--require=${join(root, 'deaf.cjs')}`, ...args.filter((arg) => arg.startsWith('--require'))]
  const said = execFileSync(process.execPath, [...flags, '-e', "require('node:net').createServer().listen(9100)"])
  assert.equal(String(said), '9100 127.0.0.1\n')
})

test(
  'a phone on which scenarios keep breaking leaves the pool, and one that cannot work is soon given up',
  { skip },
  async () => {
    const profiles = {
      spared: { env: { ...attached('bad', 'good'), LOSES: 'bad' } },
      alone: { env: { ...attached('worse'), LOSES: 'worse' } },
      none: { env: attached() },
      asleep: { env: attached('R58M  offline') },
      wrong: { env: { ...attached(...'abcdefgh'), REFUSES: '.' } },
    }
    const root = makeMachine(profiles, noting(...'abcde'))
    const { code, output } = await trellis(root, ['run', '--parallel', '1', '--on', Object.keys(profiles).join()])
    assert.equal(code, 3, output)
    assert.deepEqual(
      linesOf(root, 'notes.ndjson')
        .map(({ text, udid }) => `${text} ${udid}`)
        .sort(),
      [...'abcde'].map((text) => `${text} good`),
    )
    assert.match(output, /3 scenarios in a row broke on worse/)
    assert.match(output, /No device of none is attached and ready\.\s+Plug in a phone/)
    assert.match(output, /The device R58M is offline\.[^]*adb reconnect offline/)
    assert.match(output, /The app is not installed/)
    const tried = askedOf(root).map((each) => each['appium:udid'])
    assert.equal(tried.filter((udid) => udid.length === 1).join(''), 'aabbcc')
  },
)

test('a phone that has left the pool returns for people who need it, until a rerun breaks too', { skip }, async () => {
  const scenario = (how, index) =>
    `Scenario: ${index}\n* "Bob" joins\n* phone a breaks ${how}\n* as "Bob", phone a breaks ${how}\n`
  const root = makeMachine(
    { android: { env: { ...attached('a', 'b'), LOSES: 'a~' } } },
    {
      'features/a.feature': `Feature: A\n${['first', 'second', 'third', 'always'].map(scenario).join('')}`,
      // A rerun that passed would clear the phone's record, and one that is skipped does not.
      'step-definitions/own.cjs': `const seen = new Set()
      require('trellis-bdd').Given('phone a breaks {word}', function (how) {
        if (how !== 'always' && seen.has(how)) return 'skipped'
        if (this.driver.sessionId.startsWith('a')) return (seen.add(how), this.driver.getOrientation())
      })`,
    },
  )
  const { output } = await trellis(root, ['run', '--parallel', '1'])
  assert.match(output, /3 scenarios in a row broke on a[^]*a gets another chance/)
  assert.match(output, /need 2 devices of android, and can get only 1\.\n {2}a has left the pool: 4 scenarios in a row/)
  assert.match(output, /4 scenarios: 1 without a verdict, 3 skipped/)
})
