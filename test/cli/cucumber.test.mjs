// Cucumber's flags, hooks and step arguments, as its users know them.
import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { DOMParser } from '@xmldom/xmldom'
import { serve } from '../harness/site.mjs'
import { allureResults, makeSuite, messages, trellis } from '../harness/suite.mjs'
import { verifyScenarios } from '../harness/verdicts.mjs'

const taps = []
const site = await serve({
  '/': `<button id="b" onclick="fetch('/tap' + location.search)">Go</button><input id="f"><p id="p">Hello</p><p id="row-Gum">Gum</p>`,
  '/tap': (request, response) => response.end(String(taps.push(request.url.slice(5)))),
})
const base = {
  'profiles/web.yaml': `platform: web\nbaseUrl: ${site}`,
  'locators/home.yaml': `elements:
  button: { id: b }
  field: { id: f }
  line: { id: p }
  row: { id: 'row-{name}', timeout: 200ms }
  gone: { id: gone, timeout: 200ms }
methods:
  say:
    with: [words]
    steps:
      - I note "<words>"
      - I fill "field" with "<words>"
`,
}

test("a suite's code", async (t) => {
  const root = makeSuite(base, {
    'package.json': '{ "type": "module" }',
    'pages/shared/home.ts': `import { Page } from 'trellis-bdd'
export default class extends Page<'home'> {
  async press(): Promise<void> { await this.elements.button.tap() }
  where(): string { return 'shared' }
}`,
    'pages/web/home.ts':
      "import Home from '../shared/home.js'\nexport default class extends Home { override where(): string { return 'web' } }",
    'step-definitions/steps.ts': `import { setTimeout as sleep } from 'node:timers/promises'
import { Given } from '@cucumber/cucumber'
import { After, Before, browser, type DataTable, defineParameterType, expect, setWorldConstructor, Then, When, World } from 'trellis-bdd'

setWorldConstructor(class extends World { notes: string[] = [] })
defineParameterType({ name: 'colour', regexp: /red/, transformer: (name) => name.toUpperCase() })
Before({ tags: '@hooked' }, async function () { this.notes.push(await this.pages.home.elements.line.text()) })
After({ tags: '@hooked' }, async function () { this.attach(await this.driver.getUrl(), 'text/plain') })
Given('I note {string}', function (text: string) { this.notes.push(text) })
Given('I note {colour} later', function (colour: string, done: () => void) { setTimeout(() => done(void this.notes.push(colour))) })
Given('I note the table', function (table: DataTable) { this.notes.push(table.hashes()[0].a) })
Given('I note the doc string', function (text: string) { this.notes.push(text) })
Given('I note both', function (text: string, table: DataTable) { this.notes.push(text, table.raw()[0][0]) })
Given('I note the rest', function () { this.notes.push(this.parameters.user, this.pages.home.where(), process.env.FROM_FILE) })
Then(/^the notes are (.*)$/, function (notes: string) { expect(this.notes.join()).to.equal(notes) })
When(/^I tap "mine"$/, function () { this.notes.push('own') })

When('I forget an action', function () { this.pages.home.elements.button.tap() })
When('I forget an assertion', async function () { expect(this.pages.home.elements.line).to.have.text('Hello'); await sleep(700) })
When('I forget a method', async function () { this.pages.home.press() })
When('I forget in a loop', async function () { ['a'].forEach(async (text) => { await this.pages.home.elements.field.fill(text) }) })
When('I assert on a handle', function () { expect(this.pages.home.elements.gone).to.exist })
When('I assert on an element of the driver', async function () { await expect(await this.driver.$('#none')).to.exist })
When('I assert on a command', function () { expect(Promise.resolve(false)).to.be.ok })
When('I give a getter a value', async function () { await (browser.url as (to: string) => Promise<string>)('/other') })
When('I assert as in Jest', function () { (expect(1) as any).toEqual(1) })
When('I misuse the driver', async function () { await this.driver.execute(42 as never) })
When('I wait with the driver', async function () { await this.driver.$('#none').waitForExist({ timeout: 100 }) })
When('I assert what is false', function () { expect('3 visible matches after filtering').to.equal('') })
When('I fill in nothing', async function () { await this.pages.home.elements.field.fill(this.nothing) })
When('I catch a failure', async function () { await this.pages.home.elements.gone.tap().catch(() => this.notes.push('caught')) })
When('I tap too late', { timeout: 100 }, async function () { await sleep(400); await this.pages.home.elements.button.tap() })
When('I click too late', { timeout: 100 }, async function () { await sleep(400); await this.driver.$('#b').click() })
After({ tags: '@lingers' }, () => sleep(1200))
When('I forget a command', function () { this.driver.$('#b').click() })
When('I forget the call', async function () { await expect(this.pages.home.elements.line).to.have.text })
When('I am not done', () => 'pending')
`,
    '.env': 'FROM_FILE=file',
    'features/code.feature': `Feature: Code
  @hooked
  Scenario: Hooks, arguments and parameters
    Given I note red later
    And I note the table
      | a |
      | 1 |
    And I note the doc string
      """
      2
      """
    And I note both
      """
      3
      """
      | 4 |
    And I note the rest
    And I catch a failure
    Then the notes are Hello,RED,1,2,3,4,Ada,web,file,caught

  Scenario: A suite's own step wins, and a method may use one
    When I tap "mine"
    And I do "home.say" with "so"
    Then the notes are own,so
    And "field" has the value "so"

  Scenario Outline: A quote in a cell stays text
    When I fill "field" with "<text>"
    Then "field" has the value "Bob's 5\\" phone"
    Examples:
      | text           |
      | Bob's 5" phone |

  Scenario Outline: A forgotten await
    Fails with: did not wait for .*(button.tap|home.line|home.press|field.fill|this.driver)
    Given I open "/?forgotten"
    When I forget <what>
    Examples:
      | what         |
      | an action    |
      | an assertion |
      | a method     |
      | in a loop    |
      | a command    |
      | the call     |

  Scenario: An assertion that cannot fail
    Fails with: does not look at the screen
    When I assert on a handle

  Scenario: An assertion on an element of the driver
    Fails with: whatever the screen shows.*isExisting
    When I assert on an element of the driver

  Scenario: An assertion on a promise
    Fails with: Put "await" in front
    When I assert on a command

  Scenario: A value that would be ignored
    Fails with: browser.url\\(\\) takes no value.*app.open
    When I give a getter a value

  Scenario Outline: Who is to blame: <what>
    Fails with: .
    When I <what>
    Examples:
      | what                 |
      | assert as in Jest    |
      | misuse the driver    |
      | wait with the driver |
      | assert what is false |
      | tap "row(Rum)"       |

  Scenario: Text that is not there
    Fails with: Expected text, and got undefined
    When I fill in nothing

  @lingers
  Scenario Outline: A step that timed out
    Fails with: timed out
    Given I open "/?late"
    When I <act> too late
    Examples:
      | act   |
      | tap   |
      | click |

  Scenario: A pending step
    Fails with: pending
    When I am not done

  Scenario: A tap that is in time
    Given I open "/?timely"
    When I tap "button"
    Then I see "line"
`,
  })
  const { results, stdout } = await verifyScenarios(t, root, ['--world-parameters', '{"user":"Ada"}'])
  const { failures } = JSON.parse(readFileSync(join(root, 'reports/summary.json'), 'utf8'))
  const blamed = ['as in Jest', 'misuse', 'forget a command', 'wait with', 'what is false', 'row(Rum)'].map(
    (words) => failures.find(({ step }) => step.includes(words)).category,
  )
  assert.deepEqual(blamed, ['test defect', 'test defect', 'test defect', 'unknown', 'app defect', 'app defect'])
  assert.deepEqual(taps, ['timely'], 'a step that is over sends nothing more')
  assert.equal(results[0].steps.at(-1).attachments.length, 1)
  assert.match(stdout, /did not wait for home.button.tap\(\)[^✗]*at step-definitions\/steps.ts:18:/)
})

const flaky = {
  'step-definitions/steps.js': `const { Then } = require('trellis-bdd')
let tries = 0
Then('it works the second time', function () { if (++tries === 1) throw new Error('not <yet> ]]> \\u0007') })
Then('it throws later', () => void process.once('SIGUSR2', () => { throw new Error('too late') }))
require('trellis-bdd').AfterAll(() => void setImmediate(() => process.emit('SIGUSR2')))
Then('it is skipped', () => 'skipped')
Then('it leaves', () => process.exit(0))
`,
  'features/a.feature': `Feature: A <b>
  Scenario: Flaky
    Then it works the second time
  Scenario: Sound
    Then I see "line"
  Scenario: Skipped
    Then it is skipped
  Scenario: Leaves
    Then it leaves
`,
}

test('--retry shows a pass on retry as flaky, and --format adds formatters', async () => {
  const root = makeSuite(base, flaky)
  const run = await trellis(root, [
    'run',
    '--name',
    'Flaky|Sound',
    '--retry',
    '1',
    '--format',
    'json',
    '--format',
    'summary:out/summary.txt',
  ])
  assert.equal(run.code, 0, run.output)
  assert.match(run.stderr, /tried again[^]*flaky: passed on attempt 2[^]*2 passed \(1 flaky\)/)
  assert.deepEqual(
    JSON.parse(run.stdout)[0].elements.map(({ name }) => name),
    ['Flaky', 'Sound'],
  )
  assert.match(readFileSync(join(root, 'out/summary.txt'), 'utf8'), /2 scenarios \(2 passed\)/)
  const [first, second] = allureResults(root)
  assert.deepEqual([first.status, second.status, first.historyId], ['failed', 'passed', second.historyId])
})

test('--fail-fast skips the rest, and the reports hold nothing of an earlier run', async () => {
  const root = makeSuite(base, flaky, { 'reports/allure-results/old-result.json': '{}', 'reports/mine.txt': 'kept' })
  const run = await trellis(root, ['run', '--fail-fast'])
  assert.equal(run.code, 1, run.output)
  assert.deepEqual(
    allureResults(root).map(({ status }) => status),
    ['failed', 'skipped', 'skipped', 'skipped'],
  )
  assert.equal(messages(root).at(-1).testRunFinished.success, false)
  assert.equal(readFileSync(join(root, 'reports/mine.txt'), 'utf8'), 'kept')
  const junit = new DOMParser().parseFromString(readFileSync(join(root, 'reports/junit.xml'), 'utf8'), 'text/xml')
  assert.deepEqual(
    ['tests', 'failures', 'skipped'].map((name) => junit.documentElement.getAttribute(name)),
    ['4', '1', '3'],
  )
  assert.equal(junit.getElementsByTagName('failure')[0].getAttribute('message'), 'not <yet> ]]> \\u0007')
  assert.ok(!run.output.includes('\u0007'))
})

test('a run in which nothing was tested is not green', async () => {
  const root = makeSuite(base, flaky)
  assert.equal((await trellis(root, ['run', '--name', 'Skipped'])).code, 2)
  assert.equal((await trellis(root, ['run', '--name', 'Leaves'])).code, 1)
})

test('an error that is thrown when no step runs fails the run, with its line', async () => {
  const late = { 'features/a.feature': 'Feature: A\n  Scenario: Late\n    Then it throws later\n' }
  const run = await trellis(makeSuite(base, flaky, late), ['run'])
  assert.equal(run.code, 1, run.output)
  assert.match(run.stdout, /step-definitions\/steps.js:4:\d+[^]*too late/)
})

test('a BeforeAll hook that fails is a failure, and every scenario is still in the reports', async () => {
  const root = makeSuite(base, flaky, {
    'step-definitions/all.js': "require('trellis-bdd').BeforeAll(() => { throw new Error('no seed data') })",
  })
  const run = await trellis(root, ['run'])
  assert.equal(run.code, 1, run.output)
  assert.match(run.output, /no seed data/)
  assert.equal(allureResults(root).length, 4)
})
