// `trellis init`, through the real program. Installing for real is in test/package.
import assert from 'node:assert/strict'
import { chmodSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { test } from 'node:test'
import { parse } from 'jsonc-parser'
import { readProfiles } from '../../dist/suite/profiles/read.js'
import { serve } from '../harness/site.mjs'
import { allureResults, makeSuite, repository, trellis } from '../harness/suite.mjs'
import { apiDemos, infoPlist, zip } from './app-files.mjs'

const posixOnly = { skip: process.platform === 'win32' && 'the stand-ins are shell scripts' }
const read = (root, file) => readFileSync(join(root, file), 'utf8')
const verdicts = (root) => allureResults(root).map(({ name, status }) => `${name}: ${status}`)

async function init(root, ...args) {
  const { code, output } = await trellis(root, ['init', '--no-install', ...args])
  assert.equal(code, 0, output)
  return output
}

test("--web leads to a passing scenario of one's own, and its first scenario can fail", async () => {
  const pages = {
    '/shop': `<h1 hidden>Menu</h1><p>Loading</p><script>setTimeout(() => {
      document.body.innerHTML = '<h1>Tom\\'s "shop": #1</h1><a href="/login">Log in</a>' }, 300)</script>`,
    '/login': '<label>Password <input></label>',
  }
  const root = makeSuite({})
  await init(root, '--web', `${await serve(pages)}shop`.replace('http://', ''))
  assert.match(read(root, 'locators/first-screen.yaml'), /web: \{ text: "Tom's \\"shop\\": #1" \}/)

  const feature = 'features/first-screen.feature'
  writeFileSync(join(root, feature), read(root, feature).replace(/^ {2}# (?=Scenario|\s)/gm, '  '))
  const run = await trellis(root, ['run'])
  assert.equal(run.code, 0, run.output)
  assert.deepEqual(verdicts(root), ['The first screen shows: passed', 'A visitor finds the log-in form: passed'])

  pages['/shop'] = '<h1>Bad gateway</h1>'
  writeFileSync(join(root, 'profiles/web.yaml'), `${read(root, 'profiles/web.yaml')}timeout: 300ms\n`)
  assert.equal((await trellis(root, ['run', '--name', 'first screen'])).code, 1)
})

test('three apps make one suite, with the ids from their files', async () => {
  const root = makeSuite({
    'my ${apps}/Shop #2.ipa': zip({
      'Payload/Shop.app/Info.plist': infoPlist('com.example.shop', 'iPhoneOS', 'binary'),
    }),
  })
  const site = await serve({})
  const output = await init(root, 'e2e', '--android', apiDemos, '--ios', 'my ${apps}/Shop #2.ipa', '--web', site)
  assert.match(output, /answers with status 404/)
  assert.match(
    output,
    /cd e2e\n {2}npm install --save-dev .*appium@.*uiautomator2-driver@.*xcuitest-driver@.*\n.*doctor/,
  )

  const profiles = readProfiles(join(root, 'e2e'), {})
  const [android, ios] = ['android', 'ios'].map((name) => profiles.get(name).profile.capabilities)
  assert.equal(android.appPackage, 'io.appium.android.apis')
  assert.equal(android.appActivity, 'io.appium.android.apis.ApiDemos')
  assert.equal(join(root, 'e2e', android.app), apiDemos)
  assert.deepEqual([ios.app, ios.bundleId, ios.udid], ['../my ${apps}/Shop #2.ipa', 'com.example.shop', 'auto'])
  assert.equal(
    (await trellis(join(root, 'e2e'), ['check'])).output,
    'No mistakes in 1 scenario on android, ios, web.\n',
  )
})

test('the first scenario passes on the simulated phones', posixOnly, async () => {
  const screens = { main: { nodes: [{ kind: 'button', text: 'Views' }] } }
  const app = { id: 'io.appium.android.apis', name: 'Tom\'s "Shop"', state: {}, launch: { go: 'main' }, screens }
  const root = makeSuite({
    'app.json': JSON.stringify(app),
    'Demos.app/Info.plist': infoPlist(app.id, 'iPhoneOS'),
  })
  await init(root, '--android', apiDemos, '--ios', 'Demos.app')
  // The simulated phones install no files, so the example's profiles stand in for the new ones.
  for (const platform of ['android', 'ios']) {
    const profile = read(repository, `profiles/${platform}.yaml`)
      .replace(/(\$\{suite.root\}\/)?demo\//g, '${REPOSITORY}/demo/')
      .replace(' --port ', ' --app app.json --port ')
      .replace('com.example.lingua', app.id)
    writeFileSync(join(root, `profiles/${platform}.yaml`), profile)
  }
  const run = await trellis(root, ['run'])
  assert.equal(run.code, 0, run.output)
  assert.deepEqual(verdicts(root), ['The first screen shows: passed', 'The first screen shows: passed'])
})

test("it adds to a project's files, keeps all that they held, and does nothing the second time", async () => {
  const before = {
    'package.json':
      '{\r\n\t"name": "shop",\r\n\t"type": "module",\r\n\t"files": ["lib"],\r\n\t"scripts": {\r\n\t\t"test": "jest"\r\n\t}\r\n}\r\n',
    '.gitignore': '/node_modules\ndist',
    '.vscode/settings.json':
      '\ufeff{\n    // Ours\n    "cucumber.glue": [\n        "glue/*.js"\n    ],\n    "editor.tabSize": 4 // wide\n}\n',
    'tsconfig.json': '{}',
    'profiles/web.yaml': 'platform: web\n',
  }
  const root = makeSuite(before)
  const output = await init(root)
  assert.match(output, /Kept your profiles\/web.yaml\n/)
  assert.match(output, /let a tsconfig.json include/)
  for (const file of ['tsconfig.json', 'profiles/web.yaml']) assert.equal(read(root, file), before[file])
  assert.equal(read(root, 'package.json').replace(/\t\t"bdd": "trellis run",\r\n/, ''), before['package.json'])
  assert.match(read(root, '.gitignore'), /^\/node_modules\ndist\n\/reports\/\n.*^\.env\n/ms)
  const settings = read(root, '.vscode/settings.json')
  for (const kept of ['\ufeff{', '\n    // Ours\n    "cucumber.glue"', '\n    "editor.tabSize": 4 // wide\n'])
    assert.ok(settings.includes(kept), `${kept} in\n${settings}`)
  const glue = parse(settings.slice(1))['cucumber.glue']
  assert.ok(glue[0] === 'glue/*.js' && glue.length > 1, settings)
  assert.ok(existsSync(join(root, 'cucumber.cjs')) && !existsSync(join(root, 'cucumber.js')))

  assert.doesNotMatch(await init(root), /Wrote|Added to/)
})

test('what it cannot add, it spells out', async () => {
  const before = { 'package.json': '{ "scripts": { "bdd": "cucumber-js" } }', '.vscode/settings.json': '{ oops' }
  const root = makeSuite(before)
  const output = await init(root, '--android', apiDemos)
  for (const [file, text] of Object.entries(before)) assert.equal(read(root, file), text)
  assert.match(output, /package.json keeps its own scripts.bdd/)
  assert.match(output, /settings.json is not valid JSON.*"cucumber.glue"/s)
  assert.match(output, /\n {2}npx trellis run\n/)
})

test('a wrong command line is exit 2, and leaves nothing behind', async () => {
  const root = makeSuite({})
  const cases = [
    [['--android', 'absent.apk'], /absent.apk does not exist/],
    [['--web', 'ftp://127.0.0.1/'], /not the address of a web app/],
    [['--web', 'http://ann:hunter2@127.0.0.1/'], /^The address holds a user or password(?!.*hunter2)/s],
    [['shop.apk'], /Write --android shop.apk/],
  ]
  for (const [args, message] of cases) {
    const { code, output } = await trellis(root, ['init', ...args])
    assert.equal(code, 2, output)
    assert.match(output, message)
  }
  assert.deepEqual(readdirSync(root), [])
})

test("it installs with the project's package manager, and a failure is exit 3", posixOnly, async () => {
  const root = makeSuite({
    'pnpm-lock.yaml': '',
    'bin/pnpm': '#!/bin/sh\necho "$@" > called\necho no network\nexit 1\n',
  })
  chmodSync(join(root, 'bin/pnpm'), 0o755)
  const PATH = join(root, 'bin') + delimiter + process.env.PATH
  const { code, stderr } = await trellis(root, ['init', '--android', apiDemos], { PATH })
  assert.equal(code, 3)
  assert.match(stderr, /The suite is written.*pnpm add.*no network/s)
  const specs = read(root, 'called').replace(/@\^[\d.]+/g, '')
  assert.equal(
    specs,
    `add --save-dev --config.strict-dep-builds=false ${repository} appium appium-uiautomator2-driver\n`,
  )
})
