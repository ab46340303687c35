// Opening sessions at each cloud's stand-in: apps, limits, refusals and stopping.
import assert from 'node:assert/strict'
import { EventEmitter, once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, test } from 'node:test'
import { examineCloud } from '../../dist/devices/clouds/index.js'
import { attachSession } from '../../dist/webdriver/session.js'
import { webdriverIOOf } from '../../dist/webdriver/webdriverio.js'
import { openSession } from '../../dist/devices/open-session.js'
import { NoSecondTry } from '../../dist/webdriver/server.js'
import { readProfiles } from '../../dist/suite/profiles/read.js'
import { keepSecret } from '../../dist/secrets/secrets.js'
import { makeSuite, repository } from '../harness/suite.mjs'
import { key, standIn, user, variables } from './stand-in.mjs'

const names = ['browserstack', 'saucelabs', 'lambdatest']
const uploading = /^POST .*upload/
const opening = 'POST /wd/hub/session'
const count = (cloud, pattern) => cloud.requests.filter((line) => line.match(pattern)).length

/** A phone profile at a new stand-in. `open` is what the lab does for one seat. */
async function setUp(name, { allowed, yaml = '', env, requested } = {}) {
  const cloud = await standIn(name, { allowed })
  const root = makeSuite({ 'profiles/phone.yaml': `platform: android\n${cloud.yaml}${yaml}`, 'shop.apk': 'build 1' })
  const { profile } = readProfiles(root, { ...variables, ...env }).get('phone')
  const [events, stop, news] = [new EventEmitter(), new AbortController(), []]
  const context = { profile, root, signal: stop.signal, tell: (line) => news.push(line) }
  const open = (app = 'shop.apk') =>
    openSession(
      name,
      { platformName: 'Android', 'appium:app': app, ...requested },
      {},
      { ...context, onQueued: () => events.emit('queued') },
    )
  return { cloud, root, profile, open, news, stop, queued: () => once(events, 'queued') }
}

// The stand-ins do not keep this process alive.
const alive = setInterval(() => undefined, 1000)
test.after(() => clearInterval(alive))

describe('at each cloud', { concurrency: true }, () => {
  for (const name of names) {
    test(`${name} gets each content once, and again when it has dropped it`, async () => {
      const { cloud, root, open } = await setUp(name, { allowed: 20 })
      await Promise.all([open(), open(), open()])
      writeFileSync(join(root, 'copy.apk'), 'build 1')
      await open('copy.apk')
      assert.deepEqual([cloud.uploads, cloud.apps[0].file], [1, 'shop.apk'])
      writeFileSync(join(root, 'shop.apk'), 'build 22')
      await open()
      cloud.apps.length = 0
      await Promise.all([open(), open()])
      const used = cloud.sessions.map(({ asked }) => asked['appium:app'].at(-1))
      assert.deepEqual([used.join(''), cloud.uploads], ['1111233', 3])
    })

    test(`${name} is asked for no more sessions than the plan allows`, async () => {
      const { cloud, open, queued } = await setUp(name, { allowed: 2 })
      const waiting = queued()
      const seats = [open(), open(), open()]
      await waiting
      await (await Promise.race(seats)).close()
      await Promise.all(seats)
      assert.deepEqual([cloud.most, count(cloud, `${opening}$`)], [2, 3])
    })

    test(`${name}'s "queue full" is waited out when its plan cannot be read`, async () => {
      const { cloud, open, queued } = await setUp(name, { allowed: 1 })
      cloud.others = 1
      cloud.before = (line, reply) => /plan|concurrency/.test(line) && reply({}, 403)
      const session = open()
      await queued()
      cloud.others = 0
      await session
      assert.equal(cloud.sessions.length, 1)
    })

    test(`${name} never hears "passed" of a session in which a scenario failed`, async () => {
      const { cloud, open } = await setUp(name)
      keepSecret('hunter2')
      for (const statuses of [
        ['passed', 'failed', 'passed'],
        ['broken', 'passed'],
        ['passed', 'skipped'],
        ['skipped'],
      ]) {
        const session = await open()
        for (const status of statuses) void session.record({ scenario: 'Pay "now"', status, reason: 'typed\nhunter2' })
        await session.close()
      }
      assert.deepEqual(
        cloud.sessions.map(({ marks }) => marks),
        [['failed'], ['failed'], ['passed'], []],
      )
      assert.match(
        cloud.sessions[0].scripts.join('\n'),
        /passed: Pay .*\n(.*\n)*.*failed: Pay \\?"now\\?": typed \*\*\*/,
      )
      assert.equal(cloud.running(), 0)
    })

    test(`${name}'s refusal of the credentials names their variables`, async () => {
      const wrong = Object.fromEntries(Object.keys(variables).map((variable) => [variable, 'wrong-one']))
      const { cloud, open, profile } = await setUp(name, { env: wrong })
      const refused = {
        name: 'EnvironmentError',
        message: /refuses the credentials.\nCorrect \w+_USERNAME and \w+_KEY/,
      }
      await assert.rejects(open(), refused)
      await assert.rejects(examineCloud(profile), refused)
      assert.equal(count(cloud, opening), 0)
      assert.match(await examineCloud((await setUp(name)).profile), /: 0 of 5 sessions in use$/)
    })
  }

  test('a 429 is obeyed for as long as Retry-After says, on the API and on the hub', async () => {
    const { cloud, open } = await setUp('saucelabs')
    const quietUntil = new Map()
    const early = []
    cloud.before = (line, reply) => {
      if (line !== opening && !uploading.test(line)) return false
      if (!quietUntil.has(line))
        return (quietUntil.set(line, Date.now() + 1950), reply({}, 429, { 'retry-after': '2' }))
      if (Date.now() < quietUntil.get(line)) early.push(line)
    }
    await open()
    assert.deepEqual([early, quietUntil.size, cloud.uploads, cloud.sessions.length], [[], 2, 1, 1])
  })

  test('a request that may have acted is not sent again', async () => {
    for (const [request, fault, message] of [
      [uploading, (_, response) => response.destroy(), /^shop.apk could not be uploaded to BrowserStack: .* no answer/],
      [uploading, (reply) => reply({ error: `No room for ${user}.` }, 500), /answered 500 .*No room for \*\*\*/],
      [`${opening}$`, (_, response) => response.destroy(), /^BrowserStack did not open a session:\n {2}socket hang up/],
      [`${opening}$`, (reply) => reply('Gateway timeout', 504), /Status 504/],
    ]) {
      const { cloud, open } = await setUp('browserstack')
      cloud.before = (line, reply, response) => line.match(request) && fault(reply, response)
      await assert.rejects(open(), (error) => error instanceof NoSecondTry && message.test(error.message))
      assert.equal(count(cloud, request), 1)
    }
  })

  test('the end of the run ends a wait, and a session that arrives after it', async () => {
    const full = await setUp('lambdatest', { allowed: 1 })
    full.cloud.others = 1
    const waiting = full.open()
    await full.queued()
    full.stop.abort()
    await assert.rejects(waiting, /The run is ending/)
    assert.equal(count(full.cloud, opening), 0)

    const late = await setUp('lambdatest')
    late.cloud.before = (line) => void (line === opening && late.stop.abort())
    await assert.rejects(late.open(), /The run is ending/)
    assert.deepEqual([late.cloud.sessions.length, late.cloud.running()], [1, 0])
  })

  test('"queueTimeout" bounds the wait', async () => {
    const { cloud, open } = await setUp('browserstack', { allowed: 1, yaml: 'queueTimeout: 100ms' })
    cloud.others = 1
    await assert.rejects(open(), /outlasted the "queueTimeout" of 100ms in profiles\/phone.yaml: BrowserStack allows 1/)
  })

  test("an app that is no file here is the cloud's own, or a mistake", async () => {
    const { cloud, open } = await setUp('browserstack')
    cloud.apps.push({ address: 'bs://kept' }, { address: 'MyShop' })
    await Promise.all([open('bs://kept'), open('MyShop')])
    await assert.rejects(
      open('gone.apk'),
      /gone.apk does not exist.\nBuild it, or correct "app:" in profiles\/phone.yaml/,
    )
    await assert.rejects(open('bs://gone'), /did not open a session:\n {2}\[BROWSERSTACK_INVALID_APP_CAP/)
    assert.equal(cloud.uploads, 0)
  })

  test('a file is sent to a browser that is not Chromium too', async () => {
    const { cloud, root, open } = await setUp('saucelabs', {
      requested: { platformName: 'macOS 14', browserName: 'safari' },
    })
    cloud.before = (line, reply) => line.endsWith('/se/file') && reply({ value: '/there/shop.apk' })
    const driver = await webdriverIOOf(attachSession(await open()), {})
    assert.equal(await driver.uploadFile(join(root, 'shop.apk')), '/there/shop.apk')
  })

  test('an idle session is kept alive', async () => {
    const { cloud, open } = await setUp('saucelabs', { requested: { 'sauce:options': { idleTimeout: 1 } } })
    const asked = new Promise(
      (resolve) => (cloud.before = (line) => void (line.endsWith('/timeouts') && resolve(line))),
    )
    const session = await open()
    assert.equal(await asked, `GET /wd/hub/session/${session.id}/timeouts`)
    await session.close()
  })
})

test("each region has its cloud's own addresses", async () => {
  const addressesOf = async (name, region, isApp) => {
    const order = { cloud: { name, user, key, region }, requested: {}, isApp, isPhone: isApp }
    const provider = (await import(`../../dist/devices/clouds/${name}.js`))[name](order)
    const hosts = [new URL(provider.hub).host]
    // This stands for the API, so that nothing is sent.
    await provider.usage({ get: async (url) => void hosts.push(new URL(url).host) })
    return hosts.join(' ')
  }
  for (const [name, region, isApp, hosts] of [
    ['browserstack', undefined, true, 'hub-cloud.browserstack.com api-cloud.browserstack.com'],
    ['browserstack', undefined, false, 'hub-cloud.browserstack.com api.browserstack.com'],
    ['saucelabs', undefined, true, 'ondemand.us-west-1.saucelabs.com api.us-west-1.saucelabs.com'],
    ['saucelabs', 'eu-central-1', false, 'ondemand.eu-central-1.saucelabs.com api.eu-central-1.saucelabs.com'],
    ['lambdatest', undefined, true, 'mobile-hub.lambdatest.com mobile-api.lambdatest.com'],
    ['lambdatest', 'eu', false, 'eu-hub.lambdatest.com eu-api.lambdatest.com'],
  ])
    assert.equal(await addressesOf(name, region, isApp), hosts)
})

test('mistakes in a cloud profile say what to do, and the examples have none', () => {
  const mistakesOf = (yaml, given = variables) =>
    readProfiles(makeSuite({ 'profiles/a.yaml': `platform: web\n${yaml}` }), given)
      .get('a')
      .mistakes.map(({ at, cause, remedy }) => `${at.line}: ${cause} ${remedy}`)
      .join('\n')
  assert.match(
    mistakesOf('server: saucelabs', { SAUCE_USERNAME: user, SAUCE_ACCESS_KEY: '' }),
    /^2: SAUCE_ACCESS_KEY is not set[^\n]*$/,
  )
  assert.match(mistakesOf('server: browserstak'), /^2: .* Did you mean "browserstack"/)
  assert.match(mistakesOf('server: saucelabs\ncloud: { region: eu-centrl-1 }'), /^3: .* Did you mean "eu-central-1"/)
  assert.match(mistakesOf('server: browserstack\ncloud: { region: eu }'), /^3: BrowserStack chooses the region/)
  assert.match(mistakesOf('server: lambdatest\ncloud: { biuld: x }'), /^3: .* Did you mean "build"/)
  const examples = [...readProfiles(makeSuite(join(repository, 'examples/clouds')), variables).values()]
  assert.deepEqual([examples.length, examples.flatMap(({ mistakes }) => mistakes)], [9, []])
})
