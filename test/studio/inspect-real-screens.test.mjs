// On real page sources, every labelled or clickable node gets locators that the servers' own engines find it by.
import assert from 'node:assert/strict'
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { screensFolder } from '../../bench/suggestions/measure.mjs'
import { attributes as androidAttributes } from '../../dist/platform/android/node.js'
import { AndroidPhone } from '../../dist/platform/android/phone.js'
import { attributes as iosAttributes } from '../../dist/platform/ios/nodes.js'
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

/** Trellis's own device on the simulated server, with no Appium between them. `found` gets the server's answers. */
async function deviceShowing(platform, xml) {
  const android = platform === 'android'
  const server = await (android ? serverWith([]) : agentWith([]))
  const elementResponseAttributes = (android ? androidAttributes : iosAttributes).join()
  await server.configure({ shouldUseCompactResponses: false, elementResponseAttributes })
  server.phone.showPageSource(xml)
  const find = (using, value) =>
    server.send('POST', '/elements', android ? { strategy: using, selector: value } : { using, value })
  const clicked = []
  const driver = {
    capabilities: { appPackage: 'a.b', bundleId: 'a.b' },
    on: () => undefined,
    getPageSource: async () => xml,
    getWindowRect: async () => ({ x: 0, y: 0, width: 390, height: 844 }),
    findElements: (using, value) => find(using.replace('-ios ', ''), value),
    elementClick: async (id) => void clicked.push(id),
  }
  const describe = async (id) => {
    const names = android ? ['class', 'bounds', 'text', 'resource-id', 'content-desc'] : ['UID']
    return Promise.all(names.map((name) => server.send('GET', `/element/${id}/attribute/${name}`)))
  }
  return { device: new (android ? AndroidPhone : IPhone)(driver, {}), find, clicked, describe }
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
    const { device, find, clicked, describe } = await deviceShowing(
      platform,
      readFileSync(join(screensFolder, name), 'utf8'),
    )
    const root = await device.screen()
    // WebDriverAgent searches a tree whose root is the application.
    for (const [node, path] of walk(platform === 'ios' ? root.children[0] : root, '/*')) {
      if (!(node.clickable || node.text || node.accessibility || node.hint)) continue
      const where = `${name} ${node.type} ${node.accessibility ?? node.text ?? ''} ${path}`
      const offers = await verifiedLocators({ device, platform, root }, node, { bestOnly: !process.env.ALL })
      assert.notEqual(offers.length, 0, where)
      const [{ ELEMENT: truth }] = await find('xpath', path)
      for (const offer of offers) {
        const target = saved(offer, platform)
        const { matches, hidden } = await device.look(target, 'see')
        const said = `${where}: ${JSON.stringify(offer)}`
        if (node.visible) {
          assert.equal(matches.length, 1, said)
          await matches[0].tap()
          assert.deepEqual(await describe(clicked.pop()), await describe(truth), said)
          device.tappedAt = 0
        } else {
          assert.deepEqual([matches.length, hidden.length], [0, 1], said)
          const { using, value } = device.query(target)
          const [{ ELEMENT: id }] = await find(using.replace('-ios ', ''), value)
          assert.deepEqual(await describe(id), await describe(truth), said)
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
