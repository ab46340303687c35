// Whether a session uses the DevTools socket that its Grid or cloud offers.
import assert from 'node:assert/strict'
import { once } from 'node:events'
import { after, test } from 'node:test'
import { WebSocketServer } from 'ws'
import { accessTo, learnOfferedSocket } from '../../dist/platform/web/devtools/access.js'
import { attachSession } from '../../dist/webdriver/session.js'
import { serve } from '../harness/site.mjs'

const server = new WebSocketServer({ host: '127.0.0.1', port: 0 })
server.on('connection', (wire) => wire.on('message', (text) => wire.send(`{"id":${JSON.parse(text).id},"result":{}}`)))
await once(server, 'listening')
after(() => server.close())
const offered = `ws://127.0.0.1:${server.address().port}/session/1/se/cdp`

async function isUsed({ url = offered, browserName = 'chrome', requested = {}, cloud } = {}) {
  const profile = { server: 'http://127.0.0.1/', cloud }
  const sessionWith = (more) =>
    attachSession({ server: profile.server, id: '1', requested, capabilities: { browserName, 'se:cdp': url, ...more } })
  return accessTo(sessionWith(await learnOfferedSocket(sessionWith({}), profile)), profile, requested) !== undefined
}

test("a Grid's socket is used only for Chromium, and only if it answers", async () => {
  assert.equal(await isUsed(), true)
  assert.equal(await isUsed({ url: (await serve({})).replace('http', 'ws') }), false)
  assert.equal(await isUsed({ browserName: 'firefox' }), false)
  assert.equal(await isUsed({ requested: { 'trellis:devtools': false } }), false)
})

test("a cloud's is used only if the profile asks for it", async () => {
  assert.equal(await isUsed({ cloud: {} }), false)
  assert.equal(await isUsed({ cloud: {}, requested: { 'trellis:devtools': true } }), true)
})
