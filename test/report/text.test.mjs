// Hostile text stays text in every report, and a run that goes oddly still leaves a true summary.
import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { runInNewContext } from 'node:vm'
import { buildOf } from '../../dist/report/build.js'
import { SlowSteps } from '../../dist/report/slow-steps.js'
import { hooks, laptop } from '../alarms/stand-ins.mjs'
import { allureResults, messages } from '../harness/suite.mjs'
import { json, junit, run, stubSuite } from './stub.mjs'

test('markup, line breaks and control characters stay text', async () => {
  const data = '</script><img src=x onerror=alert(1)> ]]> <!-- \u0007\u001b "&\uffff'
  const root = await stubSuite({
    'features/a.feature': `@issue:javascript:alert(1) @owner:<b>
Feature: <b>Shop</b>
  Scenario Outline: <script>
    <img src=x onerror=alert(2)> [link](javascript:alert(3))

    When I complain of "<data>"
    Examples:
      | data |
      | one\\ntwo ${data.replace('"', "'")} |
`,
    'step-definitions/a.cjs': `require('trellis-bdd').When(/^I complain of "([^]*)"$/, function (text) { throw new Error(text) })`,
  })
  const { code, output, summary } = await run(root)
  assert.equal(code, 1, output)
  assert.doesNotMatch(output, /[^\P{Cc}\n]/u)
  assert.ok(summary.failures[0].scenario.startsWith('<script> [one\ntwo </script>'))

  const [testcase] = Array.from(junit(root).getElementsByTagName('testcase'))
  assert.ok(
    testcase
      .getAttribute('name')
      .startsWith('<script> [one\ntwo </script><img src=x onerror=alert(1)> ]]> <!-- \\u0007'),
  )
  assert.equal(junit(root).getElementsByTagName('img').length, 0)

  const page = readFileSync(join(root, 'reports/cucumber.html'), 'utf8')
  const [script] = /window\.CUCUMBER_MESSAGES = .*?(?=<\/script>)/s.exec(page)
  const window = {}
  runInNewContext(script, { window })
  assert.ok(!script.includes('<'))
  assert.equal(JSON.stringify(window.CUCUMBER_MESSAGES), JSON.stringify(messages(root)))

  const [result] = allureResults(root)
  assert.equal(result.name, summary.failures[0].scenario)
  assert.doesNotMatch(result.description, /[<[]/)
  assert.deepEqual(result.links, [])
})

test("the summary blames the suite's own faults on the test, and a missing server on the lab", async () => {
  const { posts, base } = await hooks({ a: [] })
  const root = await stubSuite({
    'trellis.yaml': `alarms: { webhook: '${base}a' }`,
    'features/a.feature':
      'Feature: A\n  Scenario: Slip\n    When I slip\n  Scenario: Unwritten\n    When I am pending\n',
    'profiles/gone.yaml': 'platform: web\nstart: [{ run: exit 1, ready: "http://127.0.0.1:${port.app}/" }]\n',
    'step-definitions/a.cjs': `const { When } = require('trellis-bdd')
      When('I slip', function () { if (process.env.LEAVE) process.exit(0); this.nothing.here() })
      When('I am pending', () => 'pending')`,
  })
  const { summary } = await run(root, ['--on', 'web', '--on', 'gone'], laptop)
  assert.deepEqual(
    summary.groups.map(({ category, failures }) => [category, failures.length]),
    [
      ['broken lab', 2],
      ['test defect', 1],
      ['test defect', 1],
    ],
  )
  assert.deepEqual(summary.profiles.map(({ name, counts }) => [name, counts.failed, counts.broken]).sort(), [
    ['gone', 0, 2],
    ['web', 2, 0],
  ])

  const left = await run(root, ['--alarms'], { ...laptop, LEAVE: '1' })
  assert.deepEqual([left.code, left.summary.outcome], [1, 'failed'])
  assert.equal(left.summary.failures[0].code, 'exited')
  assert.deepEqual(
    posts.a.map(({ body }) => body.id),
    [left.summary.id],
  )
  assert.equal(json(root, 'reports/allure-results/trellis-run.json').exitCode, 1)
})

test('a step is named as slow only if it stands out', () => {
  const slowOf = (...durations) => {
    const slow = new SlowSteps()
    slow.add({
      steps: durations.map((stop, line) => ({ name: `step ${line}`, line, status: 'passed', start: 0, stop })),
    })
    return slow.standingOut().map(({ duration }) => duration)
  }
  assert.deepEqual(slowOf(50, 80, 4000, 60, 9000, 70, 90, 40), [9000, 4000])
  assert.deepEqual(slowOf(3000, 4000, 3500), [])
  assert.deepEqual(slowOf(1, 1, 1, 900), [])
})

test('GitLab and Jenkins are recognised', () => {
  const gitlab = buildOf({
    GITLAB_CI: 'true',
    CI_PROJECT_PATH: 'a/shop',
    CI_PIPELINE_IID: '7',
    CI_PIPELINE_URL: 'https://example.com/p/1',
  })
  assert.deepEqual([gitlab.system, gitlab.name, gitlab.url], ['gitlab', 'a/shop #7', 'https://example.com/p/1'])
  const jenkins = buildOf({ JENKINS_URL: 'x', JOB_NAME: 'shop', BUILD_NUMBER: '8', BUILD_URL: 'javascript:alert(1)' })
  assert.deepEqual([jenkins.system, jenkins.number, jenkins.url], ['jenkins', 8, undefined])
  assert.equal(buildOf({ CI: 'true' }), undefined)
})

test('JUnit tells scenarios of one name apart, and names their pictures as GitLab and Jenkins read them', async () => {
  const root = await stubSuite({
    'features/a.feature': 'Feature: A\n  Scenario: Same\n    When it is pictured\n  Scenario: Same\n    When it works',
    'step-definitions/a.cjs': `require('trellis-bdd').When('it is pictured', function () { this.attach(Buffer.from('dots'), 'image/png') })`,
  })
  await run(root, [], { CI_PROJECT_DIR: join(root, '..') })
  const cases = Array.from(junit(root).getElementsByTagName('testcase'))
  assert.deepEqual(
    cases.map((each) => each.getAttribute('name')),
    [2, 4].map((line) => `Same at features/a.feature:${line} (web)`),
  )
  const [, path] = /^\[\[ATTACHMENT\|(.+)\]\]$/m.exec(cases[0].textContent)
  assert.equal(readFileSync(join(root, '..', path), 'utf8'), 'dots')
})
