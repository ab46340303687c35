// Trellis's session must be WebdriverIO's equal in all that Trellis asks of it.
import assert from 'node:assert/strict'
import { once } from 'node:events'
import { createServer } from 'node:http'
import { createRequire } from 'node:module'
import { text } from 'node:stream/consumers'
import { after, test } from 'node:test'

const require = createRequire(import.meta.url)
const { commands } = require('../../dist/webdriver/commands.js')
const { attachSession } = require('../../dist/webdriver/session.js')
const { webdriverIOOf } = require('../../dist/webdriver/webdriverio.js')
const { driverMessage, saysSessionIsLost } = require('../../dist/webdriver/errors.js')

let reply, heard
const server = createServer(async (request, response) => {
  heard = [request.method, request.url, request.headers.authorization, await text(request)]
  reply(response)
})
await once(server.listen(0, '127.0.0.1'), 'listening')
after(() => server.close().closeAllConnections())

async function attach(withCode, deadline = 60_000) {
  const capabilities = { platformName: 'Android' }
  const session = { server: `http://a:p%40ss@127.0.0.1:${server.address().port}/wd/hub`, id: 'abc', capabilities }
  const driver = attachSession({ ...session, requested: capabilities }, { deadline })
  return withCode ? webdriverIOOf(driver, {}) : driver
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

test("each command has the route and the keys of WebdriverIO's own tables", async () => {
  const tables = Object.values(await import('@wdio/protocols')).filter((table) => !Array.isArray(table))
  const known = tables.flatMap((table) =>
    Object.entries(table).flatMap(([endpoint, methods]) =>
      Object.entries(methods).map(([method, { command, parameters = [] }]) =>
        [command, method, endpoint.replace('/session/:sessionId', ''), ...parameters.map(({ name }) => name), ''].join(
          ' ',
        ),
      ),
    ),
  )
  const strangers = Object.entries(commands).filter(
    (each) => !known.some((route) => route.startsWith(`${each.join(' ')} `)),
  )
  assert.deepEqual(strangers, [])
})

test('each hears the commands of the other, once', async () => {
  reply = answer(200, { value: null })
  const session = await attach(false)
  const browser = await webdriverIOOf(session, {})
  const heard = [session, browser].map((driver) => {
    const commands = []
    driver.on('result', ({ command }) => commands.push(command))
    return commands
  })
  await session.getUrl()
  await browser.getTitle()
  assert.deepEqual(heard, Array(2).fill(['getUrl', 'getTitle']))
})
