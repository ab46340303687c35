// `trellis init --ci`, and the commands of the workflow that it writes.
import assert from 'node:assert/strict'
import { cpSync, existsSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { load } from 'js-yaml'
import { withRun } from '../../dist/report/history/model.js'
import { HistoryStore } from '../../dist/report/history/store.js'
import { findExecutable } from '../../dist/system/executables.js'
import { hooks, laptop, mailServer } from '../alarms/stand-ins.mjs'
import { idleProfile } from '../editor/driver.mjs'
import { makeSuite, repository, startProgram, trellis } from '../harness/suite.mjs'

const file = '.github/workflows/trellis.yml'
const read = (...path) => readFileSync(join(...path), 'utf8')

test("the repository's workflow is the one that the example gets", async () => {
  const root = makeSuite({ '.git/HEAD': '' })
  const { output } = await trellis(root, ['init', '--ci', '--no-install'])
  assert.match(output, /npm install .*allure(-commandline)?@.*android-apidemos@/)
  assert.equal(read(root, file), read(repository, file))
})

test("a suite's own tiers are used, and its files are kept", async () => {
  const files = { '.git/HEAD': '', 'profiles/pixel 8.yaml': 'platform: android', 'cucumber.js': 'exports.smoke = {}' }
  const root = makeSuite(files)
  const { output } = await trellis(root, ['init', '--ci', '--no-install'])
  assert.match(output, /no tier "pull-request", so the workflow runs "smoke"[^]*no tier "nightly"/)
  assert.deepEqual([read(root, 'cucumber.js'), existsSync(join(root, 'features'))], [files['cucumber.js'], false])
  assert.deepEqual(load(read(root, file)).jobs.test.strategy.matrix.include, [
    { name: 'emulator', os: 'ubuntu-latest', arguments: "--on 'pixel 8'" },
  ])
})

test('phones at a cloud get its credentials, and no emulator, Mac or Appium', async () => {
  const root = makeSuite({
    '.git/HEAD': '',
    'profiles/android.yaml': 'platform: android\nserver: saucelabs\ncapabilities: { app: "${APP}" }',
    'profiles/ios.yaml': 'extends: android\nplatform: ios',
  })
  const { output } = await trellis(root, ['init', '--ci', '--no-install'])
  const { env, strategy } = load(read(root, file)).jobs.test
  assert.deepEqual(Object.keys(env), ['APP', 'SAUCE_USERNAME', 'SAUCE_ACCESS_KEY'])
  assert.deepEqual(
    strategy.matrix.include.map(({ name, os }) => `${name} ${os}`),
    ['android ubuntu-latest', 'ios ubuntu-latest'],
  )
  assert.doesNotMatch(output + read(root, file), /appium|android-emulator-runner/)
})

test('a suite under Yarn is never started with npx', async () => {
  const root = makeSuite({ '.git/HEAD': '', 'yarn.lock': '' })
  const { output } = await trellis(root, ['init', '--web', 'http://127.0.0.1:9/', '--ci', '--no-install'])
  assert.match(output, /^ {2}yarn trellis run$/m)
  assert.doesNotMatch(output + read(root, file), /npx|npm run/)
})

const actionlint = process.env.ACTIONLINT ?? findExecutable(['actionlint'])

test('each kind of workflow passes actionlint', { skip: !actionlint && 'it needs actionlint' }, async () => {
  const cloud = 'platform: android\nserver: browserstack\ncapabilities: { app: "${APP}" }'
  for (const [folder, files] of [
    ['.', {}],
    ['.', { 'profiles/android.yaml': cloud, 'yarn.lock': '' }],
    [
      'e 2e',
      {
        'e 2e/profiles/a b.yaml': 'platform: android',
        'e 2e/profiles/ios.yaml': 'platform: ios',
        'pnpm-lock.yaml': '',
      },
    ],
  ]) {
    const top = makeSuite({ '.git/HEAD': '' }, files)
    assert.equal((await trellis(join(top, folder), ['init', '--ci', '--no-install'])).code, 0)
    const { code, output } = await startProgram(top, [actionlint, file]).ended
    assert.equal(code, 0, output)
  }
})

test(
  "the workflow's commands, in order, give one summary and one alarm",
  { skip: process.platform === 'win32' },
  async () => {
    const { posts, base } = await hooks({ a: [] })
    const [roomy, tight] = [await mailServer(), await mailServer({ size: 100_000 })]
    const mailbox = ({ port }) => `{ email: qa@example.com, smtp: 'smtp://127.0.0.1:${port}', attach: true }`
    const profile = await idleProfile()
    const secrets = { HOOK: `${base}a`, GRID: /server: (.*)/.exec(profile)[1] }
    const top = makeSuite({
      '.git/HEAD': '',
      'e2e/profiles/web.yaml': profile.replace(secrets.GRID, '${GRID}'),
      'e2e/profiles/android.yaml': 'platform: android',
      'e2e/features/shop.feature': 'Feature: Shop\n  Scenario: Pay\n    Then it is paid\n',
      'e2e/step-definitions/shop.cjs': "require('trellis-bdd').Then('it is paid', () => { throw new Error('No') })",
      'e2e/trellis.yaml': `alarms: [{ webhook: '\${HOOK}', tiers: nightly }, ${mailbox(roomy)}, ${mailbox(tight)}]`,
    })
    const root = join(top, 'e2e')
    assert.equal((await trellis(root, ['init', '--ci', '--no-install'])).code, 0)
    const { jobs, defaults } = load(read(top, file))
    assert.equal(defaults.run['working-directory'], 'e2e')
    const job = jobs.test.strategy.matrix.include.find(({ name }) => name === 'browser')

    const codes = []
    const github = { CI: 'true', GITHUB_ACTIONS: 'true', GITHUB_REPOSITORY: 'a/b', GITHUB_RUN_ID: '7', TIER: 'nightly' }
    const runCommands = async ({ steps, env }) => {
      for (const step of steps.filter(({ run }) => run?.includes('trellis'))) {
        const given = Object.entries({ ...env, ...step.env }).map(([name, value]) => [name, secrets[name] ?? value])
        const line = step.run
          .replace('npx trellis', `"${process.execPath}" "$REPOSITORY/bin/trellis.js"`)
          .replace('${{ matrix.arguments }}', job.arguments)
          .replace(/\$\{\{ env\.(\w+) }}/g, (_, name) => env[name] ?? '')
        const all = { ...laptop, ...github, GITHUB_STEP_SUMMARY: join(top, 'summary.md'), ...Object.fromEntries(given) }
        codes.push((await startProgram(root, ['bash', '-ec', line], all).ended).code)
      }
    }
    await runCommands(jobs.test)
    // The emulator's job has died, and the last job is on another machine.
    const [upload, download] = [
      jobs.test.steps.at(-1),
      jobs.report.steps.find((step) => step.with?.name === 'results-browser'),
    ]
    cpSync(join(top, upload.with.path), join(top, download.with.path), { recursive: true })
    for (const folder of ['reports', '.trellis-history']) rmSync(join(root, folder), { recursive: true })
    const night = {
      id: 'a',
      parts: ['a'],
      at: 0,
      duration: 1,
      outcome: 'passed',
      selection: '',
      categories: {},
      retries: 0,
    }
    await new HistoryStore(root).update((none) =>
      withRun(none, { ...night, statuses: { passed: 1, failed: 0 } }, new Map()),
    )
    await runCommands(jobs.report)

    assert.deepEqual(codes, [1, 0, 0, 0])
    assert.match(
      read(top, 'summary.md'),
      /^## ❌ e2e nightly: 1 new failure[^]*No result came from parts\/emulator[^]*Pay \(web\)/,
    )
    assert.deepEqual(
      posts.a.map(({ body }) => [body.title, body.reportUrl]),
      [['e2e nightly: 1 new failure', 'https://github.com/a/b/actions/runs/7']],
    )
    assert.ok(roomy.mails[0].attachments[0].content.equals(readFileSync(join(root, 'reports/allure-report.html'))))
    const page = read(root, 'reports/allure-report.html')
    const [, trend] = /widgets\/history-trend\.json['"]\s*,\s*['"]([^'"]+)/.exec(page)
    assert.deepEqual(
      JSON.parse(atob(trend)).map(({ data }) => data.failed),
      [1, 0],
    )
    assert.match(tight.mails[0].text, /The report is not attached: the mail server refused it/)
    const [report, cache] = ['upload-artifact', 'cache/save'].map((action) =>
      jobs.report.steps.find(({ uses }) => uses?.includes(action)),
    )
    for (const path of [report.with.path, cache.with.path.split('\n')[0]]) assert.ok(existsSync(join(top, path)), path)
  },
)
