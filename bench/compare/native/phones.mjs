// Starts a simulated phone with Lingua, real Appium in front of it, and the proxy in front of that.
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { start } from '../programs.mjs'
import { InvalidRun } from '../proof.mjs'
import { repository } from '../workspace.mjs'
import { startProxy } from './proxy.mjs'

/**
 * `phone(platform, costs)` starts that phone on first use, and all contenders then share it. `costs` is `real` for a
 * phone that takes a real server's time, and `busy` for one whose screen also never goes idle.
 */
export function phoneScene(delay) {
  const phones = {}
  const stops = []
  return {
    phone: async (platform, costs) =>
      (phones[`${platform} ${costs}`] ??= await startPhone(platform, delay, costs, stops)),
    async close() {
      for (const stop of stops.toReversed()) await stop()
    },
  }
}

const require = createRequire(import.meta.url)

const platforms = {
  android: (phone, system) => ({
    flags: [],
    env: { ANDROID_HOME: join(repository, 'demo/android-sdk') },
    driver: 'uiautomator2',
    capabilities: {
      platformName: 'Android',
      'appium:automationName': 'UiAutomator2',
      'appium:udid': 'simulated-android',
      'appium:adbPort': phone,
      'appium:systemPort': system,
      'appium:appPackage': 'com.example.lingua',
      'appium:appActivity': '.MainActivity',
    },
  }),
  ios: (_phone, agent, usbmuxd) => ({
    flags: ['--wda-port', agent, '--usbmuxd-port', usbmuxd],
    env: { USBMUXD_SOCKET_ADDRESS: `127.0.0.1:${usbmuxd}` },
    driver: 'xcuitest',
    capabilities: {
      platformName: 'iOS',
      'appium:automationName': 'XCUITest',
      'appium:udid': 'simulated-iphone',
      'appium:platformVersion': '17.5',
      'appium:webDriverAgentUrl': `http://127.0.0.1:${agent}`,
      'appium:bundleId': 'com.example.lingua',
      'appium:processArguments': { args: ['--reset-state'] },
    },
  }),
}

async function startPhone(platform, delay, costs, stops) {
  const { freePort } = require('../../../dist/system/ports')
  const [appiumPort, ...ports] = await Promise.all([freePort(), freePort(), freePort(), freePort()])
  const { flags, env, driver, capabilities } = platforms[platform](...ports)
  const [control, appium] = [ports[0], appiumPort].map((port) => `http://127.0.0.1:${port}`)

  async function launch(args, url) {
    const program = start([process.execPath, ...args.map(String)], { cwd: repository, env })
    stops.push(program.stop)
    for (const deadline = Date.now() + 120_000; !(await answers(`${url}/status`)); await sleep(100)) {
      if (!program.isRunning() || Date.now() > deadline)
        throw new InvalidRun(`${args[0]} did not start:\n${program.output()}`)
    }
  }
  if (costs) flags.push('--costs', costs)
  await launch(['demo/dist/phone/main.js', platform, '--port', ports[0], ...flags], control)
  const serverFlags = ['--address', '127.0.0.1', '--port', appiumPort, '--use-drivers', driver, '--log-level', 'warn']
  await launch([require.resolve('appium'), 'server', ...serverFlags], appium)
  await warmUp(appium, capabilities)

  const proxy = await startProxy(appium, delay)
  stops.push(proxy.close)
  return {
    server: proxy.url,
    capabilities,
    /** What the proxy and the app have seen since the last call. */
    async takeTraffic() {
      const taps = await (await fetch(`${control}/taps`)).json()
      await fetch(`${control}/taps`, { method: 'DELETE' })
      return { taps, requests: proxy.requests.splice(0) }
    },
  }
}

function answers(url) {
  return fetch(url).then(
    ({ ok }) => ok,
    () => false,
  )
}

/** A driver's first session is its slowest, and no contender should pay for that. */
async function warmUp(appium, alwaysMatch) {
  const body = JSON.stringify({ capabilities: { alwaysMatch } })
  const headers = { 'content-type': 'application/json' }
  const { value } = await (await fetch(`${appium}/session`, { method: 'POST', headers, body })).json()
  if (!value.sessionId) throw new InvalidRun(`Appium did not open a session: ${value.message}`)
  await fetch(`${appium}/session/${value.sessionId}`, { method: 'DELETE' })
}
