// Selectors in one session of real Chromium: escaping round-trips, and plain strings find what WebdriverIO finds.
import assert from 'node:assert/strict'
import { after, before, test } from 'node:test'
import fc from 'fast-check'
import { web } from '../../dist/platform/web/index.js'
import { webLocatorProblem, webSelector } from '../../dist/platform/web/elements/selectors.js'
import { readSelector } from '../../dist/platform/selectors/plain.js'
import { attachSession } from '../../dist/webdriver/session.js'
import { webdriverIOOf } from '../../dist/webdriver/webdriverio.js'
import { SessionPool } from '../../dist/devices/session-pool.js'
import { serve } from '../harness/site.mjs'
import { makeSuite } from '../harness/suite.mjs'

const page = `<!doctype html>
  <a id=a href=#>Sign in</a><a id=b href=# class=help>Sign up here</a><h1 id=c class="title big">Sign in</h1>
  <button id=d data-kind=main><b>Save</b> all</button><p id=e role=button>Other</p><my-card id=f>Card</my-card>
  <label for=g>Email</label><input id=g name=email><img id=h alt=Logo width=9 height=9><i id=i aria-label=Close>x</i>`

let pool, driver, device

before(async () => {
  const baseUrl = await serve({ '/': page })
  const settings = { capabilities: {}, ports: [], start: [], devices: 1, env: process.env, at: {} }
  const profile = { name: 'web', platform: 'web', server: 'auto', requestTimeout: 120_000, baseUrl, ...settings }
  pool = new SessionPool(() => web.launch, { root: makeSuite(), headed: false })
  pool.prepare(profile, 1)
  driver = attachSession((await pool.acquire('web', '')).session)
  device = web.device(driver, profile)
  await device.open('/')
})
after(() => pool.close())

const awkward = fc.constantFrom(...'"\'\\ \t\n\r\f[](){}#.,:>+~*=|/@$&-0179af\u00a0\u0301\u2028好😀', '{text}', '\\22 ')
const anyCharacter = fc.string({ unit: 'binary', minLength: 1, maxLength: 1 }).filter((each) => each !== '\0')
const texts = fc.string({ unit: fc.oneof({ arbitrary: awkward, weight: 4 }, anyCharacter), minLength: 1 })
const examples = [['007'], ['7'], ['-'], ['-1'], ['12345678901234567890123'], [`Bob's 5" phone`]]

for (const [strategy, value] of [
  ['css', '[title="{text}"]'],
  ['css', "[title='{text}']"],
  ['css', '[title={text}]'],
  ['css', '#{text}'],
  ['css', 'p:nth-child({n})[lang="<{text}>"]'],
  ['selector', 'name={text}'],
  ['xpath', './/*[@title="{text}"]'],
  ['xpath', ".//*[.='{text}']"],
  ['xpath', './/*[@title={text}]'],
  ['xpath', './p[{n}][@lang="<{text}>"]'],
]) {
  test(`any text in the ${strategy} ${value} finds its element and no other`, async () => {
    const findsItsOwn = async (batch) => {
      const targets = batch.map((text) => ({ strategy, value, values: { text, n: '2' } }))
      assert.deepEqual(
        targets.flatMap((target) => webLocatorProblem(target) ?? []),
        [],
      )
      const cases = JSON.stringify(targets.map((target) => [target.values.text, webSelector(target)]))
      assert.deepEqual(
        await driver.executeScript(`return (${matchesAmongDecoys})(${cases})`, []),
        batch.map(() => 'it'),
      )
    }
    const batches = fc.array(texts, { minLength: 1, maxLength: 60, size: 'max' })
    await fc.assert(fc.asyncProperty(batches, findsItsOwn), { seed: 3, numRuns: 12, examples: [[examples.flat()]] })
  })
}

for (const [selector, ids] of Object.entries({
  'h1.title': 'c',
  '[name="email"]': 'g',
  '=Sign in': 'a',
  '*=Sign': 'ab',
  'h1=Sign in': 'c',
  'h1*=Sign': 'c',
  'h1.=SIGN IN': 'c',
  'a.*=SIGN UP': 'b',
  '.=card': 'f',
  '.title=Sign in': 'c',
  '#b*=up': 'b',
  'a.help*=Sign': 'b',
  'button=Save all': 'd',
  '[data-kind="main"]*=Save': 'd',
  'my-card=Card': 'f',
  'h1=Sign': '',
  '<my-card />': 'f',
  '//h1': 'c',
  '(//a)[2]': 'b',
  './/input': 'g',
  'aria/Email': 'g',
  'aria/Logo': 'h',
  'aria/Close': 'i',
  '[role=button]': 'de',
  'css selector:a.help': 'b',
  'xpath://h1': 'c',
  'tag name:a': 'ab',
  'link text:Sign in': 'a',
  'partial link text:up': 'b',
})) {
  test(`${selector} finds what WebdriverIO finds`, async () => {
    const theirs = await (await webdriverIOOf(driver, {})).$$(selector).map((element) => element.getAttribute('id'))
    assert.deepEqual({ ours: await idsOf(selector), theirs: theirs.join('') }, { ours: ids, theirs: ids })
  })
}

test('the kinds that WebdriverIO leaves to Appium or to BiDi work in a browser too', async () => {
  const kinds = { 'id=c': 'c', 'id:c': 'c', 'name:email': 'g', 'class name:big': 'c', '>>>h1': 'c', '~Close': 'i' }
  for (const [selector, ids] of Object.entries(kinds)) assert.equal(await idsOf(selector), ids, selector)
})

test('the kinds that only a phone has are refused', () => {
  for (const value of ['android=new UiSelector()', '-ios predicate string:name == "a"', '-ios class chain:**/*'])
    assert.match(webLocatorProblem({ strategy: 'selector', value, values: {} }).cause, /The web has no/)
})

test('a path to a picture is an image, and a class that is named like one is not', () => {
  assert.equal(readSelector({ strategy: 'selector', value: './images/logo.png' }).strategy, 'image')
  assert.equal(readSelector({ strategy: 'selector', value: 'a.svg' }).strategy, 'css')
})

async function idsOf(value) {
  const { matches } = await device.look({ strategy: 'selector', value, values: {} }, 'see')
  return matches.map(({ description }) => /id="(\w+)"/.exec(description)?.[1] ?? '?').join('')
}

/* global document, XPathResult */
function matchesAmongDecoys(cases) {
  return cases.map(([text, { kind, value }]) => {
    const box = document.createElement('div')
    for (const each of [
      `${text}x`,
      text,
      text.slice(1),
      text.replace(/^0+|\s$/, '') + (/^0|\s$/.test(text) ? '' : '_'),
    ]) {
      const element = Object.assign(document.createElement('p'), { id: each, title: each, lang: `<${each}>` })
      element.setAttribute('name', each)
      box.appendChild(element).append(each)
    }
    const found = kind === 'css' ? [...box.querySelectorAll(value)] : []
    const result = kind === 'xpath' && document.evaluate(value, box, null, XPathResult.ORDERED_NODE_SNAPSHOT_TYPE)
    for (let index = 0; index < result.snapshotLength; index++) found.push(result.snapshotItem(index))
    return found.map((element) => (element === box.children[1] ? 'it' : 'a decoy')).join()
  })
}
