// A cloud's Appium is older than the one on a laptop.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { saucelabs } from '../../dist/devices/clouds/saucelabs.js'
import { appAbilities } from '../../dist/platform/android/abilities/app.js'
import { clearApp } from '../../dist/platform/android/starting.js'

/** `answers` has a function for each command that the driver knows. */
function phoneWith(answers, appId) {
  const unknown = Object.assign(new Error('WebDriverError: Unknown mobile command'), { name: 'unknown method' })
  const changed = []
  const mobile = async (command) => (answers[command] ? answers[command]() : Promise.reject(unknown))
  return { appId, mobile, changed, changes: { before: async (what) => changed.push(what) } }
}

test('an app is installed whether the driver lists apps in the old form or not at all', async () => {
  const apps = ['shop']
  const installApp = () => apps.push('other')
  const listing = phoneWith({ installApp, listApps: () => [...apps] }, 'shop')
  await appAbilities(listing, {}).installApp('other.apk')
  assert.deepEqual(listing.changed, ['Installing other'])
  await appAbilities(phoneWith({ installApp }, 'shop'), {}).installApp('other.apk')
  assert.equal(apps.length, 3)
})

test('a reset fails if the hub lacks the command, or has not said which app it started', async () => {
  assert.match(await clearApp(phoneWith({}, 'shop'), {}), /did not clear the data of shop/)
  await assert.rejects(clearApp(phoneWith({ clearApp: () => true }), {}), /appPackage/)
})

test("Sauce Labs is asked for Appium 2.11 where an emulator's default is older", () => {
  const versionFor = (platformName, deviceName, version) => {
    const requested = { platformName, 'appium:deviceName': deviceName, 'appium:platformVersion': version }
    return saucelabs({ cloud: { user: 'ann' }, requested, isPhone: true }).options({}).appiumVersion
  }
  assert.equal(versionFor('Android', 'Android Emulator', '12.0'), '2.11.0')
  assert.equal(versionFor('Android', 'Android Emulator', '16.0'), undefined)
  assert.equal(versionFor('iOS', 'iPhone Simulator', '14.0'), undefined)
})
