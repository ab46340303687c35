// The readers of APK and iOS app files.
import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { test } from 'node:test'
import { readAndroidApp } from '../../dist/tools/app-file/android.js'
import { readIosApp } from '../../dist/tools/app-file/ios.js'
import { makeSuite } from '../harness/suite.mjs'
import { apiDemos, infoPlist, zip } from './app-files.mjs'

test('the real ApiDemos gives its package, activity and version', async () => {
  const { version } = JSON.parse(readFileSync(join(dirname(apiDemos), '../package.json'), 'utf8'))
  const { build, ...app } = await readAndroidApp(apiDemos)
  assert.deepEqual(app, { id: 'io.appium.android.apis', activity: 'io.appium.android.apis.ApiDemos', version })
  assert.match(build, /^\d+$/)
})

test('an .app, an .ipa and a .zip give the outer app, from either form of plist', async () => {
  const other = infoPlist('com.example.other', 'WatchOS')
  const root = makeSuite({
    'Shop.app/Info.plist': infoPlist('com.example.shop', 'iPhoneSimulator', 'binary'),
    'Shop.ipa': zip({
      'Payload/Shop.app/Watch/Tiny.app/Info.plist': other,
      'Payload/Shop.app/Frameworks/Kit.framework/Info.plist': other,
      'Payload/Shop.app/Info.plist': infoPlist('com.example.shop', 'iPhoneOS', 'binary'),
    }),
    'Shop.zip': zip({
      '__MACOSX/Shop.app/Info.plist': 'not a plist',
      'Shop.app/Info.plist': infoPlist('com.example.shop', 'iPhoneSimulator'),
    }),
  })
  for (const [file, forSimulator] of Object.entries({ 'Shop.app': true, 'Shop.ipa': false, 'Shop.zip': true })) {
    const expected = { id: 'com.example.shop', title: 'Tom\'s "Shop"', version: '1.10', build: '42', forSimulator }
    assert.deepEqual(await readIosApp(join(root, file)), expected, file)
  }
})

test('a file that is no app is a mistake that says why', async () => {
  const root = makeSuite({
    'cut.apk': readFileSync(apiDemos).subarray(0, 50_000),
    'bundle.aab': zip({ 'base/manifest/AndroidManifest.xml': '' }),
    'text.apk': zip({ 'AndroidManifest.xml': '<manifest package="com.example.shop"/>' }),
    'empty.ipa': zip({ 'readme.txt': '' }),
    'Source.app/Info.plist': infoPlist('$(PRODUCT_BUNDLE_IDENTIFIER)', 'iPhoneOS'),
  })
  for (const [read, file, message] of [
    [readAndroidApp, 'absent.apk', /does not exist/],
    [readAndroidApp, 'cut.apk', /no zip archive, or is cut short/],
    [readAndroidApp, 'bundle.aab', /bundletool/],
    [readAndroidApp, 'text.apk', /cannot be read as an Android app/],
    [readIosApp, 'cut.apk', /no zip archive/],
    [readIosApp, 'empty.ipa', /holds no app/],
    [readIosApp, 'Source.app', /names no bundle id/],
  ])
    await assert.rejects(read(join(root, file)), { name: 'SuiteError', message }, file)
})
