// Whole runs at the clouds' stand-ins, straight and through a proxy.
import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { EventEmitter, once } from 'node:events'
import { readdirSync, readFileSync } from 'node:fs'
import { createServer, request as forward } from 'node:http'
import { connect } from 'node:net'
import { join } from 'node:path'
import { test } from 'node:test'
import { setTimeout as sleep } from 'node:timers/promises'
import { idleProfile } from '../editor/driver.mjs'
import { allureResults, makeSuite, startTrellis, trellis } from '../harness/suite.mjs'
import { key, standIn, user, variables } from './stand-in.mjs'

const offline = { NODE_OPTIONS: `--require ${JSON.stringify(join(import.meta.dirname, 'offline.cjs'))}` }
const env = { ...variables, ...offline }
const phone = 'platform: android\nreset: never\ncapabilities: { app: shop.apk, deviceName: Pixel 9 }\n'
const browser = 'platform: web\nreset: never\ncapabilities: { browserName: safari }\n'
const on = (...profiles) => ['run', ...profiles.flatMap((name) => ['--on', name])]

function suiteOf(profiles, ...words) {
  return makeSuite({
    ...Object.fromEntries(Object.entries(profiles).map(([name, yaml]) => [`profiles/${name}.yaml`, yaml])),
    'shop.apk': 'build 1',
    'features/a.feature': `Feature: Shop\n${words.map((word) => `  Scenario: It ${word}\n    When it ${word}\n`).join('')}`,
    'step-definitions/a.cjs': `require('trellis-bdd').When(/^it (\\w+)$/, async function (word) {
      await this.driver.executeScript('step ' + word, [])
      if (word === 'fails') throw new Error('The total is wrong at ' + JSON.stringify(this.driver.options.headers))
    })`,
  })
}

function assertDiscreet(root, output, ...secrets) {
  const written = readdirSync(root, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => readFileSync(join(entry.parentPath, entry.name), 'utf8'))
  for (const secret of [user, key, encodeURIComponent(key), btoa(`${user}:${key}`), 'opens-it-to-all', ...secrets])
    assert.ok(![output, ...written].some((text) => text.includes(secret)), `${secret} is shown`)
}

test('check refuses a site on this machine, unless the profile names a tunnel', async () => {
  const bare = 'platform: web\nserver: browserstack\nbaseUrl: http://localhost:${port.app}/\n'
  const root = suiteOf({ bare, tunnel: `${bare}capabilities: { 'bstack:options': { local: true } }` }, 'passes')
  const refused = await trellis(root, ['check', '--on', 'bare'], env)
  assert.equal(refused.code, 2, refused.output)
  assert.match(refused.output, /BrowserStack cannot reach without a tunnel[^]*local: true/)
  assert.equal((await trellis(root, ['check', '--on', 'tunnel'], env)).code, 0)
})

test('phones and browsers run at each cloud, share a plan of one session, and are named, marked and linked', async () => {
  const clouds = {}
  const profiles = {}
  for (const name of ['browserstack', 'saucelabs', 'lambdatest']) {
    clouds[name] = await standIn(name, { allowed: name === 'saucelabs' ? 1 : 2 })
    profiles[`${name}-phone`] = `${phone}${clouds[name].yaml}  build: Nightly 7\n  project: Shop\n`
    profiles[`${name}-browser`] = `${browser}${clouds[name].yaml}`
  }
  const root = suiteOf(profiles, 'fails', 'passes')
  const run = await trellis(root, [...on(...Object.keys(profiles)), '--parallel', '1', '--verbose'], env)
  assert.equal(run.code, 1, run.output)
  assert.match(run.output, /is waiting for a session: Sauce Labs allows 1 at a time/)
  const results = allureResults(root)
  assert.deepEqual(results.map(({ status }) => status).sort(), [...Array(6).fill('failed'), ...Array(6).fill('passed')])
  for (const [name, cloud] of Object.entries(clouds)) {
    assert.deepEqual([cloud.uploads, cloud.running()], [1, 0], name)
    for (const { id, scripts, marks } of cloud.sessions) {
      const steps = scripts.filter((script) => script.startsWith('step '))
      assert.deepEqual(marks, steps.includes('step fails') ? ['failed'] : steps.slice(0, 1).map(() => 'passed'), name)
      const linked = results.filter(({ links }) => links?.some(({ url }) => url.includes(name) && url.endsWith(id)))
      assert.equal(linked.length, steps.length, name)
    }
    const { options, asked } = cloud.sessions.find((session) => session.asked['appium:app'])
    assert.deepEqual(
      [options.buildName ?? options.build, options.sessionName ?? options.name],
      ['Nightly 7', `${name}-phone`],
    )
    assert.equal(asked['appium:newCommandTimeout'], undefined)
  }
  assertDiscreet(root, run.output)

  const again = await trellis(
    root,
    [...on(...Object.keys(clouds).map((name) => `${name}-phone`)), '--parallel', '1', '--name', 'passes'],
    env,
  )
  assert.equal(again.code, 0, again.output)
  assert.deepEqual(
    Object.values(clouds).map(({ uploads }) => uploads),
    [1, 1, 1],
  )
})

test('a missing credential stops only a run that uses its profile, and a wrong one fails no scenario', async () => {
  const root = suiteOf({ cloud: browser + (await standIn('lambdatest')).yaml, web: await idleProfile() }, 'passes')
  const unset = { ...env, LT_ACCESS_KEY: undefined }
  const used = await trellis(root, on('cloud'), unset)
  assert.equal(used.code, 2, used.output)
  assert.match(used.output, /profiles\/cloud.yaml:4:9\n.*\n {2}LT_ACCESS_KEY is not set/)
  const unused = await trellis(root, ['run'], unset)
  assert.equal(unused.code, 0, unused.output)
  const wrong = await trellis(root, on('cloud'), { ...env, LT_ACCESS_KEY: 'wrong-one' })
  assert.equal(wrong.code, 3, wrong.output)
  assert.match(wrong.output, /LambdaTest refuses the credentials/)
})

for (const [signal, code] of [
  ['SIGINT', 130],
  ['SIGKILL', null],
]) {
  test(`${signal} ends the open session, and the wait for another`, async () => {
    const cloud = await standIn('browserstack', { allowed: 1 })
    const heard = new EventEmitter()
    // The step's request is never answered.
    cloud.before = (line) => heard.emit(line.replace(/ .*session\/[^/]+/, ' '))
    const [stepping, run] = [
      once(heard, 'POST /execute/sync'),
      startTrellis(suiteOf({ web: `${browser}devices: 2\n${cloud.yaml}` }, 'hangs', 'waits'), ['run'], env),
    ]
    await Promise.all([stepping, run.prints(/waiting for a session/)])
    run.child.kill(signal)
    const ended = await run.ended
    // After SIGKILL another process ends it.
    for (let looks = 0; !code && cloud.running() > 0 && looks < 600; looks++) await sleep(100)
    assert.deepEqual([ended.code, cloud.sessions.length, cloud.running()], [code, 1, 0], ended.output)
  })
}

test('uploads, REST calls and the requests of workers go through the proxy, except as NO_PROXY says', async () => {
  const folder = makeSuite()
  const subject = ['-subj', '/CN=stand-in', '-addext', 'subjectAltName=DNS:cloud.example.test']
  const options = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 1 -keyout key -out cert'
  execFileSync('openssl', [...options.split(' '), ...subject], { cwd: folder, stdio: 'ignore' })
  const tls = { key: readFileSync(join(folder, 'key')), cert: readFileSync(join(folder, 'cert')) }
  const cloud = await standIn('saucelabs', { tls })
  const [appium, local] = [await idleProfile(), await idleProfile()]
  const portOf = (profile) => /:(\d+)\//.exec(profile)[1]
  let appiumPort = portOf(appium)

  // It knows the two names, which nothing else does, and leads them to loopback.
  const asked = new Set()
  const note = (what, { headers }) =>
    asked.add(`${what} ${atob(headers['proxy-authorization']?.slice(6) ?? '')}`.trim())
  const proxy = createServer((request, response) => {
    const { host, pathname: path } = new URL(request.url)
    note(host, request)
    const onward = forward({ host: '127.0.0.1', port: appiumPort, path, method: request.method, agent: false })
    request.pipe(onward).on('response', (answer) => answer.pipe(response.writeHead(answer.statusCode, answer.headers)))
  })
  proxy.on('connection', (socket) => socket.unref())
  proxy.on('connect', (request, socket) => {
    note(`CONNECT ${request.url}`, request)
    const onward = connect(cloud.port, '127.0.0.1', () => socket.write('HTTP/1.1 200 OK\r\n\r\n')).unref()
    for (const [from, to] of [
      [socket, onward],
      [onward, socket],
    ])
      from.on('error', () => to.destroy()).pipe(to)
  })
  await once(proxy.listen(0, '127.0.0.1').unref(), 'listening')
  const address = `127.0.0.1:${proxy.address().port}`

  const far = (host) => appium.replace(/127.0.0.1:\d+/, host)
  const profiles = { cloud: phone + cloud.yaml, far: far('far.example.test'), local, exempt: far('a.inside.test') }
  const root = suiteOf(profiles, 'passes')
  const proxied = {
    ...env,
    NODE_EXTRA_CA_CERTS: join(folder, 'cert'),
    https_proxy: `http://me:pr%40xy-pass@${address}`,
    HTTP_PROXY: address,
    no_proxy: '.inside.test',
  }
  const run = await trellis(root, [...on(...Object.keys(profiles)), '--parallel', '2'], proxied)
  assert.equal(run.code, 3, run.output)
  assert.match(run.output, /a.inside.test is not on it/)
  assert.equal(allureResults(root).filter(({ status }) => status === 'passed').length, 3, run.output)
  assert.deepEqual([...asked].sort(), ['CONNECT cloud.example.test:443 me:pr@xy-pass', 'far.example.test'])
  const [{ scripts, marks, ended }] = cloud.sessions
  assert.deepEqual([cloud.uploads, scripts.includes('step passes'), marks, ended], [1, true, ['passed'], true])
  assertDiscreet(root, run.output, 'xy-pass')

  // In one process, a session on this machine follows a distant one that has the same id.
  asked.clear()
  appiumPort = portOf(await idleProfile())
  const farHasStepped = new Promise((resolve) => proxy.on('request', ({ url }) => /execute/.test(url) && resolve()))
  const twins = suiteOf({ far: far('far.example.test'), local: await idleProfile(farHasStepped) }, 'passes')
  const second = await trellis(twins, [...on('far', 'local'), '--parallel', '1'], proxied)
  assert.deepEqual([second.code, ...asked], [0, 'far.example.test'], second.output)
})
