// What Trellis sends to a simulator. The driver has none off macOS, so its answers are scripted here from its source.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { ios } from '../../dist/platform/ios/index.js'

const bundleId = 'com.example.shop'
const launch = ['launchApp', { bundleId, arguments: [] }]

test('a reset clears the data and the keychain, and keeps the language of the profile', async () => {
  const { device, sent } = simulator({ clearApp: true }, { 'appium:language': 'de', 'appium:locale': 'de_DE' })
  await device.reset(true)
  const inGerman = ['-AppleLanguages', '(de)', '-NSLanguages', '(de)', '-AppleLocale', 'de_DE']
  assert.deepEqual(sent(), [
    ['clearApp', { bundleId }],
    ['clearKeychains', {}],
    ['launchApp', { bundleId, arguments: inGerman }],
  ])
})

test('an app with no data is ended all the same, and noReset clears nothing', async () => {
  const [empty, kept] = [simulator({ clearApp: false }), simulator({}, { 'appium:noReset': true })]
  for (const { device } of [empty, kept]) await device.reset(true)
  const commands = ({ sent }) => sent().map(([command]) => command)
  assert.deepEqual(commands(empty), ['clearApp', 'terminateApp', 'clearKeychains', 'launchApp'])
  assert.deepEqual(commands(kept), ['terminateApp', 'launchApp'])
})

test('permissions and the clipboard are put back as they first were', async () => {
  const answers = {
    getPermission: 'no',
    getPasteboard: 'old',
    setPasteboard: ({ content }) => (answers.getPasteboard = content),
  }
  const { device, sent } = simulator(answers)
  await device.abilities.setPermission('camera', true)
  assert.deepEqual(sent().slice(1), [['setPermission', { bundleId, access: { camera: 'yes' } }], launch])
  answers.getPermission = 'yes'
  await device.abilities.setPermission('camera', false)
  await device.abilities.setPermission('location', true)
  await device.abilities.setClipboard('new')
  assert.equal(await device.abilities.clipboard(), 'new')
  sent()
  await device.restore()
  assert.deepEqual(sent(), [
    ['setPasteboard', { content: 'old' }],
    ['setPermission', { bundleId, access: { location: 'unset' } }],
    launch,
    ['setPermission', { bundleId, access: { camera: 'no' } }],
    launch,
  ])
})

test('shaking is sent, and on a real device it fails with a remedy', async () => {
  const { device, sent } = simulator({})
  await device.abilities.shake()
  assert.deepEqual(sent(), [['shake', {}]])
  const refuse = () => {
    throw new Error('WebDriverError: Shake device can only be performed on Simulator')
  }
  const real = simulator({ shake: refuse }).device.abilities
  await assert.rejects(real.shake(), { name: 'StepFailure', message: /Run this scenario on a simulator/ })
  await assert.rejects(real.setPermission('camera', true), { name: 'StepFailure', message: /Let the app ask/ })
})

/** `sent` gives the commands since it was last called. */
function simulator(answers, capabilities = {}) {
  const commands = []
  async function executeScript(script, [parameters]) {
    const command = script.replace('mobile: ', '')
    commands.push([command, JSON.parse(JSON.stringify(parameters))])
    return typeof answers[command] === 'function' ? answers[command](parameters) : (answers[command] ?? null)
  }
  const device = ios.device(
    { capabilities: {}, executeScript, on() {} },
    {},
    { 'appium:bundleId': bundleId, ...capabilities },
  )
  return { device, sent: () => commands.splice(0) }
}
