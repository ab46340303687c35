// One `trellis run --watch`, and a user who saves one file after another.
import assert from 'node:assert/strict'
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { after, test } from 'node:test'
import { markProcesses, skip } from '../harness/processes.mjs'
import { serve } from '../harness/site.mjs'
import { allureResults, makeSuite, messages, startTrellis, trellis } from '../harness/suite.mjs'

let onHold
const baseUrl = await serve({
  '/': '<h1>Home</h1>',
  '/shop': '<h1>Shop</h1>',
  '/hold': (_request, response) => onHold(() => response.end()),
})
const scenario = (name, ...steps) => `  Scenario: ${name}\n${steps.map((step) => `    * ${step}\n`).join('')}`
const home = scenario('home', 'I open the "home" page')
const steps = (more = '') => `const { When } = require('trellis-bdd')
const { word } = require('../lib/word.js')
When('I browse', async function () {
  console.log('session', this.driver.sessionId, word, process.env.COLOUR)
  await this.pages.shop.open()
})
When('I hold', () => fetch('${baseUrl}hold').then(() => undefined))
When('I find nothing, and leave something', async function () {
  console.log('tab', await this.driver.getWindowHandle())
  const title = await this.driver.getTitle()
  await this.driver.url('/')
  const found = await this.driver.execute(() => {
    const before = document.cookie + localStorage.length + sessionStorage.length
    document.cookie = localStorage.a = sessionStorage.a = 'a=1'
    return before
  })
  require('node:assert').equal(title + found, '00')
})
When('I quit', () => process.exit(0))
${more}`
const root = makeSuite({
  'profiles/web.yaml': `platform: web\nbaseUrl: ${baseUrl}\n`,
  'locators/home.yaml': 'open: /\nready: title\nelements:\n  title: { text: Home }\n',
  'locators/shop.yaml': 'open: /shop\n',
  'lib/word.js': "exports.word = 'first'",
  'step-definitions/steps.cjs': steps(),
  'features/a.feature': `Feature: a\n${home}${scenario('shop', 'I browse')}`,
})

const { env, alive } = markProcesses()
const watching = startTrellis(root, ['run', '--watch'], env)
after(() => watching.child.kill('SIGTERM'))
let [printed, read] = ['', 0]
for (const stream of [watching.child.stdout, watching.child.stderr]) stream.on('data', (text) => (printed += text))

/** What is printed from the last call until the program is idle again. */
async function untilIdle() {
  await watching.prints({ test: () => printed.includes('Watching for changes', read) })
  // The two streams are two pipes.
  await new Promise(setImmediate)
  return printed.slice(read, (read = printed.length))
}

/** As most editors do, by renaming a draft. */
function save(file, text) {
  const draft = join(root, dirname(file), '.draft')
  mkdirSync(dirname(draft), { recursive: true })
  writeFileSync(draft, text)
  renameSync(draft, join(root, file))
  return untilIdle()
}

const passed = (output) => [...output.matchAll(/^✓ (.*) \(web\)/gm)].map(([, name]) => name)
const sessionIn = (output) => /^session (\w+)/m.exec(output)?.[1]
let firstSession

test('it begins with every scenario', async () => {
  const output = await untilIdle()
  assert.deepEqual(passed(output), ['home', 'shop'], output)
  firstSession = sessionIn(output)
})

test('of a feature, only the changed scenario runs, and the reports hold that run', async () => {
  const added = scenario('new', 'I open "/shop"')
  const output = await save('features/a.feature', `Feature: a\n${added}${home}${scenario('shop', 'I browse')}`)
  assert.deepEqual(passed(output), ['new'], output)
  assert.equal(allureResults(root).length, 1)
  assert.ok(messages(root).at(-1).testRunFinished.success)
})

test('a page class, and a file that a step imports, rerun what uses them on the same session', async () => {
  const page = `const { Page } = require('trellis-bdd')
module.exports = class extends Page { async open() { console.log('own class'); await super.open() } }`
  const withClass = await save('pages/shared/shop.js', page)
  assert.deepEqual(passed(withClass), ['shop'], withClass)
  assert.match(withClass, /own class/)
  writeFileSync(join(root, 'lib/word.js'), "exports.word = 'second'")
  const output = await untilIdle()
  assert.deepEqual(passed(output), ['shop'], output)
  assert.match(output, new RegExp(`session ${firstSession} second`))
})

test('a run finds the browser reset, and in the tab that the last run has emptied for it', async () => {
  const leaves = (name) => `Feature: t\n${scenario(name, 'I find nothing, and leave something')}`
  const tabIn = (output) => /^tab (\w+)/m.exec(output)?.[1]
  const [first, second] = [
    await save('features/t.feature', leaves('one')),
    await save('features/t.feature', leaves('two')),
  ]
  assert.deepEqual([...passed(first), ...passed(second)], ['one', 'two'], first + second)
  assert.equal(tabIn(second), tabIn(first))
  rmSync(join(root, 'features/t.feature'))
  await untilIdle()
})

test('a mistake is shown, and what was saved meanwhile runs once it is mended', async () => {
  assert.match(await save('locators/home.yaml', 'open: /\nelemnts:\n'), /locators\/home.yaml:2:1[^]*Did you mean/)
  assert.deepEqual(passed(await save('features/more/b.feature', `Feature: b\n${scenario('b', 'I open "/"')}`)), [])
  const output = await save('locators/home.yaml', 'open: /\n')
  assert.deepEqual(passed(output), ['home', 'b'], output)
})

test('a save during a run is not lost, even if that run exits', async () => {
  onHold = (release) => {
    writeFileSync(join(root, 'features/more/b.feature'), `Feature: b\n${scenario('late', 'I open "/"')}`)
    release()
  }
  const output = await save('features/more/c.feature', `Feature: c\n${scenario('held', 'I hold', 'I quit')}`)
  assert.match(output, /called process.exit/)
  assert.deepEqual(passed(output), ['late'], output)
})

test('a deleted feature is forgotten, and Enter runs all the rest', async () => {
  rmSync(join(root, 'features/more/c.feature'))
  assert.match(await untilIdle(), /no scenario is affected/)
  watching.child.stdin.write('\n')
  assert.deepEqual(passed(await untilIdle()), ['new', 'home', 'shop', 'late'])
})

test('a change to .env gives every scenario a new session', async () => {
  const output = await save('.env', 'COLOUR=teal\n')
  assert.equal(passed(output).length, 4, output)
  assert.match(output, /^session \w+ second teal/m)
  assert.notEqual(sessionIn(output), firstSession)
})

test('Ctrl-C ends the run, its reports and all its processes, and leaves no history', { skip }, async () => {
  onHold = () => {
    alive()
    watching.child.kill('SIGINT')
  }
  writeFileSync(join(root, 'features/d.feature'), `Feature: d\n${scenario('held again', 'I hold')}`)
  const { code, output } = await watching.ended
  assert.equal(code, 130, output)
  assert.match(readFileSync(join(root, 'reports/junit.xml'), 'utf8'), /held again[^]*<skipped/)
  assert.deepEqual(alive(), [])
  assert.equal(existsSync(join(root, '.trellis-history')), false)
})

test('--watch refuses a flag that is for a whole run', async () => {
  const { code, output } = await trellis(root, ['run', '--watch', '--shard', '1/2'])
  assert.equal(code, 2)
  assert.match(output, /--shard/)
})
