// Starts both simulated phones and one Appium, which the suite's profiles reach through `server: URL`.
import { join } from 'node:path'
import { makeSuite } from '../harness/suite.mjs'
import { sdk } from '../phone/android-lab.mjs'
import { appOf } from '../phone/app-of.mjs'
import { freePort, request, startServer } from '../phone/servers.mjs'

/** All of it stops when the test `t` ends. `files` are added to the suite. */
export async function startLab(t, { basePath = '', appId, files = {} } = {}) {
  const app = appOf(join(import.meta.dirname, 'app'), appId)
  const root = makeSuite(join(import.meta.dirname, 'suite'), { 'app.json': JSON.stringify(app), ...files })
  const [android, ios, wda, usbmuxd, appium] = await Promise.all(Array.from({ length: 5 }, freePort))
  const appiumFlags = [
    '--address',
    '127.0.0.1',
    '--port',
    appium,
    '--base-path',
    basePath || '/',
    '--log-level',
    'error',
  ]
  const phone = (platform, port, ...flags) =>
    startServer(['demo/dist/phone/main.js', platform, '--port', port, '--app', join(root, 'app.json'), ...flags], port)
  const started = await Promise.allSettled([
    phone('android', android),
    phone('ios', ios, '--wda-port', wda, '--usbmuxd-port', usbmuxd),
    startServer(
      ['node_modules/appium/index.js', ...appiumFlags],
      appium,
      { ANDROID_HOME: sdk, USBMUXD_SOCKET_ADDRESS: `127.0.0.1:${usbmuxd}` },
      `${basePath}/status`,
    ),
  ])
  t.after(() => Promise.all(started.map(({ value: stop }) => stop?.())))
  for (const { reason } of started) if (reason) throw reason
  const env = {
    APPIUM: `http://127.0.0.1:${appium}${basePath}`,
    APP_ID: app.id,
    ANDROID_PORT: android,
    IOS_PORT: ios,
    WDA_PORT: wda,
  }
  const ask = async (platform, path) => (await request({ android, ios }[platform], 'GET', path)).json
  return { root, env, ask }
}
