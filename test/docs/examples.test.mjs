// The manual's examples do what it says: the guide's suite is built page by page from nothing, and run.
import assert from 'node:assert/strict'
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { test } from 'node:test'
import { exampleSuite } from '../harness/example.mjs'
import { allureResults, makeSuite, repository, startProgram, trellis } from '../harness/suite.mjs'
import { filesOf, read } from './reading.mjs'

const guide = (...names) => filesOf(...names.map((name) => `docs/guide/${name}.md`))
const webPages = ['first-scenario', 'locators', 'steps-and-page-objects', 'data', 'moving-over']
const password = { LEARNER_PASSWORD: 'correct-horse' }

test("the guide's suite passes on the web after each page", async () => {
  const root = installedSuite({})
  for (const page of webPages) {
    const files = guide(page)
    for (const [file, text] of Object.entries(files)) {
      mkdirSync(dirname(join(root, file)), { recursive: true })
      writeFileSync(join(root, file), text)
    }
    await passes(root, files, ['--on', 'web'], 1)
  }
  // It keeps the reader's files, and adds the tsconfig.json that the reader got on the first page.
  const init = await trellis(root, ['init', '--web', 'http://127.0.0.1:3000', '--no-install'])
  assert.equal(init.code, 0, init.output)
  const tsc = await startProgram(root, [process.execPath, join(repository, 'node_modules/typescript/bin/tsc')]).ended
  assert.equal(tsc.code, 0, tsc.output)
})

test('the page on phones runs one scenario on all three platforms', async () => {
  const root = installedSuite(guide(...webPages, 'phones'))
  for (const file of ['profiles/android.yaml', 'profiles/ios.yaml']) cpSync(join(repository, file), join(root, file))
  symlinkSync(join(repository, 'demo'), join(root, 'demo'), 'junction')
  // The suite's earlier scenarios must not become mistakes when it gains the profiles.
  const check = await trellis(root, ['check'], password)
  assert.equal(check.code, 0, check.output)
  await passes(root, guide('phones'), [], 3)
})

test('the page on failures shows what its scenario prints', async () => {
  const run = await trellis(installedSuite(guide('first-scenario', 'failures')), ['run', 'features/broken.feature'])
  assert.equal(run.code, 1, run.output)
  const [, shown] = /^```text\n([^]*?)^```/m.exec(read('docs/guide/failures.md'))
  for (const part of shown.split(/\n|…/)) assert.ok(run.output.includes(part), `No "${part}" in:\n${run.output}`)
})

test('the page on nightly runs gives a workflow, a tier and an alarm', async () => {
  const root = installedSuite(guide('first-scenario', 'nightly-ci'))
  const commands = [
    ['init', '--ci', '--no-install'],
    ['run', '--profile', 'nightly', '--no-alarms'],
    ['alarm', '--markdown'],
  ]
  for (const command of commands) {
    const run = await trellis(root, command)
    assert.equal(run.code, 0, run.output)
  }
  const workflow = readFileSync(join(root, '.github/workflows/trellis.yml'), 'utf8')
  for (const part of ['secrets.LEARNER_PASSWORD', 'secrets.SLACK_WEBHOOK']) assert.ok(workflow.includes(part), part)
})

test('the Chinese quick start and the reference run beside the example suite', async () => {
  const reference = ['locators', 'profiles', 'code'].map((name) => `docs/reference/${name}.md`)
  const files = filesOf('docs/guide/quick-start.zh.md', ...reference)
  const root = exampleSuite(files)
  const check = await trellis(root, ['check'])
  assert.equal(check.code, 0, check.output)
  await passes(root, files, ['--on', 'web'], 1)
})

/** A folder in which the package is installed. */
function installedSuite(files) {
  const root = makeSuite({ 'package.json': '{}' }, files)
  mkdirSync(join(root, 'node_modules'))
  symlinkSync(repository, join(root, 'node_modules/trellis-bdd'), 'junction')
  return root
}

/** Runs the features among `files`, each scenario `times`. */
async function passes(root, files, flags, times) {
  const features = Object.keys(files).filter((file) => file.endsWith('.feature'))
  const scenarios = features.flatMap((file) => files[file].match(/^ *(Scenario|场景):/gm))
  assert.ok(scenarios.length > 0)
  const run = await trellis(root, ['run', ...features, ...flags], password)
  assert.equal(run.code, 0, run.output)
  assert.deepEqual(
    allureResults(root).map(({ status }) => status),
    Array(scenarios.length * times).fill('passed'),
  )
}
