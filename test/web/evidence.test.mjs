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
<iframe srcdoc="Card declined"></iframe><iframe sandbox srcdoc="<iframe sandbox srcdoc='Card expired'></iframe>"></iframe>
<input id="dots" value="•••">
<input id="deaf" onkeydown="return false"><input id="agree" type="checkbox">
<p role="status">Saved</p>
<button id="send" onclick="toast('Sent')">Send</button><button id="idle">Idle</button><p id="over" hidden>Over</p>
<script>
  function toast(words) {
    const box = Object.assign(document.createElement('p'), { textContent: words, style: 'position: fixed; bottom: 0' })
    const unseen = Object.assign(box.cloneNode(), { textContent: 'Unseen', hidden: true })
    document.body.append(box, unseen)
    // Counted in turns of the page's own timers, so that a busy machine cannot cut its life short.
    let turns = 0
    const timer = setInterval(() => ++turns === 8 && (clearInterval(timer), box.remove(), unseen.remove(), (over.hidden = false)), 40)
  }
</script>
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
  ['I do not see the text "Card expired"', 'inside a frame'],
  ['the dots are not "abc"', 'only dots'],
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
  dots: { id: dots }
  tall: { id: tall }
  send: { id: send, timeout: 20s }
  idle: { id: idle, timeout: 20s }
  over: { id: over, timeout: 20s }
  ok: { text: OK, timeout: 20s }
`,
    'step-definitions/a.cjs': `const { expect, Then } = require('trellis-bdd')
Then('the dots are not {string}', async function (text) { await expect(this.pages.shop.elements.dots).not.to.have.value(text) })`,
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
    And I do not see the text "Card accepted"
    And I see the text "Answer"
    And I see the toast "Saved"
    And I do not see the text "Card accepted"

  Scenario: A toast that has come and gone counts until the next action
    Fails with: the toast "Sent" did not appear
    When I tap "send"
    Then I see "over"
    And I see the toast "Sent"
    When I tap "idle"
    Then I see the toast "Sent"

  Scenario: A toast that was never shown
    Fails with: the toast "Unseen" did not appear
    When I tap "send"
    Then I see "over"
    And I see the toast "Unseen"

  Scenario: A button behind a modal dialog is no second match
    When I tap "ok"
    And I tap "ok"
    Then I see the text "Pressed"
`,
  })
  await verifyScenarios(t, root, [])
})
