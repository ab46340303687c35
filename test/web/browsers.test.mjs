// Other browsers than Chromium: what is started for them, what is refused, and a run in real Firefox.
import assert from 'node:assert/strict'
import { chmodSync } from 'node:fs'
import { basename, join } from 'node:path'
import { test } from 'node:test'
import { web } from '../../dist/platform/web/index.js'
import { Pointer } from '../../dist/platform/web/input/pointer.js'
import { unlessAll } from '../harness/slow.mjs'
import { makeSuite, repository, trellis } from '../harness/suite.mjs'
import { verifyOnWeb } from './stage.mjs'
import { findExecutable } from '../../dist/system/executables.js'

const posix = { skip: process.platform === 'win32' }
const profileOf = (capabilities, PATH = '') => ({
  server: 'auto',
  capabilities,
  env: { PATH },
  at: { platform: { file: 'profiles/web.yaml' } },
})
const capabilitiesOf = (given, headed = false) =>
  web.launch.capabilities(given, profileOf(given), { headed, root: repository })

function programs(scripts) {
  const folder = makeSuite(
    Object.fromEntries(Object.entries(scripts).map(([name, line]) => [name, `#!/bin/sh\n${line}\n`])),
  )
  for (const name of Object.keys(scripts)) chmodSync(join(folder, name), 0o755)
  return folder
}

test('Firefox and Edge are headless unless asked otherwise, and keep the arguments of the profile', async () => {
  for (const [browserName, key, name] of [
    ['firefox', 'moz:firefoxOptions', 'firefox'],
    ['edge', 'ms:edgeOptions', 'MicrosoftEdge'],
  ]) {
    const given = { browserName, [key]: { args: ['--own'] } }
    const [headless, headed] = [await capabilitiesOf(given), await capabilitiesOf(given, true)]
    assert.equal(headless.browserName, name)
    assert.match(headless[key].args.join(' '), /-headless .* --own$/)
    assert.doesNotMatch(headed[key].args.join(' '), /headless/)
  }
})

test("the profile's disabled features are added to ours", async () => {
  const { args } = (await capabilitiesOf({ 'goog:chromeOptions': { args: ['disable-features=Own'] } }))[
    'goog:chromeOptions'
  ]
  assert.match(args.filter((arg) => arg.includes('disable-features')).join(' '), /^--disable-features=\S+,Own$/)
})

test('the headless shell stands in for Chromium, unless something may need the whole browser', posix, async () => {
  const PATH = join(programs({ 'bin/chromium': '', 'lib/chromium/chromium-headless-shell': '' }), 'bin')
  const binaryFor = async (given, { headed = false, root = makeSuite(), path = PATH } = {}) =>
    basename(
      (await web.launch.capabilities(given, profileOf(given, path), { headed, root }))['goog:chromeOptions'].binary,
    )
  assert.equal(await binaryFor({}), 'chromium-headless-shell')
  assert.equal(await binaryFor({}, { headed: true }), 'chromium')
  assert.equal(await binaryFor({}, { root: makeSuite({ 'baselines/format.json': '' }) }), 'chromium')
  assert.equal(await binaryFor({ 'goog:chromeOptions': { args: ['--lang=de'] } }), 'chromium')
  assert.equal(await binaryFor({ 'trellis:headlessShell': false }), 'chromium')
  assert.equal(await binaryFor({}, { path: programs({ chromium: '' }) }), 'chromium')
  assert.equal(await binaryFor({}, { path: `${programs({ 'google-chrome': '' })}:${PATH}` }), 'google-chrome')
})

test("a missing driver is named, and WebdriverIO's downloader of the same name is not taken for it", () => {
  const PATH = join(repository, 'node_modules', '.bin')
  const start = (browserName) => () => web.launch.server(1, profileOf({ browserName }, PATH), repository)
  assert.throws(start('firefox'), { name: 'EnvironmentError', message: /^geckodriver is not installed. Install it/ })
  assert.throws(start('edge'), { name: 'EnvironmentError', message: /^msedgedriver is not installed. Get the one/ })
  assert.throws(start('safari'), /set "server:" in profiles\/web.yaml/)
  assert.throws(start('opera'), /For opera, set "server:" in profiles\/web.yaml/)
  assert.throws(start('webkit'), /apt-get install webkit2gtk-driver/)
})

test('Safari gets safaridriver, and WebKit a virtual display unless there is a real one', posix, () => {
  const PATH = programs({ safaridriver: '', WebKitWebDriver: '', 'xvfb-run': '' })
  const commandOf = (browserName, DISPLAY = '') => {
    const profile = { ...profileOf({ browserName }), env: { PATH, DISPLAY, WAYLAND_DISPLAY: '' } }
    return web.launch.server(7, profile, repository).command.join(' ').replaceAll(`${PATH}/`, '')
  }
  assert.equal(commandOf('Safari'), 'safaridriver --port 7')
  assert.equal(commandOf('webkit', ':1'), 'WebKitWebDriver --port=7 --host=127.0.0.1')
  assert.match(commandOf('webkit'), /^xvfb-run .* WebKitWebDriver --port=7/)
})

test("a phone's browser gets Appium, none of the desktop's arguments, and the phone to itself", async () => {
  for (const [platformName, browserName, driver] of [
    ['Android', 'Chrome', 'uiautomator2'],
    ['iOS', 'Safari', 'xcuitest'],
  ]) {
    const profile = profileOf({ platformName })
    const capabilities = await capabilitiesOf(profile.capabilities)
    assert.equal(capabilities.browserName, browserName)
    assert.equal(capabilities['appium:automationName'].toLowerCase(), driver)
    assert.equal(capabilities['goog:chromeOptions'], undefined)
    assert.ok(web.launch.server(1, profile, repository).command.includes(driver))
    assert.equal(web.launch.shareable(profile), false)
    assert.match(web.abilityProblem('hover', profile).cause, /phone's browser/)
  }
  assert.equal(web.launch.shareable(profileOf({})), true)
})

test('check refuses what Firefox lacks, and the doctor compares each browser with its driver', posix, async () => {
  const root = makeSuite({
    'profiles/firefox.yaml': 'platform: web\ncapabilities: { browserName: firefox }',
    'profiles/edge.yaml': 'platform: web\ncapabilities: { browserName: edge }',
    'features/a.feature': 'Feature: A\n  Scenario: Offline\n    When I go offline',
  })
  const check = await trellis(root, ['check', '--on', 'firefox'])
  assert.equal(check.code, 2, check.output)
  assert.match(check.output, /only in desktop Chrome, Chromium and Edge/)

  const PATH = programs({
    geckodriver: 'echo geckodriver 0.36.0',
    'firefox-esr': 'echo Mozilla Firefox 140.3.0esr',
    msedgedriver: 'echo Microsoft Edge WebDriver 139.0.3405.86',
    'microsoft-edge': 'echo Microsoft Edge 140.0.3485.54',
  })
  const { output } = await trellis(root, ['doctor', '--on', 'firefox', '--on', 'edge'], { PATH })
  assert.match(output, /firefox-esr 140\.3\.0 with geckodriver 0\.36\.0/)
  assert.match(
    output,
    /No installed driver fits \S+microsoft-edge\. The first run downloads one to \S+msedgedriver-140-/,
  )
})

const hasFirefox = {
  skip: posix.skip || unlessAll || (!process.env.CI && !findExecutable(['geckodriver']) && 'it needs geckodriver'),
}

test('in real Firefox, steps work and a reset leaves nothing', hasFirefox, async (t) => {
  const files = {
    'profiles/web.yaml': 'platform: web\nbaseUrl: ${SITE}\ntimeout: 60s\ncapabilities: { browserName: firefox }',
  }
  const { sessions } = await verifyOnWeb(t, ['features/firefox', 'features/reset', '--tags', 'not @chromium'], {
    files,
  })
  // A page that shows one dialog after another may cost a session.
  assert.ok(new Set(sessions).size <= 2, sessions.join())
})

test("check refuses what WebKit's driver for Linux would do wrongly", async () => {
  const steps = ['I right click "a.b"', 'I pinch "a.b"', 'I zoom the screen', 'I grant the permission "camera"']
  const root = makeSuite({
    'profiles/webkit.yaml': 'platform: web\ncapabilities: { browserName: webkit }',
    'profiles/safari.yaml': 'platform: web\ncapabilities: { browserName: safari }',
    'locators/a.yaml': 'elements: { b: { id: b } }',
    'features/a.feature': `Feature: A\n  Scenario: A\n${steps.map((step) => `    When ${step}\n`).join('')}`,
  })
  const { output } = await trellis(root, ['check', '--on', 'webkit'])
  assert.equal(output.match(/WebKit's driver for Linux cannot do this/g)?.length, steps.length, output)
  assert.equal((await trellis(root, ['check', '--on', 'safari'])).code, 0)
})

test('code that asks WebKit on Linux for two fingers fails, and sends nothing', () => {
  const pointer = new Pointer({ family: 'other', driver: { capabilities: { browserName: 'MiniBrowser' } } })
  assert.throws(() => pointer.touch([[], []], {}, 100), /no second finger/)
})
