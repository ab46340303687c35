// What a person sees: the status line in a real terminal, plain lines elsewhere, the help and --verbose.
import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { setTimeout as sleep } from 'node:timers/promises'
import { Progress } from '../../dist/report/terminal/progress.js'
import { idleProfile } from '../editor/driver.mjs'
import { serve } from '../harness/site.mjs'
import { makeSuite, repository, startProgram, trellis } from '../harness/suite.mjs'

const needsTmux = { skip: spawnSync('tmux', ['-V']).error && 'tmux is not installed' }

const steps = `const { When } = require('trellis-bdd')
const { existsSync } = require('node:fs')
const { setTimeout: sleep } = require('node:timers/promises')
When('I talk', async function () {
  console.log('out')
  console.error('err')
  process.stdout.write('half ')
  await sleep(300)
  process.stdout.write('and half\\n')
})
When('I am let go', async function () {
  while (!existsSync('go')) await sleep(20)
})
`
const feature = 'Feature: A\n  Scenario: One\n    When I talk\n  Scenario: Two\n    When I am let go\n'
const suiteOf = (profile, more = {}) =>
  makeSuite({ 'features/a.feature': feature, 'step-definitions/a.cjs': steps, 'profiles/web.yaml': profile }, more)

/** Runs Trellis in a terminal of its own. */
function inTerminal(context, root, args, { columns = 100, env = [] } = {}) {
  const tmux = (...words) =>
    spawnSync('tmux', ['-u', '-f', '/dev/null', '-S', join(root, 'tmux'), ...words], { encoding: 'utf8' }).stdout
  const program = [process.execPath, join(repository, 'bin/trellis.js'), 'run', ...args]
  const clean = ['env', '-u', 'CI', '-u', 'NO_COLOR', '-u', 'FORCE_COLOR', '-u', 'GITHUB_ACTIONS', ...env]
  tmux('new', '-d', '-c', root, '-x', `${columns}`, '-y', '40', ...clean, 'sh', '-c', '"$@"; read _', 'sh', ...program)
  context.after(() => tmux('kill-session'))
  const screen = (...flags) =>
    tmux('capture-pane', '-p', '-J', ...flags)
      .replace(/ +$/gm, '')
      .trimEnd()
  const shows = async (pattern) => {
    for (const end = Date.now() + 90_000; Date.now() < end; await sleep(50)) {
      const now = screen()
      if (pattern.test(now)) return now
    }
    assert.fail(`It never showed ${pattern}:\n${screen()}`)
  }
  return { shows, coloured: () => screen('-e').includes('\x1b[') }
}

const finished =
  /^Running 2 scenarios on web\n\nout\nerr\nhalf and half\n✓ One \(web\) +\S+\n✓ Two \(web\) +\S+\n\n(Slowest steps\n(.+\n)+\n)?2 scenarios: 2 passed in .+\nReports: reports\/$/

for (const [where, args, options] of [
  ['in one process', [], {}],
  ['from workers, with NO_COLOR', ['--parallel', '2'], { env: ['NO_COLOR=1'] }],
]) {
  test(`the status line tells what is happening, and leaves no trace among output ${where}`, needsTmux, async (t) => {
    let allow
    const root = suiteOf(await idleProfile(new Promise((resolve) => (allow = resolve))))
    const { shows, coloured } = inTerminal(t, root, args, options)
    await shows(/^Running 2 scenarios on web\n\n0\/2 done · [\dms ]+ · waiting for a session on web$/)
    allow()
    await shows(/✓ One.*\n1\/2 done · [\dms ]+ · (about .+ left|nearly there)$/)
    assert.equal(coloured(), !options.env)
    writeFileSync(join(root, 'go'), '')
    assert.match(await shows(/Reports:/), finished)
  })
}

test('a narrow terminal cuts the status line', needsTmux, async (t) => {
  let allow
  const root = suiteOf(await idleProfile(new Promise((resolve) => (allow = resolve))), { go: '' })
  const { shows } = inTerminal(t, root, [], { columns: 28 })
  await shows(/0\/2 done.*wait/)
  allow()
  assert.match(await shows(/Reports:/), finished)
})

test('there is no status line in CI, even on a terminal', needsTmux, async (t) => {
  const root = suiteOf(await idleProfile())
  const { shows } = inTerminal(t, root, [], { env: ['CI=true'] })
  await shows(/✓ One/)
  await sleep(400)
  assert.doesNotMatch(await shows(/✓ One/), /done/)
  writeFileSync(join(root, 'go'), '')
  await shows(/Reports:/)
})

test('a pipe gets plain lines, and warnings after the first', async () => {
  const root = suiteOf(await idleProfile(), { go: '', 'locators/empty.yaml': '' })
  const program = [process.execPath, join(repository, 'bin/trellis.js')].map((word) => `"${word}"`).join(' ')
  const { stdout } = await startProgram(root, [`${program} run 2>&1`], {}, { shell: true }).ended
  assert.match(stdout, /^Running 2 scenarios on web\n\nlocators\/empty.yaml:1:1\n +Warning: .*2 passed/s)
  assert.doesNotMatch(stdout, /[^\P{Cc}\n]|done/u)
})

test('the time left follows the slowest profile, and leaves out the wait for a session', () => {
  const profiles = new Map([
    ['web', { scenarios: 9, slots: 2 }],
    ['ios', { scenarios: 4, slots: 1 }],
  ])
  const after = (workers, now) => {
    const progress = new Progress({ profiles, workers, waitingFor: () => [] }, 0)
    assert.equal(progress.describe(2000), '0/13 done · 2s')
    progress.add({ profile: 'web', status: 'failed', start: 0, stop: 3000, steps: [{ stop: 1000 }] })
    progress.add({ profile: 'ios', status: 'passed', start: 0, stop: 50_000, steps: [{ stop: 40_000 }] })
    return progress.describe(now)
  }
  assert.equal(after(3, 50_000), '2/13 done · 1 failed · 50s · about 30s left')
  assert.match(after(3, 54_000), /about 26s left/)
  assert.match(after(3, 500_000), /about 20s left/)
  assert.match(after(1, 50_000), /about 46s left/)
})

test('every command has examples, which use only its own flags', async () => {
  const names = (await trellis(repository, ['--help'])).stdout.match(/(?<=^ {2})[a-z-]+/gm)
  assert.ok(names.includes('run') && names.includes('generate'))
  for (const name of names) {
    const { code, stdout } = await trellis(repository, [name, '--help'])
    const [flags, examples] = stdout.split('\nExamples:\n')
    assert.equal(code, 0)
    assert.ok(examples.startsWith(`  trellis ${name}`), stdout)
    for (const flag of examples.match(/ --[a-z-]+/g) ?? []) assert.ok(flags.includes(`${flag} `), `${name}${flag}`)
  }
})

test('--verbose shows the requests of the main process and of workers, and no secret', async () => {
  const site = await serve({ '/': '<input id="name">' })
  const scenario = (name) => `  Scenario: ${name}
    Given I open "/?token=hush"
    When I fill "form.name" with "hush"
    And I type "hush" into "form.name"
    And I use the driver
`
  const root = makeSuite({
    'features/a.feature': `Feature: A\n${scenario('One')}${scenario('Two')}`,
    'locators/form.yaml': 'elements:\n  name: { id: name }',
    'profiles/web.yaml': `platform: web\ntimeout: 60s\nbaseUrl: ${site}\ncapabilities: { 'cloud:options': { key: hush } }`,
    'step-definitions/a.cjs': `require('trellis-bdd').When('I use the driver', async function () {
      await this.driver.findElement('css selector', '#absent').catch(() => {})
      await this.driver.executeScript('document.title = "hush"', ['hush'])
      await this.driver.addCookie({ name: 'a', value: 'hush' })
    })`,
  })
  const { code, stderr, output } = await trellis(root, ['run', '--verbose', '--parallel', '2'])
  assert.equal(code, 0, output)
  const count = (line) => stderr.match(new RegExp(`^ {2}${line}$`, 'gm'))?.length
  const session = '\\d+ms +POST /session/\\w{8}'
  assert.equal(count('200 \\d+ms +POST /session'), 2, stderr)
  assert.equal(count('200 \\d+ms +DELETE /session/\\w{8}'), 2, stderr)
  assert.equal(count(`ok \\d+ms +DevTools Page.navigate ${site}\\?…`), 2, stderr)
  assert.equal(count(`ok ${session}/element css selector #absent`), 2, stderr)
  assert.equal(count(`ok ${session}/execute/sync document.title = …`), 2, stderr)
  assert.ok(count('ok \\d+ms +DevTools Runtime.evaluate look\\(…\\)') >= 2, stderr)
  assert.ok(!output.includes('hush'), output)
})

test("--verbose keeps a server's credentials to itself, wherever its URL has them", async () => {
  const profile = (await idleProfile()).replace(/http:\/\/(.*)\//, 'http://user:hush@$1/v0/hush/wd/hub')
  const { code, output } = await trellis(suiteOf(profile, { go: '' }), ['run', '--verbose'])
  assert.equal(code, 0, output)
  assert.match(output, /^ {2}200 \d+ms +POST \/session$/m)
  assert.ok(!output.includes('hush') && !output.includes(btoa('user:hush')), output)
})
