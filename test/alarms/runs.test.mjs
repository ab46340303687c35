// Which runs raise an alarm.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { whyHeld } from '../../dist/report/alarms/arming.js'
import { formatMistake } from '../../dist/core/mistake.js'
import { readSettings } from '../../dist/suite/settings/read.js'
import { makeSuite, trellis } from '../harness/suite.mjs'
import { hooks, laptop } from './stand-ins.mjs'

test('an alarm is armed where nobody is watching', () => {
  const pullRequest = { CI: 'true', GITHUB_EVENT_NAME: 'pull_request' }
  const cases = [
    [[], { terminal: true }, /not CI/],
    [[], { env: { CI: 'false' } }, /not CI/],
    [[], { env: { CI: 'true' } }, undefined],
    [[], { env: { JENKINS_URL: 'a' } }, undefined],
    [[], { env: pullRequest }, /pull request/],
    [[], { env: { CI: 'true' }, shard: true }, /shard/],
    [[], { terminal: true, asked: true }, undefined],
    [['nightly'], { tiers: ['nightly'] }, undefined],
    [['nightly'], { tiers: ['nightly'], terminal: true }, /terminal/],
    [['nightly'], { tiers: ['smoke'], terminal: true }, /^$/],
    [['nighly'], { tiers: ['nightly'], asked: true }, /for the tier nighly, and this is nightly/],
    [['pr'], { tiers: ['pr'], env: pullRequest }, undefined],
  ]
  for (const [tiers, circumstances, expected] of cases) {
    const reason = whyHeld({ tiers }, { tiers: [], env: {}, ...circumstances })
    assert.ok(
      expected ? expected.test(reason ?? 'armed') : reason === undefined,
      `${JSON.stringify(circumstances)}: ${reason}`,
    )
  }
})

test('a mistake in trellis.yaml has its place and remedy, and shows no key', () => {
  const cases = [
    ['alarms:\n  - slak: https://example.com/KEY', /:2:5\n.*\n.*"slak" is not a key of an alarm.\n.*"slack"/],
    ['alarms:\n  - slack: example.com/KEY', /:2:12\n[^]*not an http or https URL/],
    ['alarms:\n  - email: a@example.com\n    smtp: smtp://a:KEY/KEY@example.com', /:3:11\n[^]*%2F/],
    [
      'alarms:\n  - email: a@example.com\n    smtp:\n      host: a\n      user: a\n      password: [KEY]',
      /:6:17\n[^]*Quote it/,
    ],
    ['alarms:\n  - { email: qa, smtp: { host: a, user: a, password: KEY } }', /"qa" is not a mail address/],
    ['alarms:\n  - email: a@example.com', /names no mail server/],
    ['alarms:\n  - slack: https://example.com/KEY\n    attach: true', /:3:5\n[^]*goes with "email" only/],
    ['alarms:\n  - slack: "https://example.com/KEY', /:\d+:\d+\n/],
    ['alarms:\n  - email: a@example.com\n    smtp: { host: a, pasword: KEY }', /Did you mean "password"/],
    ['alarms:\n  - email: a@example.com\n    smtp: user:KEY@example.com', /not an smtp or smtps URL/],
    ['alarms:\n  - dingtalk: ${A}\n    secret:KEY', /:3:\d+\n/],
    ['alarms:\n  - dingtalk: ${A}\n    secret: *KEY', /:3:\d+\n/],
    ['alarms:\n  - dingtalk: ${A}\n    secret: a: KEY', /:3:\d+\n/],
    ['watch: { from: "https://a:KEY@example.com/?t=KEY", every: 5 }', /has no unit/],
    ['links: { issue: https://example.com/ }', /has no \{id\}/],
    ['secrets: [KEY!]', /not a variable's name/],
  ]
  for (const [text, expected] of cases) {
    const said = readSettings(makeSuite({ 'trellis.yaml': text }), {})
      .mistakes.map(formatMistake)
      .join('\n')
    assert.match(said, expected)
    assert.doesNotMatch(said, /KEY/)
  }
})

const suite = {
  'profiles/web.yaml': 'platform: web\ntimeout: 100ms',
  'features/shop.feature': 'Feature: Shop\n  Scenario: <script> pays\n    When I fil "shop.pin" with "Qpin-7"\n',
  'locators/shop.yaml': 'elements: { pin: { id: pin, secret: true } }',
}

test('a run that could not start raises one in CI, and on a laptop says why it does not', async () => {
  const { posts, base } = await hooks({ a: [] })
  const root = makeSuite(suite, {
    'trellis.yaml': `name: Shop\nalarms: [{ webhook: '\${HOOK}' }, { slack: '\${UNSET}' }]\nnotfy: 1`,
  })
  const byDay = await trellis(root, ['run'], laptop)
  assert.match(byDay.output, /No alarm to the webhook \(trellis.yaml:2\): this is not CI. --alarms sends it/)
  assert.doesNotMatch(byDay.output, /is not set/)

  const ci = { ...laptop, CI: 'true', HOOK: `${base}a` }
  await trellis(root, ['run', '--no-alarms'], ci)
  const { code, output } = await trellis(root, ['run'], ci)
  assert.equal(code, 2)
  assert.match(output, /The alarm to Slack \(trellis.yaml:2\) cannot be sent. UNSET is not set/)
  assert.deepEqual(
    posts.a.map(({ body }) => body.title),
    ['Shop: the run could not start'],
  )
  assert.match(posts.a[0].body.text, /I fil "shop.pin" with "\*\*\*"/)
  assert.match(posts.a[0].body.text, /"notfy" is not a key/)
  assert.doesNotMatch(output + posts.a[0].raw, /Qpin/)
})
