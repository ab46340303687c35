// Pages that never come, never end or never yield, a site that goes down, and what a browser leaves on the disk.
import assert from 'node:assert/strict'
import { once } from 'node:events'
import { readdirSync } from 'node:fs'
import { createServer } from 'node:http'
import { test } from 'node:test'
import { setTimeout as sleep } from 'node:timers/promises'
import { serve } from '../harness/site.mjs'
import { allureResults, makeSuite, startTrellis, trellis } from '../harness/suite.mjs'
import { verifyScenarios } from '../harness/verdicts.mjs'

const page = (response, body) => response.writeHead(200, { 'content-type': 'text/html' }).write(body)
const site = await serve({
  '/': '<a href="/silent">Go</a><button onclick="setTimeout(() => { for (;;); })">Spin</button>',
  '/silent': () => {},
  '/endless': (_, response) => page(response, `<p>Half${' '.repeat(2000)}`),
})
const profile = (more) => ({ 'profiles/web.yaml': `platform: web\ntimeout: 1s\n${more}` })

for (const devtools of [true, false]) {
  test(`loading has a limit, and its failure names the address and the cause (DevTools: ${devtools})`, async (t) => {
    const root = makeSuite(
      profile(`baseUrl: ${site}\nloadTimeout: 5s\ncapabilities: { trellis:devtools: ${devtools} }`),
      {
        'features/a.feature': `Feature: Loading
  Scenario: An address that is never answered
    Fails with: did not answer the request for http://.*/silent within 5s
    When I open "/silent"
  Scenario: A link that is never answered
    Fails with: did not answer the request for http://.*/silent within 5s
    When I do "home.follow"
  Scenario: A page that never ends
    Fails with: http://.*/endless did not finish loading within 5s
    When I open "/endless"
  Scenario: A script that never yields
    Fails with: A script has kept the page.* from answering for 5s
    When I do "home.spin"
  Scenario: The next one is not held up
    Then I see the text "Go"`,
        'locators/home.yaml': `methods:
  follow: [I tap the text "Go", I see the text "There"]
  spin: [I tap the text "Spin", I see the text "Done"]`,
      },
    )
    await verifyScenarios(t, root, [])
  })
}

test('a server that dies on a click leaves its scenario without a verdict', async () => {
  for (const button of ['<a href="/die">Go</a>', `<button onclick="fetch('/die')">Go</button>`]) {
    const server = createServer((request, response) =>
      request.url === '/die' ? server.close().closeAllConnections() : (page(response, button), response.end()),
    )
    await once(server.listen(0, '127.0.0.1'), 'listening')
    const root = makeSuite(profile(`baseUrl: http://127.0.0.1:${server.address().port}/`), {
      'features/a.feature': 'Feature: A\n  Scenario: A\n    When I tap the text "Go"\n    Then I see the text "Saved"',
    })
    const run = await trellis(root, ['run'])
    server.close()
    assert.equal(run.code, 3, run.output)
    assert.match(allureResults(root)[0].statusDetails.message, /has gone down during this scenario/)
  }
})

test('nothing stays in the temporary folder, after a kill either', { skip: process.platform === 'win32' }, async () => {
  const root = makeSuite(profile(`baseUrl: ${site}`), {
    'features/a.feature': `Feature: A
  Scenario: Quick
    Then I see the text "Go"
  Scenario: Slow
    When I open "/silent"`,
  })
  const TMPDIR = makeSuite()
  assert.equal((await trellis(root, ['run', '--name', 'Quick'], { TMPDIR })).code, 0)
  assert.deepEqual(readdirSync(TMPDIR), [])

  const { child, prints, ended } = startTrellis(root, ['run'], { TMPDIR })
  await prints(/✓ Quick/)
  assert.notDeepEqual(readdirSync(TMPDIR), [])
  child.kill('SIGKILL')
  await ended
  for (let tries = 0; tries < 300 && readdirSync(TMPDIR).length > 0; tries++) await sleep(200)
  assert.deepEqual(readdirSync(TMPDIR), [])
})
