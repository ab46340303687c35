// `trellis doctor` on machines that are made of stand-in programs. Each profile is one set-up.
import assert from 'node:assert/strict'
import { once } from 'node:events'
import { chmodSync, existsSync, readFileSync } from 'node:fs'
import { createServer } from 'node:net'
import { join } from 'node:path'
import { test } from 'node:test'
import { installCommand } from '../../dist/system/install-advice.js'
import { serve } from '../harness/site.mjs'
import { makeSuite, repository, trellis } from '../harness/suite.mjs'
import { apiDemos, infoPlist } from '../init/app-files.mjs'

const linuxOnly = { skip: process.platform !== 'linux' && "the stand-ins cannot hide this system's own programs" }
const sh = (script) => `#!/bin/sh\n${script}\n`
const simulators = { 'com.apple.CoreSimulator.SimRuntime.iOS-18-2': [{ name: 'iPhone 16', udid: 'SIM-1' }] }

const machine = {
  'empty/.keep': '',
  'bin/chromedriver': sh('echo "ChromeDriver ${DRIVER:-140}.0.1.2 (abc)"'),
  'bin/chromium': sh('[ -z "$CRASH" ] || { echo "$CRASH" >&2; exit 127; }; echo "Chromium 140.0.7.8 built on Debian"'),
  'bin/java': sh(`echo 'openjdk version "21.0.2"' >&2`),
  'mac/xcrun': sh(`case $1 in
    xcodebuild) [ -z "$XCODE" ] || { echo "$XCODE" >&2; exit 69; }; echo 'Xcode 16.2';;
    --sdk) echo "\${SDK:-18.2}";;
    simctl) echo '${JSON.stringify({ devices: simulators })}';;
    xctrace) printf '== Devices ==\\nMac (M-1)\\n\\n== Devices Offline ==\\nLab phone (17.5) (PHONE-1)\\n';; esac`),
  'sdk/platform-tools/adb': sh(`echo "$@" >> adb.log; printf "List of devices attached\\n$DEVICES\\n\\n"`),
  'sdk/emulator/emulator': sh('echo Pixel_8'),
  'sdk/build-tools/35.0.0/lib/apksigner.jar': '',
  'bare-sdk/platform-tools/adb': sh(`printf 'emulator-5554\\tdevice\\n'`),
  'node_modules/appium/package.json': '{ "type": "module", "exports": {} }',
  'node_modules/appium/index.js': `
    const drivers = process.env.NO_DRIVERS ? {} : { uiautomator2: { version: '8.7.0' }, xcuitest: { version: '12.1.0' }, windows: { version: '5.0.7' } }
    console.log(process.argv[2] === '--version' ? (process.env.APPIUM ?? '3.9.0') : JSON.stringify(drivers))`,
  'bin/reg': sh('[ "$3" = /v ] && echo "    $4    REG_DWORD    ${DEVELOPER:-0x1}"'),
  'programs/Windows Application Driver/WinAppDriver.exe': '',
  'as-windows.cjs':
    "if (process.argv.includes('doctor')) Object.defineProperty(process, 'platform', { value: 'win32' })",
  'cut.apk': 'PK',
  'Shop.app/Info.plist': infoPlist('com.example.shop', 'iPhoneSimulator'),
  'Device.app/Info.plist': infoPlist('com.example.shop', 'iPhoneOS'),
}

const web = (env, more) => ({ platform: 'web', env, ...more })
const android = (env, capabilities, more) => ({
  platform: 'android',
  env: { ANDROID_HOME: '${suite.root}/sdk', DEVICES: 'emulator-5554\\tdevice', ...env },
  capabilities,
  ...more,
})
const ios = (env, capabilities) => ({ platform: 'ios', env: { PATH: '${suite.root}/mac', ...env }, capabilities })
const noPrograms = { PATH: '${suite.root}/empty' }

function makeMachine(profiles) {
  const files = Object.entries(profiles).map(([name, profile]) => [`profiles/${name}.yaml`, JSON.stringify(profile)])
  const root = makeSuite(machine, Object.fromEntries(files))
  for (const [file, text] of Object.entries(machine))
    if (String(text).startsWith('#!')) chmodSync(join(root, file), 0o755)
  const unset = Object.fromEntries(
    ['ANDROID_HOME', 'ANDROID_SDK_ROOT', 'JAVA_HOME', 'APPIUM_HOME'].map((name) => [name]),
  )
  const env = { ...unset, PATH: join(root, 'bin'), HOME: join(root, 'empty'), EMPTY: '' }
  return { root, env, doctor: (...args) => trellis(root, ['doctor', ...args], env) }
}

async function closedAddress() {
  const server = createServer().listen(0, '127.0.0.1')
  await once(server, 'listening')
  const { port } = server.address()
  await once(server.close(), 'close')
  return `http://127.0.0.1:${port}/`
}

test('it names the cause and the fix of each broken set-up', linuxOnly, async (t) => {
  const site = await serve({
    '/': 'app',
    '/wd/hub/status': '{}',
    '/cloud/status': (_, response) => response.writeHead(401).end(),
  })
  const closed = await closedAddress()
  const app = { app: apiDemos }
  const cases = {
    'no-chromedriver': [web(noPrograms), 'chromedriver is not installed', installCommand('chrome')],
    'browser-crashes': [web({ CRASH: 'libnss3.so: missing' }), 'does not start: libnss3.so', installCommand('chrome')],
    'wrong-binary': [
      web({}, { capabilities: { 'goog:chromeOptions': { binary: 'gone' } } }),
      'gone does not exist',
      '"binary:"',
    ],
    'app-is-down': [web({}, { baseUrl: closed }), 'connection refused', 'Start the app'],
    'port-is-taken': [web({}, { start: [{ run: 'serve', ready: site }] }), 'already answers', '${port.NAME}'],
    'server-is-down': [web({}, { server: closed }), 'No server answers', 'Start it, or correct "server:"'],
    'server-path': [web({}, { server: site }), `there is one at ${site}wd/hub`, 'profiles/server-path.yaml:1'],
    'wrong-key': [
      web({}, { server: `${site.replace('//', '//ann:hunter2@')}cloud` }),
      'refuses the credentials',
      'user and key',
    ],
    'unset-key': [web({}, { capabilities: { 'cloud:key': '${CLOUD_KEY}' } }), 'CLOUD_KEY is not set', 'in .env'],
    'empty-key': [
      web({}, { capabilities: { 'cloud:options': { accessKey: '${EMPTY}' } } }),
      '"accessKey" is empty',
      'in .env',
    ],
    'old-appium': [android({ APPIUM: '1.22.3' }), 'Appium is 1.22.3', 'npm install --save-dev appium@3'],
    'no-driver': [
      android({ NO_DRIVERS: '1' }),
      'no uiautomator2 driver',
      'install --save-dev appium@3 appium-uiautomator2-driver@8',
    ],
    'no-driver-for-4': [
      android({ NO_DRIVERS: '1', APPIUM: '4.0.0' }),
      'Appium 4.0.0 has no',
      'install --save-dev appium-uiautomator2-driver',
    ],
    'appium-home': [
      android({ NO_DRIVERS: '1', APPIUM_HOME: 'old' }),
      'in APPIUM_HOME',
      'appium driver install uiautomator2',
    ],
    'no-sdk': [{ platform: 'android' }, 'ANDROID_HOME is not set', 'SDK'],
    'sdk-moved': [
      android({ ANDROID_HOME: 'gone', LOCALAPPDATA: '${suite.root}/empty' }),
      'gone, which is not a folder',
      'SDK',
    ],
    'no-adb': [android({ ANDROID_HOME: 'empty' }), 'has no adb', 'sdkmanager platform-tools'],
    'no-build-tools': [android({ ANDROID_HOME: 'bare-sdk' }, app), 'no build tools', 'sdkmanager "build-tools;'],
    'no-java': [android(noPrograms, app), 'Java is needed', installCommand('java')],
    'no-device': [android({ DEVICES: ' ' }), 'No Android device', 'emulator -avd'],
    unauthorised: [android({ DEVICES: 'R58\\tunauthorized' }), 'R58 has not authorised', 'Allow USB debugging'],
    offline: [
      android({ DEVICES: 'R58\\toffline' }, { adbPort: 5999 }),
      'R58 is offline',
      'adb -P 5999 reconnect offline',
    ],
    'no-usb-rights': [android({ DEVICES: 'R58\\tno permissions (udev)' }), 'may not open the device R58', 'plugdev'],
    'second-device': [
      android({}, {}, { devices: [{ udid: 'emulator-5554' }, { udid: 'emulator-5556' }] }),
      'emulator-5556 is not attached',
      '"udid:"',
    ],
    'no-avd': [android({}, { avd: 'Pixel_9' }), 'no emulator Pixel_9', 'Did you mean "Pixel_8"'],
    'no-app': [android({}, { app: 'gone.apk' }), 'gone.apk does not exist', 'Build it'],
    'cut-app': [android({}, { app: 'cut.apk' }), 'cut short', 'Name an .apk'],
    'other-app': [
      android({}, { ...app, appPackage: 'com.example.shop' }),
      'names com.example.shop',
      'appPackage: io.appium.android.apis',
    ],
    'no-mac': [ios(noPrograms), 'only on a Mac', 'set "server:"'],
    'no-xcode': [ios({ XCODE: 'unable to find utility' }), 'Xcode is not ready', 'xcode-select --switch'],
    licence: [ios({ XCODE: 'You have not agreed to the Xcode license' }), 'not been accepted', 'xcodebuild -license'],
    'no-simulator': [ios({}, { deviceName: 'iPhone 15' }), 'no simulator "iPhone 15"', 'xcrun simctl create'],
    'old-xcode': [ios({ SDK: '17.5' }, { deviceName: 'iPhone 16' }), 'newer iOS than this Xcode', '-downloadPlatform'],
    'no-runtime': [ios({}, { deviceName: 'iPhone 16', platformVersion: '17.5' }), 'for iOS 17.5', '-downloadPlatform'],
    'iphone-offline': [ios({}, { udid: 'PHONE-1' }), '(PHONE-1) is offline', 'trust this computer'],
    'wrong-build': [
      ios({}, { deviceName: 'iPhone 16', app: 'Device.app' }),
      'does not run on a simulator',
      '-sdk iphonesimulator',
    ],
    'no-windows': [{ platform: 'windows', capabilities: { app: 'Root' } }, 'only on Windows', 'set "server:"'],
    'no-windows-app': [{ platform: 'windows', server: `${site}wd/hub` }, 'either "app:" or', 'notepad.exe'],
    'agent-is-down': [ios(noPrograms, { webDriverAgentUrl: closed }), 'No WebDriverAgent answers', 'Start it'],
  }
  const { doctor } = makeMachine(Object.fromEntries(Object.entries(cases).map(([name, [profile]]) => [name, profile])))
  const { code, output } = await doctor('--on', Object.keys(cases).join(','))
  assert.equal(code, 3, output)
  assert.doesNotMatch(output, /hunter2/)
  for (const [name, [, cause, fix]] of Object.entries(cases)) {
    await t.test(name, () => {
      const section = output.split('\n\n').find((each) => each.startsWith(`${name}\n`))
      const problems = section.split(/^ {2}(?=\S)/m).filter((finding) => finding.startsWith('✗'))
      assert.equal(problems.length, 1, section)
      for (const words of [cause, fix]) assert.ok(problems[0].includes(words), `${words} in\n${section}`)
    })
  }
})

test('a sound machine is exit 0, and only the platform profiles are examined', linuxOnly, async () => {
  const { root, doctor } = makeMachine({
    web: web({}, { baseUrl: await serve({ '/': 'app' }) }),
    android: android({ DEVICES: 'R58\\toffline\\nemulator-5554\\tdevice' }, { app: apiDemos, adbPort: 5999 }),
    ios: ios({}, { deviceName: 'iPhone 16', platformVersion: '18.2', app: 'Shop.app' }),
    cloud: web({}, { server: '${CLOUD_URL}' }),
  })
  const { code, output } = await doctor()
  assert.equal(code, 0, output)
  for (const line of [
    /✓ .*chromium 140.* chromedriver 140/,
    /✓ Java 21/,
    /- The device R58 is offline/,
    /✓ Xcode 16.2/,
  ])
    assert.match(output, line)
  assert.match(output, /Nothing is broken.\nNot examined: cloud/)
  assert.equal(readFileSync(join(root, 'adb.log'), 'utf8'), '-P 5999 devices\n')
})

test("it leaves adb alone when the device is a server's or a program's", linuxOnly, async () => {
  const { root, doctor } = makeMachine({
    remote: android({}, {}, { server: await serve({ '/status': '{}' }) }),
    started: android({}, { adbPort: '${port.phone}' }, { start: [{ run: 'phone ${port.phone}' }] }),
  })
  const { code, output } = await doctor('--on', 'remote', '--on', 'started')
  assert.equal(code, 0, output)
  assert.ok(!existsSync(join(root, 'adb.log')))
})

test('on Windows it looks for WinAppDriver, Developer Mode and the app', linuxOnly, async () => {
  const windows = (env, app = 'Root') => ({ platform: 'windows', env, capabilities: { app } })
  const { root, env } = makeMachine({
    sound: windows({ 'ProgramFiles(x86)': '${suite.root}/programs' }),
    bare: windows({ DEVELOPER: '0x0' }, 'build/gone.exe'),
  })
  const asWindows = { ...env, NODE_OPTIONS: `--require ${join(root, 'as-windows.cjs')}` }
  const { code, output } = await trellis(root, ['doctor', '--on', 'sound,bare'], asWindows)
  assert.equal(code, 3, output)
  const [sound, bare] = ['sound', 'bare'].map((name) => output.split('\n\n').find((each) => each.startsWith(name)))
  assert.match(sound, /windows driver 5.0.7\n.*WinAppDriver is at .*\n.*Developer Mode is on$/)
  assert.match(bare, /is not installed[^]*install-wad[^]*Developer Mode is off[^]*gone.exe does not exist/)
})

test('an unknown profile, or no suite, is exit 2', async () => {
  assert.equal((await trellis(repository, ['doctor', '--on', 'wbe'])).code, 2)
  const { code, output } = await trellis(makeSuite({}), ['doctor'])
  assert.equal(code, 2)
  assert.match(output, /trellis init/)
})

test('each system gets its own command', () => {
  const tools = { debian: /apt-get/, ubuntu: /snap/, fedora: /dnf/, darwin: /^brew/, win32: /^winget/ }
  for (const [system, tool] of Object.entries(tools)) assert.match(installCommand('chrome', system), tool)
})
