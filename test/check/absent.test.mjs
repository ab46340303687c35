// An element that one platform lacks: "if I see" leaves its step out there, and nothing else may use it.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { serve } from '../harness/site.mjs'
import { makeSuite, trellis } from '../harness/suite.mjs'

const suiteOf = async (step, absent = 'web') =>
  makeSuite({
    'features/a.feature': `Feature: A\n  Scenario: One\n    Given I open "/"\n    When ${step}\n    Then I see the text "Next"\n`,
    'locators/login.yaml': `elements:\n  next: { id: next, android: { id: on }, absent: ${absent} }\n`,
    'profiles/web.yaml': `platform: web\nbaseUrl: ${await serve({ '/': '<button id=next onclick="this.remove()">Next</button>' })}\n`,
  })

test('an optional step is left out where its element is absent, though the locator would match', async () => {
  const { code, output } = await trellis(await suiteOf('if I see "login.next", I tap "login.next"', '[ios, web]'), [
    'run',
  ])
  assert.equal(code, 0, output)
})

for (const [step, absent, mistake] of [
  ['I tap "login.next"', 'web', /a\.feature:4[^]*login\.next is absent on web[^]*if I see "login\.next"/],
  ['I go back', 'android', /login\.yaml:2[^]*has a locator for android, and is also absent there/],
  ['I go back', 'wbe', /login\.yaml:2[^]*"wbe"/],
]) {
  test(`check refuses ${step} with absent: ${absent}`, async () => {
    const { code, output } = await trellis(await suiteOf(step, absent), ['check'])
    assert.equal(code, 2, output)
    assert.match(output, mistake)
  })
}
