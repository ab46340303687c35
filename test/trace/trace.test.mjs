// Traces of a small web suite, read as files and in a real browser.
import assert from 'node:assert/strict'
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { pathToFileURL } from 'node:url'
import { PNG } from 'pngjs'
import { serve } from '../harness/site.mjs'
import { allureResults, makeSuite, trellis } from '../harness/suite.mjs'
import { openPage } from '../studio/browser.mjs'

const shop = (total) => `<!doctype html><h1>Shop</h1>
<p>&lt;/script&gt;&lt;img src=x onerror=alert(1)&gt;</p>
<input id="token" aria-label="Token"><img src="/missing" onerror="document.body.dataset.ran = 'yes'">
<button id="pay" onclick="fetch('/pay').then((answer) => answer.text()).then(() => { console.log('Paid'); total.textContent = '${total}' })">Pay</button>
<p id="total">Nothing yet</p><script>document.body.dataset.ran = 'yes'</script>`

test('a failure has a trace', async (t) => {
  const site = await serve({ '/old': shop('25 EUR'), '/new': shop('52 EUR'), '/pay': 'ok' })
  const profile = (path) => `platform: web\nbaseUrl: ${new URL(path, site)}\ntrace: failures\n`
  const root = makeSuite({
    'profiles/old.yaml': profile('/old'),
    'profiles/new.yaml': profile('/new'),
    'locators/shop.yaml': `elements:
  token: { id: token, secret: true }
  pay: { id: pay }
  paid: { id: total, contains: EUR }
  total: { id: total, timeout: 300ms }`,
    'features/shop.feature': `@web
Feature: Shop
  Scenario: Paying
    Given "Bob" joins
    And as "Bob", I see the text "Shop"
    When I fill "shop.token" with "open-sesame-77"
    And I tap "shop.pay"
    And I see "shop.paid"
    Then "shop.total" has the text "25 EUR"`,
  })
  const { code, output } = await trellis(root, ['run', '--on', 'new', '--on', 'old'])
  assert.equal(code, 1, output)
  const file = join(root, 'reports/traces/shop-3-new.html')

  await t.test('the terminal, the summary and Allure lead to it, and the pass has none', () => {
    assert.match(output, /Trace: reports\/traces\/shop-3-new\.html/)
    assert.deepEqual(readdirSync(join(root, 'reports/traces')), ['shop-3-new.html'])
    const [{ evidence }] = JSON.parse(readFileSync(join(root, 'reports/summary.json'), 'utf8')).failures
    assert.deepEqual(evidence[0], { name: 'Trace', file: 'traces/shop-3-new.html' })
    assert.ok(evidence.some(({ name }) => name === 'Screenshot'))
    for (const each of evidence) assert.ok(existsSync(join(root, 'reports', each.file)), each.file)
    const [{ source }] = allureResults(root).find(({ status }) => status === 'failed').attachments
    assert.ok(readFileSync(join(root, 'reports/allure-results', source)).equals(readFileSync(file)))
  })

  await t.test("it holds no secret, and its recording is not among Cucumber's messages", () => {
    assert.doesNotMatch(readFileSync(file, 'utf8'), /open-sesame/)
    assert.doesNotMatch(readFileSync(join(root, 'reports/messages.ndjson'), 'utf8'), /trellis\.recording/)
  })

  await t.test("the secret field is grey in the failure's picture", () => {
    const { moments, contents } = JSON.parse(/id="trace">(.*?)<\/script>/.exec(readFileSync(file, 'utf8'))[1])
    const { tree, picture } = moments.find((each) => each.picture !== undefined && each.person === 0)
    const { x, y } = JSON.parse(contents[tree]).children.find(({ id }) => id === 'token').details.rect
    const { data, width } = PNG.sync.read(Buffer.from(contents[picture], 'base64'))
    assert.equal(data[4 * (Math.round(y + 10) * width + Math.round(x + 150))], 128)
  })

  await t.test('it explains the failure in a browser, by keyboard too', async () => {
    const page = await openPage(pathToFileURL(file).href, { width: 1280, height: 720 })
    const { browser } = page
    const inFrame = (expression) =>
      browser.execute(`const { body } = document.querySelector('iframe').contentDocument; return ${expression}`)
    try {
      await page.shows('.message', /Expected: "25 EUR"\s+Seen: +"52 EUR"/)
      await page.shows('.about', /Waited for shop\.total .* at most 300ms.*locators\/shop\.yaml:5/s)
      assert.deepEqual(await page.texts('figcaption b'), ['new', 'Bob · new'])
      assert.match(await inFrame('body.innerText'), /<\/script><img src=x onerror=alert\(1\)>/)
      assert.deepEqual(await inFrame(`[body.querySelector('#token').value, body.querySelector('script, [onerror]')]`), [
        '***',
        null,
      ])

      await page.click('Beside the pass on old')
      await page.shows('figcaption', /Passed · old/)
      const totals = `return [...document.querySelectorAll('iframe')].map((each) => each.contentDocument.getElementById('total').textContent)`
      await browser.waitUntil(
        async () => String(await browser.execute(totals)) === '52 EUR,Nothing yet,25 EUR,Nothing yet',
      )
      await page.click('Log')
      await page.shows('.about', /log +Paid/)
      await page.click('Requests')
      await page.shows('.about', /200 http:\S+\/pay/)

      await page.click('Before')
      await browser.execute(`document.querySelector('.timeline').focus()`)
      while (!(await page.texts('.timeline [aria-selected=true]'))[0].startsWith('And I tap'))
        await browser.keys('ArrowUp')
      assert.equal((await page.texts('.mark.target')).length, 1)
      await browser.$('.mark.target').moveTo()
      await page.shows('.locators', /button "Pay"\s+\{ id: pay \}\s+\{ role: button, name: Pay \}/)
      await browser.execute(`document.querySelector('.glass').focus()`)
      await browser.keys('ArrowDown')
      await page.shows('.locators', /\{ id: total \}/)
      for (const [locator, answer] of [
        ['css: p', /^2 matches/],
        ['{ role: button, name: Pay }', /^1 match/],
        ['{ text: Refund }', /^0 matches/],
        ['{ image: pay.png }', /^Only a device can try "image"/],
      ]) {
        await browser.$('.tools input').setValue(locator)
        await page.shows('output', answer)
      }
      assert.ok(await browser.execute('return document.documentElement.scrollHeight <= innerHeight'))
    } finally {
      await page.close()
    }
  })

  await t.test('a mode that does not exist is refused', async () => {
    const run = await trellis(root, ['run', '--trace', 'sometimes'])
    assert.deepEqual([run.code, /Write one of: off, failures, always/.test(run.output)], [2, true])
  })
})
