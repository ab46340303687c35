// Inspecting and recording inside an Android app's web views, through real Appium and real chromedriver.
import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { suite } from '../contract/contract.mjs'
import { makeSuite, repository } from '../harness/suite.mjs'
import { appOf } from '../phone/app-of.mjs'
import { openPage } from './browser.mjs'
import { paneOf } from './inspect-pane.mjs'
import { connect, startStudio } from './studio.mjs'

test('nodes of web views are pointed at, recorded and found again, and a sealed one says why not', async (t) => {
  const root = makeSuite({
    'app.json': JSON.stringify(appOf(join(suite, '../app'))),
    'profiles/android.yaml': readFileSync(join(suite, 'profiles/android.yaml')),
    'locators/shop.yaml': "ready: title\nopen: 'test://hybrid'\nelements:\n  title: { android: { id: hybrid } }\n",
    'features/shop.feature': 'Feature: Shop\n  Scenario: Shop\n    Given I open the "shop" page\n',
  })
  const studio = await startStudio(root, ['--on', 'android'], { TIMEOUT: '30s', REPOSITORY: repository })
  const { call, socket } = await connect(studio)
  const page = await openPage(studio.url, { width: 1280, height: 720 })
  t.after(() => (socket.close(), Promise.all([page.close(), studio.stop()])))
  const pane = paneOf(page, call)

  await page.open('features/shop.feature')
  await page.browser.$('.cm-line*=Given').click()
  await page.click('Run step')
  await page.shows('.run-heading[data-status=passed]')
  await page.click('Record', '.modes')
  await pane.fill('Fruit', 'pear')
  await pane.click('Order')
  await pane.placeOf('Ordered: pear')
  await pane.click('second')
  await pane.click('claim')
  await pane.placeOf('Ordered: prize')
  await page.shows('[data-element=claim][data-state=match]')
  await pane.click('Order', 2)
  await page.shows('.locators', /\{ role: button, name: Order, context: webview \}/)
  const locators = readFileSync(join(root, 'locators/shop.yaml'), 'utf8')
  assert.match(locators, /fruit:\n +android: \{ [^}]*Fruit, context: webview \}/)
  assert.match(locators, /claim:\n +android: \{ id: claim, context: webview \}/)

  await page.click('Use', '.modes')
  await pane.click('seal')
  await pane.click((nodes) => nodes.find(({ unread }) => unread), 2)
  await page.shows('.node-card', /cannot be inspected.*setWebContentsDebuggingEnabled/s)
  assert.deepEqual([await page.texts('.toast'), await page.errors()], [[], []])
})
