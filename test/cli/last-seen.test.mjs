// What a passing run has seen helps a later run to mend a locator.
import assert from 'node:assert/strict'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { serve } from '../harness/site.mjs'
import { makeSuite, trellis } from '../harness/suite.mjs'

test('an element whose id changed beyond recognition is found by its old text', async () => {
  const pages = { '/': '<button id="a1">Cancel</button><button id="b2">Proceed</button>' }
  const root = makeSuite({
    'profiles/web.yaml': `platform: web\nbaseUrl: ${await serve(pages)}\ntimeout: 500ms`,
    'locators/cart.yaml': 'elements:\n  item: { id: b2 }\n',
    'features/a.feature': 'Feature: A\n  Scenario: A\n    Then I see "item"\n',
  })
  assert.equal((await trellis(root, ['run'])).code, 0)
  const file = join(root, '.trellis/last-seen/web/cart.json')
  assert.equal(JSON.parse(readFileSync(file, 'utf8')).version, 1)

  pages['/'] = pages['/'].replace('b2', 'onward')
  const remembered = await trellis(root, ['run'])
  assert.equal(remembered.code, 1, 'a suggestion is never used in place of the locator')
  assert.match(remembered.stdout, /"Proceed". Try\n +item: \{ id: onward \}/)

  writeFileSync(file, '{ "version": 1, "elements": { "item": nul')
  const forgotten = await trellis(root, ['run'])
  assert.equal(forgotten.code, 1)
  assert.match(forgotten.stdout, /The screen says "Cancel", "Proceed"/)
})
