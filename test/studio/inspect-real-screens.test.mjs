// On real page sources, every labelled or clickable node gets locators that Trellis finds it by.
import assert from 'node:assert/strict'
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { screensFolder } from '../../bench/suggestions/measure.mjs'
import { AndroidPhone } from '../../dist/platform/android/phone.js'
import { IPhone } from '../../dist/platform/ios/phone.js'
import { keysOf } from '../../dist/platform/nearest/locators.js'
import { verifiedLocators } from '../../dist/platform/nearest/verified.js'
import { withLocator } from '../../dist/studio/inspecting/page-edit.js'
import { pageFrom } from '../../dist/suite/locators/read.js'
import { findTarget } from '../../dist/suite/locators/references.js'
import { sourceFrom } from '../../dist/suite/yaml/spans.js'
import { serverWith } from '../phone/android-in-process.mjs'
import { agentWith } from '../phone/ios-in-process.mjs'

const skip = !existsSync(screensFolder) && 'the page sources are not in ../shared/outside/screens'

/** Trellis's own device on the simulated server, with no Appium between them. */
async function deviceShowing(platform, xml) {
  const android = platform === 'android'
  const server = await (android ? serverWith([]) : agentWith([]))
  server.phone.showPageSource(xml)
  const driver = {
    capabilities: { appPackage: 'a.b', bundleId: 'a.b' },
    on: () => undefined,
    getPageSource: async () => xml,
    executeScript: async () => xml,
    updateSettings: server.configure,
    findElements: (using, value) => server.send('POST', '/elements', { using: using.replace('-ios ', ''), value }),
  }
  const device = new (android ? AndroidPhone : IPhone)(driver, { capabilities: {} }, {})
  // A phone that never changes needs no pause between two looks.
  const look = device.look.bind(device)
  return Object.assign(device, { look: (...args) => ((device.reader.askedAt = 0), look(...args)) })
}

/** Each node with its path of positions, which owes nothing to the inspector. */
function* walk(node, path) {
  yield [node, path]
  for (const [at, child] of node.children.entries()) yield* walk(child, `${path}/*[${at + 1}]`)
}

/** The locator as a step gets it after it was saved. */
function saved(offer, platform) {
  const file = 'locators/real.yaml'
  const text = withLocator({ file }, { element: 'it', platform, locator: keysOf(offer), onWindows: false })
  const pages = new Map([['real', pageFrom(sourceFrom(file, text)).page]])
  return findTarget('real.it', { pages, platform, near: [] })
}

test('every labelled or clickable node of the real screens has a locator that finds only it', { skip }, async (t) => {
  const counts = {}
  for (const name of readdirSync(screensFolder).filter((each) => each.endsWith('.xml'))) {
    const platform = name.split('-')[0]
    const device = await deviceShowing(platform, readFileSync(join(screensFolder, name), 'utf8'))
    const root = await device.screen()
    // WebDriverAgent searches a tree whose root is the application.
    for (const [node, path] of walk(platform === 'ios' ? root.children[0] : root, '/*')) {
      if (!(node.clickable || node.text || node.accessibility || node.hint)) continue
      const where = `${name} ${node.type} ${node.accessibility ?? node.text ?? ''} ${path}`
      const offers = await verifiedLocators({ device, platform, root }, node, { bestOnly: !process.env.ALL })
      assert.notEqual(offers.length, 0, where)
      for (const offer of offers) {
        const target = saved(offer, platform)
        const { matches, hidden } = await device.look(target, 'see')
        const said = `${where}: ${JSON.stringify(offer)}`
        if (node.visible) {
          assert.equal(matches.length, 1, said)
          assert.deepEqual([await matches[0].rect(), matches[0].summary.type], [node.details.rect, node.type], said)
        } else {
          assert.deepEqual([matches.length, hidden.length], [0, 1], said)
        }
      }
      const [{ strategy, index, value }] = offers
      const counted = index !== undefined || /^\(.*\)\[\d+\]$/.test(value)
      const kind = `${platform} ${node.visible ? '' : 'hidden '}${strategy}${counted ? ' by position' : ''}`
      counts[kind] = (counts[kind] ?? 0) + 1
    }
  }
  const total = Object.values(counts).reduce((sum, count) => sum + count)
  t.diagnostic(
    `${total} nodes, by their best locator: ${JSON.stringify(Object.fromEntries(Object.entries(counts).sort()))}`,
  )
  assert.ok(total > 200)
})
