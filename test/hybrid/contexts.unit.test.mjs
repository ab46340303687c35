// What a phone's device asks of a driver that answers as the sources of Appium's two drivers say. It covers what the
// simulated phones cannot show: iOS, other apps' web views, and a chromedriver that does not fit or fails.
import assert from 'node:assert/strict'
import { EventEmitter } from 'node:events'
import { test } from 'node:test'
import { adapterFor } from '../../dist/platform/index.js'

const appId = 'com.example.shop'
const heading = { name: 'shop.heading', strategy: 'css', value: 'h1', values: {}, context: 'webview' }
const button = { name: 'shop.button', strategy: 'id', value: 'button', values: {} }
const page = (id, place) => ({ id, type: 'page', description: JSON.stringify({ visible: true, ...place }) })
const own = (...pages) => ({ webviewName: `WEBVIEW_${appId}`, info: { 'Android-Package': appId }, pages })
const failure = (name, message) => Object.assign(new Error(`WebDriverError: ${message}`), { name })

for (const platform of ['android', 'ios']) {
  test(`a suite with no web view sends nothing about contexts on ${platform}`, async () => {
    const { device, sent } = session(platform, [])
    await device.look(button, 'see')
    await device.screenshot()
    await device.restore()
    assert.deepEqual(sent, [platform === 'ios' ? 'mobile: source' : 'getPageSource', 'takeScreenshot'])
  })
}

test("Android enters the app's own page that shows, once, and leaves it for a screenshot", async () => {
  const { device, sent } = session('android', [
    { webviewName: 'WEBVIEW_chrome', info: { 'Android-Package': 'com.android.chrome' }, pages: [page('A')] },
    { webviewName: `WEBVIEW_${appId}ping`, pages: [page('B')] },
    own(page('C', { visible: false }), page('D', { attached: false }), { id: 'E', type: 'service_worker' }, page('F')),
  ])
  for (let looks = 0; looks < 2; looks++) await device.look(heading, 'see')
  await device.screenshot()
  await device.restore()
  assert.deepEqual(sent, [
    ...['mobile: getContexts', `switchAppiumContext WEBVIEW_${appId}`, 'getWindowHandles', 'switchToWindow CDwindow-F'],
    ...['script', 'mobile: getContexts', 'script', 'switchAppiumContext NATIVE_APP', 'takeScreenshot'],
  ])
})

test("iOS enters the app's own page that shows, and gives its script a callback and time", async () => {
  const { device, sent } = session(
    'ios',
    [
      { id: 'NATIVE_APP' },
      { id: 'WEBVIEW_7.1', bundleId: 'com.apple.mobilesafari' },
      { id: 'WEBVIEW_8.1', bundleId: 'com.example.other' },
      { id: 'WEBVIEW_9.1', bundleId: appId },
      { id: 'WEBVIEW_9.2', bundleId: 'process-Shop' },
    ],
    { script: (context) => (context === 'WEBVIEW_9.2' ? 'visible' : 'hidden') },
  )
  await device.look(heading, 'see')
  await device.restore()
  assert.deepEqual(sent, [
    ...[
      'mobile: getContexts',
      'switchAppiumContext WEBVIEW_9.1',
      'script',
      'switchAppiumContext WEBVIEW_9.2',
      'script',
    ],
    ...['setTimeouts', 'executeAsyncScript', 'switchAppiumContext NATIVE_APP'],
  ])
})

test('a chromedriver that does not fit is a broken environment, and the message names the one to get', async () => {
  for (const message of [
    "No Chromedriver found that can automate Chrome '131.0.6778'.",
    'This version of ChromeDriver only supports Chrome version 120\nCurrent browser version is 131.0.6778.39',
  ]) {
    const switchAppiumContext = () => Promise.reject(failure('unknown error', message))
    const { device } = session('android', [own(page('F'))], { switchAppiumContext })
    await assert.rejects(device.look(heading, 'see'), {
      name: 'EnvironmentError',
      message: /Get chromedriver 131, .*"chromedriverExecutable"/,
    })
  }
})

test('a chromedriver that has lost its app is entered anew, and is an error if that does not help', async () => {
  const script = () => Promise.reject(failure('unknown error', 'disconnected: not connected to DevTools'))
  const { device, sent } = session('android', [own(page('F'))], { script })
  for (let looks = 0; looks < 3; looks++) assert.equal((await device.look(heading, 'see')).unsettled, true)
  await assert.rejects(device.look(heading, 'see'), /disconnected/)
  assert.equal(sent.filter((request) => request === `switchAppiumContext WEBVIEW_${appId}`).length, 4)
})

test('a web view whose pages could not be listed proves nothing', async () => {
  const { device } = session('android', [{ webviewName: `WEBVIEW_${appId}` }])
  assert.equal((await device.look(heading, 'see')).unsettled, true)
})

test("an element's place is measured on the screen, in the screen's pixels", async () => {
  const answers = [[{ matches: [{ rect: { x: 10, y: 20, width: 30, height: 40 } }], hidden: [] }], 300]
  const place = { screenX: 50, screenY: 200, width: 900, height: 600 }
  const { device } = session('android', [own(page('F', place))], { script: () => answers.shift() })
  const { matches } = await device.look(heading, 'see')
  assert.deepEqual(await matches[0].rect(), { x: 80, y: 260, width: 90, height: 120 })
})

function session(platform, contexts, answers = {}) {
  const sent = []
  const nothing = [{ matches: [], hidden: [] }]
  let context
  const driver = Object.assign(new EventEmitter(), {
    address: { server: 'http://127.0.0.1:4723' },
    capabilities: { platformName: platform },
    beforeRequest() {},
  })
  const commands = {
    getPageSource: () => '<hierarchy/>',
    takeScreenshot: () => '',
    getWindowHandles: () => [...'CDF'].map((id) => `CDwindow-${id}`),
    switchToWindow: () => null,
    switchAppiumContext: (name) => void (context = name),
    setTimeouts: () => null,
    executeAsyncScript: () => ({ value: nothing }),
    executeScript(script) {
      if (script === 'mobile: source') return '<AppiumAUT/>'
      return script.startsWith('mobile:') ? contexts : (answers.script?.(context) ?? nothing)
    },
    ...answers,
  }
  for (const [command, answer] of Object.entries(commands)) {
    driver[command] = async (first) => {
      const script = command === 'executeScript' && (first.startsWith('mobile:') ? first : 'script')
      sent.push(script || (command.startsWith('switch') ? `${command} ${first}` : command))
      driver.emit('command', { command, endpoint: '' })
      return answer(first)
    }
  }
  const requested = { 'appium:appPackage': appId, 'appium:bundleId': appId }
  return { sent, device: adapterFor(platform).device(driver, { platform, timeout: 1000 }, requested) }
}
