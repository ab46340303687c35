// On real page sources, a suggested locator singles its node out.
import assert from 'node:assert/strict'
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { DOMParser } from '@xmldom/xmldom'
import { load } from 'js-yaml'
import xpath from 'xpath'
import { screensFolder } from '../../bench/suggestions/measure.mjs'
import { androidScreen } from '../../dist/platform/android/screen.js'
import { locatorsFor } from '../../dist/platform/nearest/locators.js'
import { sameText } from '../../dist/core/text.js'

const skip = !existsSync(screensFolder) && 'the page sources are not in ../shared/outside/screens'

test('every locator of every Android node finds that node in the XML', { skip }, () => {
  const flatten = (node) => [node, ...node.children.flatMap(flatten)]
  for (const name of ['android-alarm', 'android-date-ja']) {
    const xml = readFileSync(join(screensFolder, `${name}.xml`), 'utf8')
    const document = new DOMParser().parseFromString(xml, 'text/xml')
    const elements = [...document.getElementsByTagName('*')]
    const finders = {
      id: (value) => elements.filter((each) => each.getAttribute('resource-id') === value),
      accessibility: (value) => elements.filter((each) => each.getAttribute('content-desc') === value),
      text: (value) => elements.filter((each) => sameText(each.getAttribute('text') ?? '', value)),
      xpath: (value) => xpath.select(value, document),
    }
    const screen = androidScreen(xml)
    for (const [at, node] of flatten(screen).entries()) {
      const locators = locatorsFor(screen, node, 'android')
      assert.notEqual(locators.length, 0)
      for (const locator of locators) {
        const { index, ...way } = load(locator)
        const [[strategy, value]] = Object.entries(way)
        const found = finders[strategy](value).map((each) => elements.indexOf(each))
        assert.deepEqual(index === undefined ? found : [found[index]], [at], locator)
      }
    }
  }
})
