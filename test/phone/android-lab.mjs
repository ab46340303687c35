/** Starts a simulated Android phone and real Appium for a test file, and opens a session. */
import { join } from 'node:path'
import { freePort, request, root, startServer, valueOf } from './servers.mjs'

export const sdk = join(root, 'demo/android-sdk')

export async function startPhone(flags = [], env = {}) {
  const port = await freePort()
  const stop = await startServer(['demo/dist/phone/main.js', 'android', '--port', port, ...flags], port, env)
  const control = async (method, path, body) => (await request(port, method, path, body)).json
  return { port, stop, control }
}

export async function startAppium() {
  const port = await freePort()
  const flags = ['--address', '127.0.0.1', '--port', port, '--use-drivers', 'uiautomator2']
  return { port, stop: await startServer(['node_modules/appium/index.js', ...flags], port, { ANDROID_HOME: sdk }) }
}

export async function openSession(appium, phone) {
  const alwaysMatch = {
    platformName: 'Android',
    'appium:automationName': 'UiAutomator2',
    'appium:udid': 'simulated-android',
    'appium:adbPort': phone.port,
    'appium:systemPort': await freePort(),
    'appium:appPackage': 'com.example.lingua',
    'appium:appActivity': '.MainActivity',
  }
  const command = async (method, path, body) => valueOf(await request(appium.port, method, path, body))
  const { sessionId } = await command('POST', '/session', { capabilities: { alwaysMatch } })
  return (method, path, body) => command(method, `/session/${sessionId}${path}`, body)
}
