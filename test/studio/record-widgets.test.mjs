// Flows recorded by pointer and keyboard on real component libraries replay, and the page reports the same.
//
// LIBRARIES=antd,mui takes those pages in the place of the usual ones, and LIBRARIES=all takes every page.
import assert from 'node:assert/strict'
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join, parse } from 'node:path'
import { after, test } from 'node:test'
import { makeSuite, trellis } from '../harness/suite.mjs'
import { installLibraries, serveLibraries } from '../widgets/libraries.mjs'
import { openPage } from './browser.mjs'
import { paneOf } from './inspect-pane.mjs'
import { connect, startStudio } from './studio.mjs'

const apps = join(import.meta.dirname, '../widgets/fixtures/apps')
const files = readdirSync(apps).filter((file) => parse(file).ext)
const wanted = process.env.LIBRARIES ?? 'mui'
const libraries = wanted === 'all' ? files.map((file) => parse(file).name) : wanted.split(',')

const shown = (nodes) => nodes.filter(({ hit }) => hit)
const isCalled = (words) => (node) => node.label?.replace(/\s*[*:]$/, '').toLowerCase() === words.toLowerCase()
const control = (words) => (nodes) =>
  shown(nodes)
    .filter(isCalled(words))
    .findLast(({ clickable }) => clickable) ?? shown(nodes).findLast(isCalled(words))
const secondEdit = (nodes) => shown(nodes).filter((node) => node.clickable && isCalled('Edit')(node))[1]

/** For each: what the page's source must hold, what is done, what it then reports, and its part if not of that name. */
const flows = {
  choosers: [/Fruit/, [control('Fruit'), control('Pear')], /fruit=Pear/],
  toggles: [/Terms/, [control('Terms')], /terms=true/],
  fields: [/\bName\b/, [[control('Name'), 'Ann'], control('Send')], /name=Ann/],
  slider: [
    /Volume/,
    [[(nodes) => shown(nodes).find(({ control }) => control === 'slider'), '30']],
    /(volume=\d+; )*volume=30/,
    'toggles',
  ],
  overlays: [
    /'deleted'|=deleted/,
    [control('Delete'), (nodes) => shown(nodes).some(isCalled('Sure?')) && control('Delete')(nodes)],
    /deleted/,
  ],
  table: [/'edit'|=edit/, [secondEdit], /edit=Ann/],
}
const special = {
  vaadin: { choosers: [/City/, [control('City'), control('Oslo')], /city=Oslo/] },
  imask: { fields: [/Phone/, [[control('Phone'), '5551234567']], /phone=5551234567/] },
}

installLibraries()
const root = makeSuite({
  'features/flow.feature': 'Feature: Flows\n',
  'locators/none.yaml': 'elements: {}\n',
  'profiles/web.yaml': `platform: web\nbaseUrl: ${await serveLibraries(libraries)}\ntimeout: 20s\n`,
  'step-definitions/steps.cjs': `const { Then } = require('trellis-bdd')
Then(/^the page reports (.*)$/, { timeout: 60000 }, async function (pattern) {
  const report = () => this.driver.executeScript('return window.reported.join("; ")', [])
  await this.driver.waitUntil(async () => new RegExp('^' + pattern + '(; send)?$').test(await report()), { timeout: 20000, interval: 50 })
})\n`,
})
const studio = await startStudio(root, ['--on', 'web'])
const { call, next, socket } = await connect(studio)
const page = await openPage(studio.url)
const pane = paneOf(page, call)
after(() => (socket.close(), Promise.all([page.close(), studio.stop()])))
const feature = join(root, 'features/flow.feature')
const locators = join(root, 'locators')
const [recorded, pages] = [[], new Map()]

for (const library of libraries) {
  const source = readFileSync(
    join(
      apps,
      files.find((file) => parse(file).name === library),
    ),
    'utf8',
  )
  for (const [flow, [needs, actions, reports, part = flow]] of Object.entries(special[library] ?? flows)) {
    if (!needs.test(source) || !new RegExp(`\\b${part}\\b`).test(source)) continue
    test(`${library}: a flow on the ${flow} is recorded`, async () => {
      const [name, address] = [`${library}-${flow}`, `/${library}?${part}`]
      // No flow may use an element that another has recorded.
      for (const file of readdirSync(locators)) rmSync(join(locators, file))
      writeFileSync(feature, `Feature: Flows\n  Scenario: ${name}\n    Given I open "${address}"\n`)
      await page.open('features/flow.feature')
      await page.shows('.cm-line', new RegExp(`Scenario: ${name}`))
      await page.browser.keys(['Control', 'End'])
      await pane.idle()
      await call('recording.perform', { verb: 'open address', text: address }, (await call('inspecting.screen')).id)
      await page.click('Record', '.modes')
      await page.click('Read the screen again')
      await pane.caughtUp()
      await pane.placeOf('send')
      for (const action of actions) {
        if (Array.isArray(action)) await pane.fill(...action)
        else await pane.click(action)
        if ((await page.texts('.value-entry')).length > 0) await page.click('Just tap')
        await pane.idle()
        const failures = await page.texts('.toast:has(.failed)')
        for (let left = failures.length; left > 0; left--) await page.click('Dismiss', '.toast')
        assert.deepEqual(failures, [])
      }
      const steps = `${readFileSync(feature, 'utf8')}    Then the page reports ${reports.source}\n`
      assert.doesNotMatch(steps, /I tap at/)
      if (part === 'choosers') assert.match(steps, /"\n +When I choose "\w+" from "[^"]+"\n +Then/)
      writeFileSync(feature, steps)
      const ended = next('run', ({ status }) => status !== 'running')
      await call(
        'runs.start',
        { kind: 'step', file: 'features/flow.feature', line: steps.split('\n').length - 1 },
        name,
      )
      assert.equal((await ended).status, 'passed', steps)
      recorded.push(steps.replace('Feature: Flows\n', '').replace(/"(\w+)\./g, `"${name}-$1.`))
      for (const file of readdirSync(locators)) pages.set(`${name}-${file}`, readFileSync(join(locators, file), 'utf8'))
    })
  }
}

test('the recordings replay, and each page reports what was meant', async (t) => {
  writeFileSync(feature, `Feature: Flows\n${recorded.join('')}`)
  for (const [file, text] of pages) writeFileSync(join(locators, file), text)
  if (process.env.LIBRARIES) t.diagnostic(recorded.join('') + [...pages].flat().join('\n'))
  const { code, output } = await trellis(root, ['run'])
  assert.equal(code, 0, output)
  assert.match(output, new RegExp(`\\b${recorded.length} passed`))
  assert.doesNotMatch([...pages.values()].join(''), /index:/)
})
