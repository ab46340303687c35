// The console, the actions and the video of failures in a real browser, on the DevTools socket and on WebDriver alone.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { serve } from '../harness/site.mjs'
import { makeSuite, trellis } from '../harness/suite.mjs'
import { attempts, needsFfmpeg, outline, watch } from './exhibits.mjs'

const page = (body) => `<!doctype html><link rel="icon" href="data:,">${body}`
const site = await serve({
  '/earlier': page(
    `Earlier<script>console.error('earlier'); onpagehide = () => console.error('earlier, going')</script>`,
  ),
  '/login': page(`<input id="password" oninput="console.log('typed', value)"><button id="go" onclick="go()">Go</button>
    <script>
      console.log('%cstyled %s', 'color: red', '<b>text</b>', { total: 12 }, [1, 2])
      async function go() { await fetch('/missing'); setTimeout(() => (document.body.append('Sent'), boom())) }
    </script>`),
  '/flood': page(`<script>for (let n = 1; n <= 2500; n++) console.log('line ' + n)</script>`),
  '/red': page('<body bgcolor="red"><a href="/blue" target="_blank">More</a>'),
  '/blue': page(`<body bgcolor="blue"><title>Blue</title>`),
})

const files = {
  'features/evidence.feature': `Feature: Evidence
  @passes
  Scenario: Earlier
    Given I open "/earlier"
    Then I see the text "Earlier"

  Scenario: Log-in
    Given I open the "login" page
    When I log in

  @socket
  Scenario: Flood
    Given I open "/flood"
    Then it fails

  @socket @tabs
  Scenario: Tabs
    Given I open "/red"
    And 1500 ms pass
    When I tap the text "More"
    And I move to the last tab
    And 1500 ms pass
    And I move to the first tab
    And 1500 ms pass
    Then it fails

  @socket @hook
  Scenario: Hook
    Given I open "/"

  @socket @again
  Scenario: Timeout
    Given I open the "login" page
    When I run out of time

  Scenario: Dialog
    Given I open the "login" page
    And a dialog opens
    Then it fails
`,
  'locators/login.yaml': `open: /login
ready: go
elements:
  password: { id: password, secret: true }
  go: { id: go }
  welcome: { id: welcome, timeout: 300ms }
  never: { id: never }
methods:
  sign in:
    with: [password]
    steps:
      - I fill "password" with "<password>"
      - I tap "go"
      - I see the text "Sent"
`,
  'step-definitions/steps.cjs': `const { Before, When } = require('trellis-bdd')
When('I log in', async function () {
  await this.pages.login.do('sign in', ['open', 'sesame', 7].join('-'))
  await this.pages.login.elements.welcome.tap()
})
When('it fails', () => { throw new Error('The first error') })
When('{int} ms pass', (ms) => new Promise((resolve) => setTimeout(resolve, ms)))
When('I move to the {word} tab', async function (which) {
  this.first ??= await this.driver.getWindowHandle()
  const other = await this.driver.waitUntil(async () => (await this.driver.getWindowHandles()).find((each) => each !== this.first))
  await this.driver.switchToWindow(which === 'first' ? this.first : other)
  await this.pages.login.elements.never.isVisible()
})
When('I run out of time', { timeout: 300 }, function () { return this.pages.login.elements.never.tap() })
When('a dialog opens', async function () {
  await this.driver.executeScript('setTimeout(() => alert("Hello"))', [])
  await this.driver.waitUntil(() => this.driver.getAlertText().catch(() => false))
})
Before({ tags: '@hook', name: 'Prepare' }, async function () {
  await this.pages.login.open()
  await this.pages.login.elements.welcome.tap()
})
Before({ tags: '@socket' }, function () { if (this.driver.requestedCapabilities['trellis:devtools'] === false) return 'skipped' })
`,
  'profiles/socket.yaml': `platform: web\nbaseUrl: ${site}\ntimeout: 30s\nvideo: on\n`,
  'profiles/plain.yaml': `extends: socket
video: always
server: http://127.0.0.1:\${port.driver}
capabilities: { 'trellis:devtools': false }
start:
  - run: chromedriver --port=\${port.driver}
    ready: http://127.0.0.1:\${port.driver}/status
`,
  'profiles/off.yaml': 'extends: socket\nvideo: off\n',
}

test('failures in a browser', needsFfmpeg, async (t) => {
  const root = makeSuite(files)
  const run = await trellis(
    root,
    'run --on socket --on plain --parallel 1 --retry 1 --retry-tag-filter @again'.split(' '),
  )
  assert.equal(run.code, 1, run.output)
  const only = (profile, name) => attempts(root, profile, name)[0]

  for (const profile of ['socket', 'plain']) {
    await t.test(
      `${profile}: the console has this scenario's messages, errors and failed requests, and no secret`,
      () => {
        const log = only(profile, 'Log-in').text('Browser console')
        assert.match(log, /^[\d:.]{12} (log|info) .*styled/m)
        assert.match(log, /typed"? "?\*\*\*/)
        assert.match(log, /error .*(404.*\/missing|\/missing.*404)/)
        assert.match(log, /error .*Uncaught.* ReferenceError: boom is not defined/)
        assert.doesNotMatch(log, /earlier|ope|Trellis/)
      },
    )

    await t.test(`${profile}: what cannot be had is noted, and the error stays`, () => {
      const { statusDetails, text } = only(profile, 'Dialog')
      assert.match(statusDetails.message, /The first error/)
      assert.match(text('Log'), /No screenshot: .*alert[^]*No page source: /)
    })
  }

  await t.test('the console is worded as the browser would, and is bounded', () => {
    assert.match(only('socket', 'Log-in').text('Browser console'), / styled <b>text<\/b> \{total: 12\} \[1, 2\]\n/)
    const lines = only('socket', 'Flood').text('Browser console').trim().split('\n')
    assert.deepEqual([lines.length, lines[0]], [2001, '[500 earlier lines are left out]'])
    assert.match(lines.at(-1), / line 2500$/)
  })

  await t.test('each action is a nested step, with how long it waited', () => {
    const result = only('socket', 'Log-in')
    assert.deepEqual(outline(result), [
      'Given I open the "login" page: passed',
      '  open login: passed',
      '  look for login.go: passed',
      'When I log in: failed',
      '  login.do(): passed',
      '    I fill "password" with "<password>": passed',
      '    I tap "go": passed',
      '    I see the text "Sent": passed',
      '  login.welcome.tap(): failed',
    ])
    const { start, stop, parameters, statusDetails } = result.failed.steps.at(-1)
    assert.ok(result.failed.start <= start && start + 300 <= stop && stop <= result.failed.stop)
    assert.match(parameters[0].value, /^([3-9]\d\dms|[\d.]+s), \d+ looks$/)
    assert.equal(statusDetails.message, 'login.welcome did not appear within 300ms')
  })

  await t.test('a hook that fails, a step that times out, and each attempt have their evidence', () => {
    const [hook, ...tries] = [only('socket', 'Hook'), ...attempts(root, 'socket', 'Timeout')]
    assert.deepEqual(
      [hook, ...tries].map(({ failed }) => [failed.name, outline(failed).at(-1)]),
      [
        ['Prepare', 'login.welcome.tap(): failed'],
        ...Array(2).fill(['When I run out of time', 'login.never.tap(): broken']),
      ],
    )
    for (const { names, text } of [hook, ...tries]) {
      assert.deepEqual(names, ['Screenshot', 'Page source', 'Browser console', 'Video'])
      assert.equal(text('Browser console').match(/styled/g).length, 1)
    }
  })

  await t.test('the video follows the tabs, and is as long as what it shows', () => {
    const { file, steps, failed } = only('socket', 'Tabs')
    const { format, seconds, colours } = watch(file('Video'))
    assert.equal(format, 'h264 yuv420p')
    assert.deepEqual(
      colours.filter((colour) => colour !== 'other').filter((colour, index, all) => colour !== all[index - 1]),
      ['red', 'blue', 'red'],
    )
    assert.ok(seconds >= 3 && seconds <= (failed.stop - steps[0].start) / 1000 + 3, `${seconds} s`)
  })

  await t.test('a pass keeps its video only with "always", and nothing else', () => {
    assert.deepEqual(only('socket', 'Earlier').names, [])
    const { names, file } = only('plain', 'Earlier')
    assert.deepEqual(names, ['Video (a screenshot after each step)'])
    assert.equal(watch(file(names[0])).format, 'h264 yuv420p')
  })
})

test('without video, a pass sends only what has a new tab tell of its console', async () => {
  const { code, output } = await trellis(
    makeSuite(files),
    'run --on off --tags @passes --repeat 2 --verbose'.split(' '),
  )
  assert.equal(code, 0, output)
  assert.deepEqual(output.match(/(Runtime|Log)\.enable|screen(cast|shot)|\/log\b|IsolateId/gi).sort(), [
    'Log.enable',
    'Runtime.enable',
  ])
})
