// How the watcher finds builds and counts its attempts, with a server that never gives a session.
import assert from 'node:assert/strict'
import { copyFileSync, existsSync, readFileSync, statSync, utimesSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { withBuild } from '../../dist/suite/profiles/build-under-test.js'
import { hooks, laptop } from '../alarms/stand-ins.mjs'
import { serve } from '../harness/site.mjs'
import { makeSuite, startTrellis, trellis } from '../harness/suite.mjs'
import { apiDemos, infoPlist, zip } from '../init/app-files.mjs'
import { eventually } from '../phone/servers.mjs'

const ipa = (content) =>
  zip({ 'Payload/Shop.app/Info.plist': infoPlist('com.example.shop', 'iPhoneOS'), 'Payload/Shop.app/Shop': content })
const once = (root, ...args) => trellis(root, ['watch-app', '--once', ...args], laptop)
const state = (root) => join(root, '.trellis/watch/state.json')

async function suiteWith(
  watch,
  files,
  onSession = (_, response) =>
    response.writeHead(500).end('{"value":{"error":"session not created","message":"No phone"}}'),
) {
  const { posts, base } = await hooks({ a: [] })
  const root = makeSuite(files, {
    'profiles/ios.yaml': `platform: ios\nserver: ${await serve({ '/status': '{}', '/session': onSession })}`,
    'trellis.yaml': `name: Shop\nalarms: { webhook: '${base}a' }\nwatch: ${JSON.stringify(watch)}`,
  })
  return { root, alarms: posts.a }
}

test('a build with no verdict is tried again ever more rarely, with one alarm and conditional requests', async () => {
  const seen = []
  const store = await serve({
    '/shop.ipa': ({ headers }, response) => {
      const unchanged = headers['if-none-match'] === '"1"'
      seen.push(`${unchanged ? 304 : 200} ${headers['private-token']} ${headers.authorization}`)
      response.writeHead(unchanged ? 304 : 200, { etag: '"1"' }).end(unchanged ? undefined : ipa('a'))
    },
  })
  const site = await serve({
    '/latest': ({ headers }, response) => {
      const known = headers['private-token'] === 'the-token' && headers.authorization === `Basic ${btoa('me:the-pass')}`
      response.writeHead(known ? 302 : 401, { location: `${store}shop.ipa` }).end()
    },
  })
  const from = `${site.replace('//', '//me:the-pass@')}latest`
  const { root, alarms } = await suiteWith({ from, headers: { 'Private-Token': 'the-token' } }, {})
  const runs = [await once(root), await once(root), await once(root)]
  assert.deepEqual(
    runs.map(({ code, output }) => [code, /^Testing com.example.shop 1.10 \(42\)/.test(output)]),
    [
      [3, true],
      [3, true],
      [3, false],
    ],
  )
  assert.match(runs[2].output, /has no verdict yet. It is tried after/)
  assert.deepEqual(
    seen,
    ['200', '200', '304'].map((status) => `${status} undefined undefined`),
  )
  assert.deepEqual(
    alarms.map(({ body }) => body.title),
    ['Shop 1.10 (42): the run could not start'],
  )
  assert.match(alarms[0].body.text, /could not be installed on ios[^]*No phone/)
  assert.doesNotMatch(
    [...runs.map(({ output }) => output), alarms[0].raw, readFileSync(state(root))].join(),
    /the-pass|the-token/,
  )
})

test('a file is left alone until it is whole, a second watcher stands back, and an interrupted attempt does not count', async () => {
  const whole = ipa('the program')
  const hollow = Buffer.from(whole).fill(0, whole.indexOf('the program'), whole.indexOf('the program') + 5)
  const files = { 'builds/cut.ipa': whole.subarray(0, -10), 'builds/1/hollow.ipa': hollow, 'builds/empty.apk': '' }
  let asked
  const opening = new Promise((resolve) => (asked = resolve))
  const { root, alarms } = await suiteWith(
    { from: 'builds', every: '100ms' },
    { ...files, '.trellis/watch/state.json': '{"vers' },
    (_, response) => asked(response),
  )
  const watcher = startTrellis(root, ['watch-app'], laptop)
  await watcher.prints(/Nothing new in /)
  writeFileSync(join(root, 'builds/1/hollow.ipa'), whole)
  const response = await Promise.race([opening, watcher.ended])
  const second = await once(root)
  assert.deepEqual([second.code, /Another watcher is running/.test(second.output)], [0, true])

  watcher.child.kill('SIGTERM')
  await watcher.prints(/Stopping/)
  response.destroy()
  const { code, output } = await watcher.ended
  assert.equal(code, 130)
  assert.equal(output.match(/cut.ipa is not tested until it is complete: it is cut short/g).length, 1)
  assert.match(output, /hollow.ipa is not tested until it is complete: Payload\/Shop.app\/Shop is damaged/)
  assert.ok(existsSync(`${state(root)}.damaged`))
  assert.deepEqual(
    [alarms, JSON.parse(readFileSync(state(root))).trials.filter(({ attempts }) => attempts > 0)],
    [[], []],
  )
})

test('a newest build that stays damaged raises one alarm', async () => {
  const { root, alarms } = await suiteWith(
    { from: 'builds' },
    { 'builds/cut.ipa': ipa('the program').subarray(0, -10) },
  )
  utimesSync(join(root, 'builds/cut.ipa'), 1e9, 1e9)
  const counts = []
  for (let look = 0; look < 3; look++) counts.push(`${(await once(root)).code} ${alarms.length}`)
  assert.deepEqual(counts, ['0 0', '3 1', '3 1'])
  assert.match(alarms[0].body.text, /cut.ipa, is damaged and cannot be tested: it is cut short/)
})

test('a source that stays out of reach raises one alarm, and a newer state is refused', async () => {
  const { root, alarms } = await suiteWith({ from: 'builds' }, {})
  const counts = []
  for (let look = 0; look < 4; look++) counts.push(`${(await once(root)).code} ${alarms.length}`)
  assert.deepEqual(counts, ['3 0', '3 0', '3 1', '3 1'])
  writeFileSync(state(root), '{"version":2}')
  const { code, output } = await once(root)
  assert.deepEqual([code, readFileSync(state(root), 'utf8')], [2, '{"version":2}'], output)
})

test('an old build does not become new while the newest is being replaced', async () => {
  const { root } = await suiteWith({ from: 'builds' }, { 'builds/1.apk': readFileSync(apiDemos) })
  const { ctime } = statSync(join(root, 'builds/1.apk'))
  await eventually(
    () => (copyFileSync(apiDemos, join(root, 'builds/2.apk')), statSync(join(root, 'builds/2.apk')).mtime > ctime),
  )
  assert.match((await once(root)).output, /^2.apk is not tested: no chosen profile is for android/)
  writeFileSync(join(root, 'builds/2.apk'), 'PK')
  assert.match((await once(root)).output, /^2.apk is not tested until it is complete.*\nNothing new in /)
})

test("the build wins over a profile's own app, however that is written", () => {
  const capabilities = { 'appium:options': { app: 'a', appPackage: 'old', appActivity: '.Old', udid: 'u' } }
  const profile = {
    platform: 'android',
    server: 'https://example.com/',
    capabilities,
    devices: [{ 'appium:app': 'b' }],
  }
  const build = { platform: 'android', id: 'new', activity: 'new.Main', label: 'new 1', copy: 'c', origin: 'o' }
  assert.deepEqual(withBuild(profile, build), {
    ...profile,
    description: 'new 1',
    capabilities: {
      'appium:options': { udid: 'u' },
      app: 'o',
      enforceAppInstall: true,
      appPackage: 'new',
      appActivity: 'new.Main',
    },
    devices: [{}],
  })
})
