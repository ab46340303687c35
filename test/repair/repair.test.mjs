// `trellis repair` after a release of a small web app.
import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { serve } from '../harness/site.mjs'
import { makeSuite, trellis } from '../harness/suite.mjs'

const old = `<input id="name" aria-label="Name"><button id="save" onclick="note.append('Saved')">Save</button>
<button onclick="note.append('Ordered')">Order</button><h1>Welcome</h1>
<button id="print" onclick="note.append('Printed')">Print</button><p id="note"></p>`
const released = `<input id="full-name" aria-label="Name"><button id="keep" onclick="note.append('Saved')">Save</button>
<button onclick="note.append('Ordered')">Cancel order</button><h1>Welcome!</h1>
<button id="printer">Print</button><p id="note"></p>`

const locators = `# The shop.
elements:
  name: { id: name } # of the buyer
  save: { id: save, timeout: 400ms }
  order: { text: Order }
  greeting: { text: Welcome }
  print: { id: print }
`

test('repair mends what it can prove, and says what it has left', async () => {
  const site = { '/': old }
  const root = makeSuite({
    'profiles/web.yaml': `platform: web\nbaseUrl: ${await serve(site)}\ntimeout: 300ms`,
    'locators/shop.yaml': locators,
    'features/shop.feature': `@web
Feature: Shop
  Scenario: Saving
    When I fill "shop.name" with "Ann"
    And I tap "shop.save"
    Then I see the text "Saved"
  Scenario: Ordering
    When I tap "shop.order"
    Then I see the text "Ordered"
  Scenario: Greeting
    Then I see "shop.greeting"
  Scenario: Printing
    When I tap "shop.print"
    Then I see the text "Printed"`,
  })
  const file = () => readFileSync(join(root, 'locators/shop.yaml'), 'utf8')
  const early = await trellis(root, ['repair'])
  assert.deepEqual([early.code, /no run to repair/.test(early.stderr)], [2, true])
  assert.equal((await trellis(root, ['run'])).code, 0)
  site['/'] = released
  assert.equal((await trellis(root, ['run'])).code, 1)

  const { code, stdout, stderr } = await trellis(root, ['repair'])
  assert.equal(code, 1, stderr)
  assert.deepEqual(stdout.match(/^\+ .*/gm), [
    '+  name: { id: full-name } # of the buyer',
    '+  save: { id: keep, timeout: 400ms }',
  ])
  assert.match(stderr, /Left shop\.order \(web\): Nothing on the screen is surely the same control/)
  assert.match(stderr, /Left shop\.greeting \(web\): A step checks its words/)
  assert.match(stderr, /Left shop\.print \(web\): With \{ id: printer \}, "Printing" still fails/)
  assert.equal(file(), locators)

  await trellis(root, ['repair', '--write'])
  assert.equal(file(), locators.replace('id: name', 'id: full-name').replace('id: save', 'id: keep'))
})
