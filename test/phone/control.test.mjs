import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { after, before, test } from 'node:test'
import { sdk, startPhone } from './android-lab.mjs'
import { eventually, freePort, request, valueOf } from './servers.mjs'

const folder = mkdtempSync(join(tmpdir(), 'phone-'))
const app = {
  id: 'a.b',
  name: 'Own app',
  state: { who: 'nobody' },
  latency: 0,
  launch: { go: 'only' },
  screens: { only: { nodes: [{ kind: 'label', text: 'Hello, {who}' }] } },
}
let phone, get

before(async () => {
  writeFileSync(join(folder, 'app.json'), JSON.stringify(app))
  phone = await startPhone(['--app', join(folder, 'app.json')])
  const adb = (...args) => execFileSync(join(sdk, 'platform-tools/adb'), ['-P', String(phone.port), ...args])
  const port = await freePort()
  adb('forward', `tcp:${port}`, 'tcp:6790')
  adb('shell', 'am start -n a.b/.MainActivity')
  const { sessionId } = valueOf(await request(port, 'POST', '/session', { capabilities: {} }))
  get = async (path) => valueOf(await request(port, 'GET', `/session/${sessionId}${path}`))
})
after(async () => {
  await phone?.stop()
  rmSync(folder, { recursive: true })
})

test('the phone runs the app in the file, and its variables can be set', async () => {
  await phone.control('POST', '/state', { who: 'you' })
  assert.match(await get('/source'), /text="Hello, you"/)
})

test('a page source is the screen until it is taken away', async () => {
  const file = join(folder, 'screen.xml')
  writeFileSync(file, '<hierarchy width="10" height="20"><a.View text="From a file" /></hierarchy>')
  await phone.control('POST', '/screen', { file })
  assert.match(await get('/source'), /<a.View text="From a file" \/>/)
  assert.deepEqual(await get('/window/current/size'), { width: 10, height: 20 })
  await phone.control('DELETE', '/screen')
  assert.match(await get('/source'), /Hello/)
})

test('a delayed request is counted at once, and a later one overtakes it', async () => {
  await phone.control('DELETE', '/requests')
  await phone.control('POST', '/faults', { delay: 60_000, match: '/source', times: 1 })
  const held = get('/source').catch(() => 'cut off when the phone stops')
  await eventually(async () => (await phone.control('GET', '/requests')).count === 1)
  assert.equal(await Promise.race([held, get('/orientation')]), 'PORTRAIT')
})

test('a mistaken control request says what is wrong', async () => {
  assert.match((await phone.control('POST', '/faults', { dealy: 1 })).error, /no "dealy"/)
  assert.match((await phone.control('POST', '/screen', { file: join(folder, 'none.xml') })).error, /ENOENT/)
  assert.match((await phone.control('GET', '/nothing')).error, /No route GET \/nothing/)
})

test('LINGUA_BUG=login reaches the app', async (t) => {
  const broken = await startPhone([], { LINGUA_BUG: 'login' })
  t.after(broken.stop)
  assert.equal((await broken.control('GET', '/state')).variables.brokenLogin, true)
})
