// The logs and videos of the simulated phones, through an Appium whose clock is an hour ahead.
import assert from 'node:assert/strict'
import { once } from 'node:events'
import { createServer } from 'node:http'
import { join } from 'node:path'
import { test } from 'node:test'
import { makeSuite, trellis } from '../harness/suite.mjs'
import { sdk } from '../phone/android-lab.mjs'
import { freePort, request, startServer } from '../phone/servers.mjs'
import { attempts, jpeg, needsFfmpeg, watch } from './exhibits.mjs'

const files = {
  'features/evidence.feature': `@android @ios
Feature: Evidence
  Scenario: Earlier
    When the next recording reaches its limit after 2 s
    And the app crashes
    And I close the app

  Scenario: Crash
    When the recording has gone on past its limit
    And the app logs "before"
    And the app crashes
    And the app logs "after" 2500 times
    Then it fails
`,
  'step-definitions/steps.cjs': `const { When } = require('trellis-bdd')
const ask = async ({ driver }, path, body) => {
  const port = process.env[driver.isAndroid ? 'ANDROID_PORT' : 'IOS_PORT']
  return (await fetch('http://127.0.0.1:' + port + path, body && { method: 'POST', body: JSON.stringify(body) })).json()
}
const rest = (ms) => new Promise((resolve) => setTimeout(resolve, ms))
When(/^the app logs "(\\w+)"(?: (\\d+) times)?$/, async function (text, times) {
  if (this.driver.isAndroid) await ask(this, '/log', Array(Number(times ?? 1)).fill(text))
  await rest(500)
})
When('the app crashes', async function () {
  await ask(this, '/faults', { crash: true, times: 1 })
  await this.driver.getPageSource().catch(() => {})
  await rest(500)
})
When('the next recording reaches its limit after {int} s', async function (limit) {
  if (process.env.VIDEO && this.driver.isAndroid) await ask(this, '/recording', { limit })
})
When('the recording has gone on past its limit', async function () {
  while (process.env.VIDEO && this.driver.isAndroid && !/--time-limit[^]*--time-limit[^]*--time-limit.* (\\S+mp4)[^]*\\[ -e '\\1/.test((await ask(this, '/adb')).join('\\n'))) await rest(200)
  await rest(1000)
})
When('it fails', () => { throw new Error('The first error') })
`,
  'profiles/android.yaml': `platform: android
server: \${APPIUM}
video: \${VIDEO:-off}
capabilities:
  udid: simulated-android
  adbPort: \${ANDROID_PORT}
  systemPort: \${port.system}
  appPackage: com.example.lingua
  appActivity: .MainActivity
`,
  'profiles/ios.yaml': `platform: ios
server: \${APPIUM}
video: \${IOS_VIDEO}
capabilities:
  udid: simulated-iphone
  platformVersion: '17.5'
  webDriverAgentUrl: http://127.0.0.1:\${WDA_PORT}
  wdaBaseUrl: http://\${STREAM:-127.0.0.1}
  bundleId: com.example.lingua
`,
  'clock.cjs': 'const now = Date.now\nDate.now = () => now() + 3_600_000\n',
}

test('failures on phones', needsFfmpeg, async (t) => {
  const root = makeSuite(files)
  const { env, android } = await startLab(t, root)
  const only = (profile, name) => attempts(root, profile, name)[0]
  const run = (flags, more) => trellis(root, ['run', '--verbose', '--parallel', '1', ...flags], { ...env, ...more })
  const count = ({ output }, pattern) => output.match(pattern)?.length ?? 0

  await t.test(
    "without video a pass asks for nothing, and a stream that may be another phone's is not recorded",
    async () => {
      const passed = await run(['--name', '^Earlier$'], { IOS_VIDEO: 'always' })
      assert.equal(passed.code, 0, passed.output)
      assert.match(passed.output, /GET \/session\/\w+\/source/)
      assert.equal(count(passed, /recording_screen|\/log|\/events/g), 0, passed.output)
      assert.deepEqual(only('android', 'Earlier').names, [])
      assert.deepEqual(only('ios', 'Earlier').names, ['Video (a screenshot after each step)'])
      // The iPhone's, at the start and after each of three steps.
      assert.equal(count(passed, /\/screenshot/g), 4)
    },
  )

  // Only Linux has a loopback address for each phone, and the driver's port for the stream is fixed.
  const STREAM = process.platform === 'linux' ? await serveStream(t) : undefined
  const failed = await run([], { VIDEO: 'failures', IOS_VIDEO: STREAM ? 'failures' : 'off', STREAM })
  assert.equal(failed.code, 1, failed.output)

  await t.test("logcat is this scenario's and bounded, and the crash's stack is kept apart", () => {
    const { text, names } = only('android', 'Crash')
    assert.deepEqual(names, ['Screenshot', 'Page source', 'Crash', 'Logcat', 'Video'])
    assert.match(text('Crash'), /^.*FATAL EXCEPTION.*\n.*\n.*IllegalStateException.*\n.*MainActivity.java:42\)\n$/)
    // The line before the crash, its four, and 500 of those after it.
    assert.match(text('Logcat'), /^\[505 earlier lines are left out\]\n(.* Lingua: after\n){2000}$/)
  })

  await t.test("the system log is this scenario's", () => {
    assert.match(only('ios', 'Crash').text('System log'), /^.*Process exited: SIGABRT\n$/)
  })

  await t.test("Android's video is joined from its parts, and a discarded one never leaves the phone", async () => {
    const { format, seconds } = watch(only('android', 'Crash').file('Video'))
    const { json: commands } = await request(android, 'GET', '/adb')
    assert.equal(
      commands.filter((line) => / screenrecord --time-limit 180 /.test(line)).length,
      3,
      commands.filter((line) => /mp4|kill/.test(line)).join('\n'),
    )
    assert.equal(commands.filter((line) => / pull .*\.mp4/.test(line)).length, 2)
    const [, first, second] = (await request(android, 'GET', '/recordings')).json
    assert.equal(format, 'h264 yuv420p')
    assert.ok(Math.abs(seconds - first.seconds - second.seconds) < 0.3, `${seconds} s`)
    assert.deepEqual(
      (await request(android, 'GET', '/system')).json.files.filter((file) => file.endsWith('.mp4')),
      [],
    )
    assert.deepEqual(only('android', 'Earlier').names, [])
  })

  await t.test("the iPhone's video is its stream, in a form that browsers play", { skip: !STREAM }, () => {
    const { format, colours } = watch(only('ios', 'Crash').file('Video'))
    assert.deepEqual([format.replace('j', ''), ...new Set(colours)], ['h264 yuv420p', 'green'])
    assert.deepEqual(only('ios', 'Earlier').names, [])
  })
})

async function startLab(t, root) {
  const [android, ios, wda, usbmuxd, appium] = await Promise.all(Array.from({ length: 5 }, freePort))
  const phone = (platform, port, ...flags) =>
    startServer(['demo/dist/phone/main.js', platform, '--port', port, ...flags], port)
  const flags = ['--address', '127.0.0.1', '--port', appium, '--log-level', 'error', '--log-no-colors']
  const started = await Promise.allSettled([
    phone('android', android),
    phone('ios', ios, '--wda-port', wda, '--usbmuxd-port', usbmuxd),
    startServer(['-r', join(root, 'clock.cjs'), 'node_modules/appium/index.js', ...flags], appium, {
      ANDROID_HOME: sdk,
      USBMUXD_SOCKET_ADDRESS: `127.0.0.1:${usbmuxd}`,
    }),
  ])
  t.after(() => Promise.all(started.map(({ value: stop }) => stop?.())))
  for (const { reason } of started) if (reason) throw reason
  return { android, env: { APPIUM: `http://127.0.0.1:${appium}`, ANDROID_PORT: android, IOS_PORT: ios, WDA_PORT: wda } }
}

/** Stands in for WebDriverAgent's MJPEG server, at a loopback address of this process's own. Gives that address. */
async function serveStream(t) {
  const picture = jpeg('lime')
  const server = createServer((_, response) => {
    response.writeHead(200, { 'content-type': 'multipart/x-mixed-replace; boundary=--BoundaryString' })
    const heading = `--BoundaryString\r\nContent-type: image/jpeg\r\nContent-Length: ${picture.length}\r\n\r\n`
    const timer = setInterval(
      () => response.write(Buffer.concat([Buffer.from(heading), picture, Buffer.from('\r\n\r\n')])),
      100,
    )
    response.on('close', () => clearInterval(timer))
  })
  const address = `127.${1 + (process.pid >> 16)}.${(process.pid >> 8) & 255}.${process.pid & 255}`
  await once(server.listen(9100, address), 'listening')
  t.after(() => server.close().closeAllConnections())
  return address
}
