// A broken environment is exit code 3, and never a verdict on the app.
import assert from 'node:assert/strict'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { createServer } from 'node:net'
import { join } from 'node:path'
import { test } from 'node:test'
import { freePort } from '../../dist/system/ports.js'
import { probe } from '../../dist/devices/readiness.js'
import { serve } from '../harness/site.mjs'
import { allureResults, makeSuite, trellis } from '../harness/suite.mjs'

const site = await serve({ '/': '<p>Hello</p>' })
const feature =
  'Feature: A\n  Scenario: One\n    Then I see the text "Hello"\n  Scenario: Two\n    Then I see the text "Hello"\n'

/** Outside the range from which the servers of other tests take theirs, so that nothing comes to listen on it. */
const emptyPort = () => freePort([10_500, 11_000])

async function isBroken(profile, words, env) {
  const root = makeSuite({ 'features/a.feature': feature, 'profiles/lab.yaml': profile })
  const run = await trellis(root, ['run', '--on', 'lab'], env)
  assert.equal(run.code, 3, run.output)
  assert.match(run.stdout, words)
  assert.doesNotMatch(run.output, /^\s+at /m)
  assert.deepEqual(
    allureResults(root).map(({ status }) => status),
    ['broken', 'broken'],
  )
  assert.match(readFileSync(join(root, 'reports/junit.xml'), 'utf8'), /failures="0" errors="2"/)
  return run
}

test('a server that is not there is named once, without its credentials', async () => {
  const port = await emptyPort()
  const { output } = await isBroken(
    `platform: android\nserver: http://user:key@127.0.0.1:${port}/wd/hub`,
    /profiles\/lab.yaml:2/,
  )
  const named = output
    .split('Failures by cause')
    .map((part) => part.split(`http://127.0.0.1:${port}/wd/hub`).length - 1)
  assert.deepEqual(named, [1, 1], 'once for the scenarios, and once in the summary')
  assert.ok(!output.includes('user:key'))
})

test('a server that never answers', async () => {
  const server = createServer((socket) => socket.unref())
    .listen(0, '127.0.0.1')
    .unref()
  await once(server, 'listening')
  await isBroken(`platform: web\nserver: http://127.0.0.1:${server.address().port}`, /no answer within 5s/)
})

test('a server is not blamed for a time in which this process was busy', async () => {
  const answer = probe(site, 2000)
  await new Promise(setImmediate)
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2100)
  assert.equal(await answer, 200)
})

test('a server that is no WebDriver server', () => isBroken(`platform: web\nserver: ${site}`, /did not open a session/))

test('an app that is not there', async () =>
  isBroken(`platform: web\nbaseUrl: http://127.0.0.1:${await emptyPort()}/`, /could not open .*ERR_CONNECTION_REFUSED/))

test('a program that fails to start', () =>
  isBroken(
    'platform: web\nstart:\n  - run: node -e "console.log(6 * 7); process.exit(5)"\n    ready: http://127.0.0.1:${port.app}/',
    /profiles\/lab.yaml:3 exited with code 5[^]*42/,
  ))

test('a program with no ready URL that fails', () =>
  isBroken(`platform: web\nbaseUrl: ${site}\nstart:\n  - exit 4`, /profiles\/lab.yaml:4 exited with code 4/))

test("something else on a program's port", () =>
  isBroken(`platform: web\nstart:\n  - run: node -v\n    ready: ${site}`, /something else already answers/))

test('no chromedriver', () => isBroken('platform: web', /chromedriver is not installed. Install it/, { PATH: '' }))

test('a failure wins over a broken environment', async () => {
  const root = makeSuite({
    'features/a.feature': 'Feature: A\n  Scenario: One\n    Then I see the text "Goodbye"\n',
    'profiles/web.yaml': `platform: web\nbaseUrl: ${site}\ntimeout: 200ms`,
    'profiles/ios.yaml': `platform: ios\nserver: http://127.0.0.1:${await emptyPort()}`,
  })
  const run = await trellis(root, ['run'])
  assert.equal(run.code, 1, run.output)
  assert.match(run.stdout, /1 failed, 1 without a verdict/)
})

test('a running driver is used as it is, under any path', async () => {
  const root = makeSuite({
    'features/a.feature': feature,
    'profiles/web.yaml': `platform: web
baseUrl: ${site}
server: http://127.0.0.1:\${port.driver}/wd/hub
start:
  - run: chromedriver --port=\${port.driver} --url-base=/wd/hub
    ready: http://127.0.0.1:\${port.driver}/wd/hub/status`,
  })
  const run = await trellis(root, ['run'])
  assert.equal(run.code, 0, run.output)
})

test('a report of a folder that holds no results is a mistake', async () => {
  assert.equal((await trellis(makeSuite({}), ['report', 'elsewhere'])).code, 2)
})
