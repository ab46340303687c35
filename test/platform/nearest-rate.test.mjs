// Suggestions on the real page sources: how often they are right, and that their locators single a node out.
import assert from 'node:assert/strict'
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { DOMParser } from '@xmldom/xmldom'
import { load } from 'js-yaml'
import xpath from 'xpath'
import { measure, screensFolder, secondHalf, tuning } from '../../bench/suggestions/measure.mjs'
import { androidScreen } from '../../dist/platform/android/screen.js'
import { locatorsFor } from '../../dist/platform/nearest/locators.js'
import { sameText } from '../../dist/suite/text.js'

const skip = !existsSync(screensFolder) && 'the page sources are not in ../shared/outside/screens'

// The bounds are a little outside the rates measured over several seeds, so that they catch a step back.
for (const [name, set, leastRight, mostInvented] of [
  ['first', tuning, 0.87, 0.3],
  ['second', secondHalf, 0.82, 0.3],
]) {
  test(
    `on the ${name} half of the screens, at least ${leastRight * 100}% of first suggestions are right`,
    { skip },
    () => {
      const trials = measure(set, 100)
      const changed = trials.filter(({ kind }) => kind !== 'removed')
      const right = changed.filter(({ place }) => place === 0).length
      const invented = trials.filter(({ kind, suggestions }) => kind === 'removed' && suggestions.length > 0).length
      assert.equal(changed.length, 300)
      assert.ok(right / 300 >= leastRight, `${right} of 300 were right`)
      assert.ok(invented / 100 <= mostInvented, `${invented} of 100 removed elements got a suggestion`)
    },
  )
}

test('for an element that an earlier run has seen, at least 90% of first suggestions are right', { skip }, () => {
  const trials = [tuning, secondHalf].flatMap((set) => measure(set, 50, { seenBefore: true }))
  const changed = trials.filter(({ kind }) => kind !== 'removed')
  const right = changed.filter(({ place }) => place === 0).length
  assert.equal(changed.length, 300)
  assert.ok(right >= 270, `${right} of 300 were right`)
})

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
