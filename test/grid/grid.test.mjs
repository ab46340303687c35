// `trellis grid`: a real hub with a Chromium node and two Appium relay nodes, started once for all of these tests.
import assert from 'node:assert/strict'
import { cpSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { after, before, test } from 'node:test'
import { setTimeout as sleep } from 'node:timers/promises'
import { freePort } from '../../dist/system/ports.js'
import { exampleSuite } from '../harness/example.mjs'
import { listeningAddresses, loopback, markProcesses, skip } from '../harness/processes.mjs'
import { serve } from '../harness/site.mjs'
import { allureResults, makeSuite, repository, startTrellis, trellis } from '../harness/suite.mjs'

const platforms = ['android', 'ios', 'web']
const [root, processes] = [exampleSuite(), markProcesses()]
cpSync(join(repository, 'examples/grid'), root, { recursive: true })
const plain = ['--tags', 'not @back-end']
let grid, port, url

const headers = { 'content-type': 'application/json; charset=utf-8' }
const ask = async (path, method, body) => (await (await fetch(url + path, { method, body, headers })).json()).value
const sessions = async () =>
  (await ask('/status')).nodes.flatMap(({ slots }) => slots.flatMap(({ session }) => session?.sessionId ?? []))

before(async () => {
  port = String(await freePort())
  url = `http://127.0.0.1:${port}`
  // Selenium would heed this variable, and it would fail to listen there.
  grid = startTrellis(root, ['grid', '--port', port], { ...processes.env, SERVER_PORT: '-5' })
  await grid.prints(/The Grid is ready/)
})
after(() => grid.child.kill())

test('a full Grid is waited for, Ctrl-C leaves nothing in it, and the example passes on all three platforms', async () => {
  const alwaysMatch = { platformName: 'iOS', 'appium:bundleId': 'com.example.lingua' }
  const { sessionId } = await ask('/session', 'POST', JSON.stringify({ capabilities: { alwaysMatch } }))
  assert.ok(sessionId)
  const full = /grid-ios is waiting for a session: the Grid is full \(1 of 1 matching slots in use\)/

  const stopped = startTrellis(root, ['run', '--on', 'grid-ios', ...plain], { GRID_URL: url })
  await stopped.prints(full)
  assert.equal((await ask('/se/grid/newsessionqueue/queue')).length, 1)
  stopped.child.kill('SIGINT')
  assert.equal((await stopped.ended).code, 130)
  while ((await ask('/se/grid/newsessionqueue/queue')).length > 0) await sleep(100)

  const on = platforms.flatMap((name) => ['--on', `grid-${name}`])
  const run = startTrellis(root, ['run', ...on, ...plain], { GRID_URL: url })
  await run.prints(full)
  await ask(`/session/${sessionId}`, 'DELETE')
  await run.prints(/✓ .*grid-ios/)
  const during = skip ? [] : processes.alive()
  const addresses = listeningAddresses(during)
  const { code, output } = await run.ended
  assert.equal(code, 0, output)
  const [android, ...others] = platforms.map((platform) =>
    allureResults(root)
      .filter(({ status, parameters }) => status === 'passed' && parameters.some(({ value }) => value === platform))
      .map(({ name }) => name)
      .sort(),
  )
  assert.ok(android.length >= 8)
  assert.deepEqual(others, [android, android])
  assert.deepEqual(await sessions(), [])
  if (skip) return
  // The hub has three ports, and each node, Appium and phone has one at least.
  assert.ok(during.filter(({ command }) => command.includes('selenium-server')).length === 4 && addresses.length >= 10)
  assert.deepEqual(
    addresses.filter((address) => !loopback.test(address)),
    [],
  )
})

test('stubs, kept states, the clock and downloads work in its browser', async () => {
  const { code, output } = await trellis(root, ['run', '--on', 'grid-web', 'features/back-end.feature'], {
    GRID_URL: url,
  })
  assert.equal(code, 0, output)
  assert.doesNotMatch(output, /state is not kept|did not work/)
})

test('several people get their sessions from it, and are told if it has too few', async () => {
  const suite = makeSuite(join(repository, 'examples/grid'), {
    'profiles/grid-web.yaml': `platform: web\nserver: ${url}\nbaseUrl: ${await serve({ '/': '<h1>Home</h1>', '/own': '<h1>Own</h1>' })}`,
    'features/a.feature': `Feature: People
  Scenario: Two iPhones
    * "Bob" joins on "grid-ios"
    * "Cy" joins on "grid-ios-too"
  Scenario: Two browsers and an iPhone
    * "Bob" joins
    * "Cy" joins on "grid-ios"
    * as "Bob", I open "/own"
    * as "Bob", I see the text "Own"
    * I do not see the text "Own"
    * as "Cy", I see the text "Log in"`,
    'profiles/grid-ios-too.yaml': 'extends: grid-ios',
  })
  const { code, output } = await trellis(suite, ['run', '--on', 'grid-web'], { GRID_URL: url })
  assert.equal(code, 3, output)
  assert.match(output, /The Grid has no room for one more session of grid-ios-too, beside the 1 that/)
  assert.match(output, /✓ Two browsers and an iPhone/)
})

test("a node that dies comes back, and files go to the node's browser and come from it", { skip }, async () => {
  process.kill(Number(processes.alive().find(({ command }) => command.includes('node-web.toml')).pid))
  await grid.prints(/The node of web is back/)
  const site = await serve({
    '/': `<input type="file" id="file" onchange="this.files[0].text().then((text) => (said.textContent = text))">
      <p id="said"></p><a href="/bill.txt" download>Bill</a>`,
    '/bill.txt': (_, response) => response.setHeader('content-type', 'text/plain').end('Total: 7'),
  })
  const suite = makeSuite({
    'profiles/web.yaml': `platform: web\nserver: ${url}\nbaseUrl: ${site}\ntimeout: 60s\ncapabilities: { 'se:downloadsEnabled': true }`,
    'locators/form.yaml': 'elements:\n  file: { id: file }',
    'note.txt': 'From the suite',
    'features/a.feature': `Feature: Files
  Scenario: Up and down
    Given I open "/"
    When I upload "note.txt" to "form.file"
    Then I see the text "From the suite"
    When I tap the text "Bill"
    Then I fetch "bill.txt"`,
    'step-definitions/a.cjs': `require('trellis-bdd').Then('I fetch {string}', async function (name) {
      const isThere = async () => (await this.driver.getDownloadableFiles()).names.includes(name)
      await this.driver.waitUntil(isThere, { timeout: 30000 })
      await this.driver.downloadFile(name, 'downloads')
    })`,
  })
  const { code, output } = await trellis(suite, ['run', '--verbose'])
  assert.equal(code, 0, output)
  // The node is on this machine, so the upload would also work with no copy.
  assert.match(output, /ok \d+ms +POST \/session\/\w+\/se\/file$/m)
  assert.match(output, /DevTools Input\.dispatchMouseEvent/)
  assert.equal(readFileSync(join(suite, 'downloads/bill.txt'), 'utf8'), 'Total: 7')
})

test('--print gives the config that runs, and a port in use is refused', async () => {
  const printed = await trellis(root, ['grid', '--print', '--on', 'web'])
  const anyPort = (text) => text.replace(/\d{4,5}/g, 'PORT').trim()
  for (const name of ['hub', 'node-web']) {
    const running = readFileSync(join(root, '.trellis/grid', port, `${name}.toml`), 'utf8')
    assert.ok(anyPort(printed.stdout).includes(anyPort(running)), printed.output)
  }
  const second = await trellis(root, ['grid', '--port', port])
  assert.equal(second.code, 3, second.output)
  assert.match(second.output, /Something already answers at/)
})

test('Ctrl-C stops it, and leaves no process', { skip }, async () => {
  processes.alive()
  grid.child.kill('SIGINT')
  assert.equal((await grid.ended).code, 130)
  assert.deepEqual(processes.alive(), [])
})
