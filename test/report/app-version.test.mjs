// The version of a profile's app, in the overview of Allure.
import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { makeSuite, repository, trellis } from '../harness/suite.mjs'

test("Allure's environment has the version that the app's file gives", async () => {
  const apk = join(repository, 'node_modules/android-apidemos/apks/ApiDemos-debug.apk')
  const root = makeSuite({
    'profiles/android.yaml': `platform: android\ncapabilities:\n  app: ${apk}`,
    'features/start.feature': '@android\nFeature: Start\n  Scenario: It starts\n    Then I see the text "Views"',
  })
  const { code, output } = await trellis(root, ['run', '--dry-run'])
  assert.equal(code, 0, output)
  const environment = readFileSync(join(root, 'reports/allure-results/environment.properties'), 'utf8')
  assert.match(environment, /^android\.version=\d[\d.]* \(\d+\)$/m)
})
