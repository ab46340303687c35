// The YAML line that a failure prints works when it is pasted.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { verifyOnWeb } from './stage.mjs'

const others = '<h1>Shop</h1><a href=#>Help</a><button>Cancel</button>'
const cases = [
  ['save', '{ id: save-button }', '<button id=save_btn class=wanted>Save</button>'],
  ['checkout', '{ testId: check-out }', '<button data-testid=checkout class=wanted>Pay</button>'],
  ['phone', `{ text: "Bob's phone" }`, `<button class=wanted>Bob's 5" phone: #1, [new]</button>`],
  ['logIn', '{ role: button, name: Log in }', '<button class=wanted>Sign in</button>'],
  ['town', '{ label: Town }', '<label>Your town: <input class=wanted></label><label>Street <input></label>'],
  ['email', 'input[name="e-mail"]', '<input name=email class=wanted><input name=city>'],
]

test('a suggested locator finds the element that was meant', async (t) => {
  const suite = (lines, note, check) => ({
    'locators/shop.yaml': `elements:\n${lines.map((line) => `  ${line}\n`).join('')}`,
    'features/shop.feature': `Feature: Suggestions\n${cases
      .map(
        ([name, , html]) => `
  Scenario: ${name}
    ${note}
    Given the page ${others}${html}<script>onclick = ({ target }) => (window.clicked = target.className)</script>
    When I click "shop.${name}"
    ${check}`,
      )
      .join('')}`,
  })
  const stale = cases.map(([name, locator]) => `${name}: ${locator}`)
  const files = {
    ...suite(stale, 'Fails with: The closest on the screen is', ''),
    'profiles/web.yaml': 'platform: web\nbaseUrl: ${SITE}\ntimeout: 100ms\nreset: never\n',
  }
  const { results } = await verifyOnWeb(t, ['features/shop.feature'], { files })
  const pasted = results.map(({ statusDetails }) => /Try\n +(.*)/.exec(statusDetails.message)[1])
  assert.equal(pasted.length, cases.length)
  await verifyOnWeb(t, ['features/shop.feature'], {
    files: suite(pasted, '', "Then the page finds that clicked === 'wanted'"),
  })
})
