// Three runs in a row in a real browser (a pass, a new failure, a flake), and the report that they give.
import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { needsFfmpeg, outline, watch } from '../evidence/exhibits.mjs'
import { serve } from '../harness/site.mjs'
import { makeSuite, trellis } from '../harness/suite.mjs'
import { json, junit, marksOf, reportedTests, run } from './stub.mjs'

const needsJava = { skip: spawnSync('java', ['-version']).error && 'Java is not installed' }

const feature = `@owner:shop-team
Feature: Shop
  Rule: Paying
    @severity:critical @issue:SHOP-7
    Scenario: Pay by card
      Given I open "/"
      When I tap "shop.pay"

    Scenario: Pay by voucher
      Given I open "/"
      When I tap "shop.pay"

  Rule: Browsing
    Scenario: The total is shown
      Given I open "/"
      Then "shop.total" has the text "12.00"

    Scenario: Offers load
      Given I open "/offers"
      Then I see the text "Half price"

    Scenario: The shop opens
      Given I open "/"
      And I keep a receipt
`

const code = `const { After, Before, When } = require('trellis-bdd')
When('I keep a receipt', function () {
  this.attach('{"paid":true}', { mediaType: 'application/json', fileName: 'Receipt' })
  this.log('kept')
  this.link('https://example.com/receipt')
})
Before({ name: 'Sign in' }, function ({ pickle }) {
  if (pickle.name === 'The shop opens') this.attach('as a guest', { mediaType: 'text/plain', fileName: 'Account' })
})
After({ name: 'Film' }, function ({ pickle }) {
  if (pickle.name === 'The shop opens') this.attach(Buffer.from([26, 69, 223, 163]), { mediaType: 'video/webm', fileName: 'Film' })
})
`

test('a pass, a new failure and a flake', async (t) => {
  const app = { button: 'pay-now', total: '12.00', lateOffers: 0 }
  const page = (html) => (_, response) => response.writeHead(200, { 'content-type': 'text/html' }).end(html())
  const site = await serve({
    '/': page(() => `<h1>Shop</h1><p id="total">${app.total}</p><button id="${app.button}">Pay</button>`),
    '/offers': page(() =>
      app.lateOffers-- > 0 ? 'Loading<script>console.warn("No offers yet")</script>' : 'Half price',
    ),
  })
  const root = makeSuite({
    'features/shop.feature': feature,
    'locators/shop.yaml': 'elements:\n  pay: { id: pay-now }\n  total: { id: total }\n',
    'profiles/web.yaml': `platform: web\nbaseUrl: ${site}\ntimeout: \${WAIT:-1s}\nvideo: on\n`,
    'step-definitions/shop.cjs': code,
    'trellis.yaml': 'name: Shop\nlinks:\n  issue: https://example.com/browse/{id}\n',
  })

  const first = await run(root, [], { WAIT: '30s' })
  assert.deepEqual([first.code, first.summary.outcome, first.summary.previous], [0, 'passed', undefined], first.output)

  app.button = 'pay-button'
  const second = await run(root)
  assert.deepEqual(marksOf(second.summary), { 'Pay by card': 'new', 'Pay by voucher': 'new' }, second.output)
  assert.equal(second.summary.previous.outcome, 'passed')

  Object.assign(app, { total: '0.00', lateOffers: 1 })
  writeFileSync(join(root, 'features/shop.feature'), `# Every line has moved.\n\n${feature}`)
  const github = {
    GITHUB_ACTIONS: 'true',
    GITHUB_REPOSITORY: 'example/shop',
    GITHUB_RUN_ID: '99',
    GITHUB_RUN_NUMBER: '3',
  }
  const {
    code: exitCode,
    stdout,
    summary,
  } = await run(root, ['--retry', '1'], { ...github, GITHUB_WORKFLOW: 'Nightly' })

  await t.test('the terminal and the summary say what broke, whether it is new, and who is to blame', () => {
    assert.equal(exitCode, 1)
    assert.deepEqual(
      summary.failures.map(({ scenario, status, mark, category, since }) => [scenario, status, mark, category, since]),
      [
        ['The total is shown', 'failed', 'new', 'app defect', undefined],
        ['Pay by card', 'failed', 'known', 'stale locator', second.summary.startedAt],
        ['Pay by voucher', 'failed', 'known', 'stale locator', second.summary.startedAt],
        ['Offers load', 'passed', 'flaky', 'app defect', undefined],
      ],
    )
    assert.deepEqual(summary.counts, {
      total: 5,
      passed: 2,
      failed: 3,
      broken: 0,
      skipped: 0,
      quarantined: 0,
      flaky: 1,
    })
    assert.match(
      stdout,
      /Failures by cause\n {2}app defect: shop.total did not .*\n {4}The total is shown .* {3}new, owner shop-team\n/,
    )
    assert.match(
      stdout,
      /stale locator, 2 scenarios: shop.pay did not appear.*\n.*Pay by card.*known since \d{4}-\d\d-\d\d/,
    )
    assert.match(stdout, /2 passed \(1 flaky\), 3 failed in .*; 1 new failure\n/)
    assert.match(junit(root).documentElement.textContent, /Flaky: passed on attempt 2.*Half price/s)
  })

  await t.test('merged again, it is still one run', async () => {
    const { stdout } = await trellis(root, ['report', 'reports'], { PATH: '', JAVA_HOME: '' })
    assert.match(stdout, /3 failed in .*; 1 new failure\n/)
    assert.equal(json(root, '.trellis-history/history.json').runs.length, 3)
  })

  for (const [allure, options, env] of [
    ['allure-commandline', needsJava, {}],
    ['Allure 3', {}, { PATH: '', JAVA_HOME: '' }],
  ])
    await t.test(
      `${allure}'s report has trends, marks, retries and attachments, though no earlier run built one`,
      options,
      async () => {
        const built = await trellis(root, ['report'], env)
        assert.equal(built.code, 0, built.output)
        const widget = (name) => json(root, `reports/allure-report/widgets/${name}.json`)
        assert.deepEqual(
          widget('history-trend').map(({ buildOrder, data }) => [buildOrder, data.passed, data.failed]),
          [
            [3, 2, 3],
            [2, 3, 2],
            [1, 5, 0],
          ],
        )
        assert.deepEqual(
          widget('retry-trend').map(({ data }) => data.retry),
          [4, 0, 0],
        )
        assert.deepEqual(
          widget('categories')
            .items.map(({ name }) => name)
            .sort(),
          ['App defect (flaky)', 'App defect (new)', 'Stale locator (known)'],
        )
        const [{ name, buildName, buildUrl }] = widget('executors')
        assert.deepEqual(
          [name, buildName, buildUrl],
          ['GitHub Actions', 'Nightly #3', 'https://github.com/example/shop/actions/runs/99'],
        )
        assert.ok(widget('environment').some((fact) => fact.name === 'web.site' && site.includes(fact.values[0])))
        const [shop] = json(root, 'reports/allure-report/data/behaviors.json').children
        assert.deepEqual([shop.name, ...shop.children.map((rule) => rule.name).sort()], ['Shop', 'Browsing', 'Paying'])

        const tests = reportedTests(root)
        const card = tests['Pay by card']
        assert.deepEqual(
          card.extra.history.items.map(({ status }) => status),
          ['failed', 'passed'],
        )
        assert.deepEqual([card.newFailed, tests['The total is shown'].newFailed], [false, true])
        assert.deepEqual([card.extra.severity, card.extra.owner], ['critical', 'shop-team'])
        assert.deepEqual(card.links, [{ name: 'SHOP-7', type: 'issue', url: 'https://example.com/browse/SHOP-7' }])
        assert.match(card.descriptionHtml, /Known since .* stale locator · same cause as 1 other scenario/)
        assert.match(
          card.parameters
            .map((each) => `${each.name}=${each.value}`)
            .sort()
            .join(),
          /^device=chrom.* \d+.*,platform=web$/,
        )
        const failedStep = card.testStage.steps.find(({ status }) => status === 'failed')
        assert.ok(
          ['Screenshot', 'Page source'].every((wanted) => failedStep.attachments.some((each) => each.name === wanted)),
        )

        const stored = (step, name) =>
          join(
            root,
            'reports/allure-report/data/attachments',
            step.attachments.find((each) => each.name === name).source,
          )
        assert.deepEqual(outline(failedStep), ['tap shop.pay: failed'])

        const offers = tests['Offers load']
        const firstTry = json(root, `reports/allure-report/data/test-cases/${offers.extra.retries[0].uid}.json`)
        const flake = firstTry.testStage.steps.find(({ status }) => status === 'failed')
        assert.match(readFileSync(stored(flake, 'Browser console'), 'utf8'), /warning No offers yet/)
        assert.deepEqual(
          offers.testStage.steps.flatMap((step) => step.attachments),
          [],
        )
        for (const step of needsFfmpeg.skip ? [] : [failedStep, flake]) {
          const { format, seconds } = watch(stored(step, 'Video'))
          assert.ok(format === 'h264 yuv420p' && seconds >= 0.5, `${format}, ${seconds} s`)
        }
        assert.deepEqual([offers.status, offers.flaky, offers.extra.retries.length], ['passed', true, 1])
        assert.match(offers.extra.retries[0].statusDetails, /Half price/)

        const own = tests['The shop opens'].testStage.steps.flatMap((step) =>
          step.attachments.map((each) => ({ ...each, step })),
        )
        assert.deepEqual(
          own.map((each) => [each.step.name, each.name, each.type]),
          [
            ['Sign in', 'Account', 'text/plain'],
            ['And I keep a receipt', 'Receipt', 'application/json'],
            ['And I keep a receipt', 'Log', 'text/plain'],
            ['And I keep a receipt', 'Links', 'text/uri-list'],
            ['Film', 'Film', 'video/webm'],
          ],
        )
        const film = readFileSync(join(root, 'reports/allure-report/data/attachments', own.at(-1).source))
        assert.deepEqual([...film], [26, 69, 223, 163])
      },
    )
})
