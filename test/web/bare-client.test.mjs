// The client of a suite without code must be WebdriverIO's equal in all that Trellis asks of it.
import assert from 'node:assert/strict'
import { once } from 'node:events'
import { readdirSync, readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { after, test } from 'node:test'

const require = createRequire(import.meta.url)
const { suiteCode } = require('../../dist/webdriver/bare-client.js')
const { attachSession } = require('../../dist/webdriver/connection.js')
const { driverMessage, saysSessionIsLost } = require('../../dist/webdriver/errors.js')

let reply, heard
const server = createServer(async (request, response) => {
  heard = [request.method, request.url, request.headers.authorization, await text(request)]
  reply(response)
})
await once(server.listen(0, '127.0.0.1'), 'listening')
after(() => server.close().closeAllConnections())

async function attach(withCode, deadline = 60_000) {
  suiteCode.mayRun = withCode
  const capabilities = { platformName: 'Android' }
  const session = { server: `http://a:p%40ss@127.0.0.1:${server.address().port}/wd/hub`, id: 'abc', capabilities }
  return attachSession({ ...session, requested: capabilities }, undefined, () => {}, deadline)
}

const answer = (status, body) => (response) => response.writeHead(status).end(JSON.stringify(body))
reply = answer(200, { value: null })
const [bare, whole] = [await attach(false), await attach(true)]

async function outcomeOf(driver, [command, ...args]) {
  const events = []
  const note = ({ command, body, result }) => events.push([command, JSON.stringify(body), Boolean(result?.error)])
  driver.on('command', note)
  driver.on('result', note)
  const outcome = await driver[command](...args).then(
    (value) => ({ value }),
    // Each HTTP library has its own code for a dropped connection.
    (error) => (saysSessionIsLost(error) ? 'lost' : { name: error.name, message: driverMessage(error) }),
  )
  driver.off('command', note)
  driver.off('result', note)
  return { outcome, heard, events }
}

const refusal = (status, error) => answer(status, { value: { error, message: `It says ${error}.` } })
for (const [name, call, replying] of [
  ['a read', ['getElementAttribute', 'a/b c', 'näme'], answer(200, { value: 'é' })],
  ['a command with no parameters', ['elementClick', 'e'], answer(200, { value: null })],
  ['parameters that are left out', ['setTimeouts', undefined, undefined, 5], answer(200, { value: null })],
  ['a null', ['switchToFrame', null], answer(200, { value: null })],
  ['a DELETE', ['releaseActions'], answer(200, { value: null })],
  ["a command of Appium's", ['switchAppiumContext', 'NATIVE_APP'], answer(200, { value: null })],
  ['no such element', ['getActiveElement'], refusal(404, 'no such element')],
  ['a stale element', ['elementClick', 'e'], refusal(404, 'stale element reference')],
  ['an unknown error', ['executeScript', 'mobile: x', [{}]], refusal(500, 'unknown error')],
  ['a session that is gone', ['getUrl'], refusal(404, 'invalid session id')],
  ["a proxy's error page", ['getUrl'], (response) => response.writeHead(502).end('<h1>Bad gateway</h1>')],
  ['a dropped connection', ['getUrl'], (response) => response.destroy()],
]) {
  test(`both clients agree on ${name}`, async () => {
    reply = replying
    assert.deepEqual(await outcomeOf(bare, call), await outcomeOf(whole, call))
  })
}

test('a request that is not answered in time loses the session', async () => {
  reply = () => {}
  assert.equal((await outcomeOf(await attach(false, 50), ['getUrl'])).outcome, 'lost')
})

test('it is not WebdriverIO, and has every command that the source calls', () => {
  assert.equal(bare.$, undefined)
  const source = join(import.meta.dirname, '../../src')
  const called = readdirSync(source, { recursive: true })
    .filter((file) => /^(platform|page|evidence|run|studio.(?!page)).*\.ts$/.test(file))
    .flatMap((file) => [...readFileSync(join(source, file), 'utf8').matchAll(/\bdriver\s*\.(\w+)\(/g)])
    .map(([, command]) => command)
  assert.ok(called.includes('elementClick'))
  assert.deepEqual(
    called.filter((command) => typeof bare[command] !== 'function'),
    [],
  )
})
