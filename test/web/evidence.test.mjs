// Things that look like proof on a web page and are none, each beside a twin that is.
import { test } from 'node:test'
import { serve } from '../harness/site.mjs'
import { makeSuite } from '../harness/suite.mjs'
import { verifyScenarios } from '../harness/verdicts.mjs'

const page = `<!doctype html><h1>Shop</h1>
<p>Balance: -50 EUR, 4.5 stars, 1,000 items, rooms 3-7. You can't go.</p>
<div style="position: fixed; top: 0; right: 0; translate: 100%">Drawer</div>
<div style="transform-style: preserve-3d; transform: rotateY(180deg)">
  <p style="backface-visibility: hidden">Question</p>
  <p style="backface-visibility: hidden; transform: rotateY(180deg)">Answer</p>
</div>
<iframe srcdoc="Card declined"></iframe>
<input id="deaf" onkeydown="return false"><input id="agree" type="checkbox">
<p role="status">Saved</p>
<button onclick="document.querySelector('dialog').showModal()">OK</button>
<dialog><button onclick="this.textContent = 'Pressed'">OK</button></dialog>
<div id="tall" style="height: 3000px">Tall</div>`

const mustFail = [
  ['I see the text "50 EUR"', 'did not appear'],
  ['I see the text "5 stars"', 'did not appear'],
  ['I see the text "000 items"', 'did not appear'],
  ['I see the text "You can"', 'did not appear'],
  ['I see the text "Drawer"', 'outside the page'],
  ['I see the text "Question"', 'turned away'],
  ['I do not see the text "Card declined"', 'inside a frame'],
  ['I see the toast "Shop"', 'did not appear'],
  ['I fill "deaf" with "a"', 'did not take'],
  ['"agree" has the value "on"', 'holds no value'],
  ['"tall" looks like "tall"', 'does not fit'],
]

test('false evidence', async (t) => {
  const broken = (_, response) => response.writeHead(500, { 'content-type': 'text/html' }).end('<h1>Oops</h1>')
  const root = makeSuite({
    'profiles/web.yaml': `platform: web\nbaseUrl: ${await serve({ '/': page, '/broken': broken })}\ntimeout: 300ms\nreset: never`,
    'locators/shop.yaml': `elements:
  deaf: { id: deaf, timeout: 20s }
  agree: { id: agree }
  tall: { id: tall }
  ok: { text: OK, timeout: 20s }
`,
    'features/a.feature': `Feature: Evidence
  Background:
    Given I open "/"
${mustFail.map(([step, words]) => `  Scenario: Not so: ${step}\n    Fails with: ${words}\n    Then ${step}\n`).join('')}
  Scenario: A server's error page
    Fails with: status 500
    When I open "/broken"
    Then I do not see the text "Shop"

  Scenario: What is there
    Then I see the text "-50 EUR, 4.5 stars"
    And I see the text "7. You can't"
    And I see the text "Answer"
    And I see the toast "Saved"
    And I do not see the text "Card accepted"

  Scenario: A button behind a modal dialog is no second match
    When I tap "ok"
    And I tap "ok"
    Then I see the text "Pressed"
`,
  })
  await verifyScenarios(t, root, [])
})
