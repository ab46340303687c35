// `init --from`: a suite for WebdriverIO's runner runs with none of its files edited.
import assert from 'node:assert/strict'
import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { load } from 'js-yaml'
import { serve } from '../harness/site.mjs'
import { makeSuite, repository, trellis } from '../harness/suite.mjs'

const fixture = join(repository, 'test/init/fixtures/webdriverio')
const read = (...path) => readFileSync(join(...path), 'utf8')

async function initFrom(config, env) {
  const root = makeSuite({ 'package.json': '{}', 'wdio.conf.js': `exports.config = ${config}` })
  return { root, ...(await trellis(root, ['init', '--from', 'wdio.conf.js', '--no-install'], env)) }
}

test('old and new steps share a session, with the hooks, commands and tags of the config', async () => {
  const root = makeSuite(fixture)
  // For @wdio/globals and 'expect-webdriverio'.
  symlinkSync(join(repository, 'node_modules'), join(root, 'node_modules'), 'junction')
  const SITE = await serve({ '/': '<title>Shop</title><h1>Welcome</h1><input id="name">' })
  const env = { SITE, SHOP_TOKEN: 'open-sesame' }
  const init = await trellis(root, ['init', '--from', 'config/wdio.conf.ts', '--no-install'], env)
  assert.equal(init.code, 0, init.output)
  assert.deepEqual(init.output.match(/(?<=^ {2}- )[^:\n]+/gm), [
    'reporters',
    'the hook beforeSession',
    'the service visual',
    'maxInstances',
    'cucumberOpts.ignoreUndefinedDefinitions',
  ])
  for (const file of readdirSync(fixture, { recursive: true }).filter((each) => each.includes('.')))
    assert.equal(read(root, file), read(fixture, file))
  assert.match(read(root, 'profiles/web.yaml'), /pass: \$\{SHOP_TOKEN\}/)

  const run = await trellis(root, ['run'], env)
  assert.equal(run.code, 1, run.output)
  assert.match(run.output, /4 scenarios: (?=.*2 passed)(?=.*1 failed)(?=.*1 skipped)/)
  assert.match(run.output, /Received: "Welcome"[^]*e2e.steps.home.ts:13/)
  assert.deepEqual(read(root, 'hooks.log').trim().split('\n'), [
    ...['onPrepare', 'before chrome', 'beforeFeature greeting.feature Greeting', 'url', 'Old steps: true'],
    ...['New steps go on from there: true', 'afterFeature Shop!', 'after 0'],
    ...['before chrome', 'beforeFeature heading.feature Heading', 'url', 'failed: the heading is "Goodbye"'],
    ...['A wrong heading: false', 'afterFeature Shop!', 'after 1', 'onComplete'],
  ])
  assert.match((await trellis(root, ['check', '--profile', 'greeting'], env)).output, /No mistakes in 2 scenarios/)
})

test('a suite that names no config has no globals and no @skip, and one that does is told of an early use', async () => {
  const files = {
    'profiles/web.yaml': 'platform: web',
    'features/a.feature': 'Feature: A\n  @skip(browserName=chrome)\n  Scenario: A\n    Then nobody wrote this',
    'wdio.conf.js': 'exports.config = {}',
  }
  const early = { 'step-definitions/a.cjs': 'driver.isAndroid' }
  const asking = { 'trellis.yaml': 'webdriverio: wdio.conf.js' }
  const check = async (...layers) => (await trellis(makeSuite(files, ...layers), ['check'])).output
  assert.match(await check(early), /driver is not defined/)
  assert.match(await check(early, asking), /a\.cjs:1[^]*browser\.isAndroid is used outside a scenario/)
  assert.match(await check(), /nobody wrote this/)
  assert.match(await check(asking), /A condition of @skip\(browserName=chrome\) cannot be read/)
})

test('each set of capabilities becomes a profile, with no secret and no path of this machine', async () => {
  const { root, output } = await initFrom(`{
    framework: 'cucumber', services: ['sauce'], region: 'eu', user: 'ann', key: 'written-out',
    capabilities: [
      { platformName: 'Android', 'appium:app': __dirname + require('node:path').sep + 'a.apk', 'sauce:options': { accessKey: 'written-out' } },
      { platformName: 'Android', 'appium:deviceName': 'Pixel 8' },
    ],
  }`)
  assert.deepEqual(load(read(root, 'profiles/android.yaml')), {
    ...{ platform: 'android', server: 'saucelabs', cloud: { region: 'eu-central-1' }, reset: 'feature' },
    capabilities: { platformName: 'Android', 'appium:app': 'a.apk', 'sauce:options': {} },
  })
  assert.match(output, /SAUCE_ACCESS_KEY[^]*accessKey, which is a secret[^]*run --on android --on pixel-8/)
  const grid = await initFrom(`{ framework: 'cucumber', hostname: 'grid', port: 4444, capabilities: [{}] }`)
  assert.equal(load(read(grid.root, 'profiles/web.yaml')).server, 'http://grid:4444/')
})

test('a config that cannot be used is refused, and nothing is written', async () => {
  for (const [config, words] of [
    ["{ framework: 'mocha' }", /is for mocha/],
    ["{ framework: 'cucumber', capabilities: { one: {} } }", /no list of capabilities/],
    ["require('gone')", /wdio\.conf\.js:1[^]*Cannot find module 'gone'/],
  ]) {
    const { root, code, output } = await initFrom(config)
    assert.equal(code, 2, output)
    assert.match(output, words)
    assert.ok(!existsSync(join(root, 'trellis.yaml')))
  }
})
