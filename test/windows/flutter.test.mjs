// The manual's Flutter example, on screens that have the shape which Flutter's engine gives them.
import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { dump, load } from 'js-yaml'
import { serve } from '../harness/site.mjs'
import { makeSuite, repository } from '../harness/suite.mjs'
import { verifyScenarios } from '../harness/verdicts.mjs'
import { examplesUnder } from './manual.mjs'

const screens = join(import.meta.dirname, 'flutter')
const app = { id: 'com.example.test', name: 'Test', launch: { go: 'blank' }, screens: { blank: { nodes: [] } } }

const hooks = `
const { Before } = require('trellis-bdd')

Before(async function () {
  const { isAndroid, requestedCapabilities } = this.driver
  if (!isAndroid) return this.driver.url('/')
  const body = JSON.stringify({ file: process.env.SCREENS + '/android.xml' })
  const answer = await fetch(requestedCapabilities['test:phone'] + '/screen', { method: 'POST', body })
  if (!answer.ok) throw new Error(await answer.text())
})`

const more = `Feature: More

  @android @web
  Scenario: Flutter's text is not absent
    Fails with: was still visible
    Then I do not see "more.greeting"

  @android @web
  Scenario: The field is filled
    When I fill "welcome.email" with "b@example.com"
    Then "welcome.email" has the value "b@example.com"
`

/** The contract suite's profile for the simulated phone, which tells the hook where the phone is. */
function android() {
  const profile = load(readFileSync(join(repository, 'test/contract/suite/profiles/android.yaml'), 'utf8'))
  Object.assign(profile.capabilities, { 'test:phone': 'http://127.0.0.1:${port.phone}' })
  return dump({ ...profile, reset: 'never' })
}

test('the example passes on Android and the web', async (t) => {
  const examples = examplesUnder('Flutter')
  // No flag in the profile is needed.
  const { app: build } = load(examples['profiles/android.yaml']).capabilities
  assert.match(build, /\.apk$/)
  const root = makeSuite(examples, {
    'app.json': JSON.stringify(app),
    'profiles/android.yaml': android(),
    'profiles/web.yaml': dump({ platform: 'web', baseUrl: await serve(screens) }),
    'step-definitions/screen.cjs': hooks,
    'locators/more.yaml': 'elements:\n  greeting: { text: Welcome back, timeout: 100ms }\n',
    'features/more.feature': more,
  })
  const { results } = await verifyScenarios(t, root, ['--on', 'android,web'], { SCREENS: screens, TIMEOUT: '15s' })
  assert.equal(results.length, 6)
})
