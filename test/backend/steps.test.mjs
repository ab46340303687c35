// The steps for the back end and for several people, on each platform, and in browsers over DevTools and over BiDi.
import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { verifyScenarios } from '../harness/verdicts.mjs'
import { shopSuite, startShop } from './shop.mjs'

const API_KEY = 'key-that-no-report-shows'
const hasFirefox = spawnSync('geckodriver', ['--version']).status === 0
/** Each profile, with what it cannot do. */
const profiles = {
  web: [],
  android: [],
  ios: ['@several'],
  ...(process.env.ALL && { webdriver: ['@api'] }),
  ...(process.env.ALL && hasFirefox && { firefox: ['@dark'] }),
}

for (const [profile, leftOut] of Object.entries(profiles))
  test(`they get the right verdicts on ${profile}`, async (t) => {
    const [{ SITE, log, orders }, root] = [await startShop(), shopSuite()]
    const args = ['--on', profile, '--parallel', '1', ...leftOut.flatMap((tag) => ['--tags', `not ${tag}`])]
    const run = await verifyScenarios(t, root, args, { SITE, API_KEY, TIMEOUT: '4s', PHONES: '2' })

    // The simulated iPhone is no simulator, and so does not give out an app's data.
    const logIns = (name) => log.filter((line) => line === `${name} logs in`).length
    assert.deepEqual(['Kim', 'Lee'].map(logIns), [profile === 'ios' ? 2 : 1, 1])
    assert.match(run.stdout, /The app never asked for the stub GET "\/api\/never"/)
    if (leftOut.includes('@api')) return
    assert.match(log.join('\n'), /^POST \/api\/echo\?before=(\d+)\nDELETE \/api\/orders\?id=\1$/m)
    assert.deepEqual(
      [...orders.values()].filter(({ customer }) => customer),
      [],
    )
    const folder = join(root, 'reports/allure-results')
    const written = readdirSync(folder)
      .flatMap((file) => (file.endsWith('.png') ? [] : readFileSync(join(folder, file), 'utf8')))
      .join('\n')
    assert.match(written, /^POST \/api\/orders\nhost: [^]*x-api-key: [^]*Status 201/m)
    assert.doesNotMatch(written, new RegExp(`${API_KEY}|token-of-`))
  })
