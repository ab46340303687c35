// Runs the contract suite on Android, iOS and the web, and with ALL=1 on the web again over plain WebDriver.
//
// A topic is four files of one name: its screen in app/ (.json for phones, .html for the web), and its locators and
// feature in suite/. A scenario that must fail is tagged @fails, and runs with a short timeout.
import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { serve } from '../harness/site.mjs'
import { makeSuite } from '../harness/suite.mjs'
import { profileOf, verifyScenarios } from '../harness/verdicts.mjs'
import { apiDemos } from '../init/app-files.mjs'
import { ipaOf } from '../ios/ipa.mjs'
import { appOf } from '../phone/app-of.mjs'

export const suite = join(import.meta.dirname, 'suite')

export const profiles = ['android', 'ios', 'web', ...(process.env.ALL ? ['webdriver'] : [])]

const app = join(import.meta.dirname, 'app')

/** Given the `root` of an earlier run, it runs in that suite again. */
export async function runContract(t, tags, timeout, { args = [], root = contractSuite(), on = profiles, env } = {}) {
  const flags = on.flatMap((name) => ['--on', name])
  const { results } = await verifyScenarios(t, root, ['--tags', tags, ...flags, ...args], {
    SITE: await serve(app),
    TIMEOUT: timeout,
    FLAVOUR: 'ginger',
    PASSPHRASE: 'open sesame',
    ...env,
  })
  assert.deepEqual([...new Set(results.map(profileOf))].sort(), on)
  const attachmentsOf = (step) =>
    Object.fromEntries(step.attachments.map(({ name, source }) => [name, join(root, 'reports/allure-results', source)]))
  return { root, results, attachmentsOf }
}

export function contractSuite() {
  return makeSuite(suite, {
    'app.json': JSON.stringify(appOf(app)),
    'apps/ApiDemos.apk': readFileSync(apiDemos),
    'apps/extra.ipa': ipaOf('com.example.extra'),
  })
}

export function platformOf({ parameters }) {
  return parameters.find(({ name }) => name === 'platform').value
}
