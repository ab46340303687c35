// Cucumber's compatibility kit: each sample gets the statuses that the kit's own messages have.
import assert from 'node:assert/strict'
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { test } from 'node:test'
import { idleProfile } from '../editor/driver.mjs'
import { makeSuite, messages, repository, trellis } from '../harness/suite.mjs'

const kit = join(repository, 'node_modules/@cucumber/compatibility-kit/features')
const major = parseInt(createRequire(import.meta.url)('@cucumber/cucumber/package.json').version)
const profile = await idleProfile()

/** What the samples need and cucumber-js itself lacks. */
const unsupported = {
  'global-hooks-attachments': 'a BeforeAll hook cannot attach',
  'pending-exception': 'a step cannot throw that it is pending',
  'skipped-exception': 'a step cannot throw that it is skipped',
  'test-run-exception': 'it has no --error',
  ...(major < 13 && { 'failedish-combinations': 'before 13 an undefined step after a skipped one is still undefined' }),
}

/** The samples are written for a stand-in of Cucumber's, which does not count a function's parameters, and as ES modules. */
function stepsOf(sample) {
  const file = join(kit, sample, `${sample}.ts`)
  return (existsSync(file) ? readFileSync(file, 'utf8') : '')
    .replace('@cucumber/fake-cucumber', '@cucumber/cucumber')
    .replace(/\bParameterType\b/g, 'defineParameterType')
    .replace("'an order for {string}', ()", "'an order for {string}', (_item: string)")
    .replaceAll('import.meta.dirname', JSON.stringify(join(kit, sample)))
}

/** For each attempt at a scenario, the status of each step and of each of the sample's own hooks. */
function statusesIn(stream) {
  const all = (kind) => stream.flatMap((envelope) => envelope[kind] ?? [])
  const ours = all('hook').filter(({ name }) => /^(Open the session|Hand the session)/.test(name ?? ''))
  const steps = all('testCase').flatMap(({ testSteps }) => testSteps)
  const isOurs = (id) => ours.some((hook) => hook.id === steps.find((step) => step.id === id).hookId)
  return all('testCaseStarted').map(({ id }) =>
    all('testStepFinished')
      .filter(({ testCaseStartedId, testStepId }) => testCaseStartedId === id && !isOurs(testStepId))
      .map(({ testStepResult }) => testStepResult.status)
      .join(' '),
  )
}

const hookStatusesIn = (stream) => stream.flatMap(({ testRunHookFinished }) => testRunHookFinished?.result.status ?? [])

for (const sample of readdirSync(kit)) {
  test(sample, { skip: unsupported[sample] }, async () => {
    const read = (file) => readFileSync(join(kit, sample, file), 'utf8')
    const files = readdirSync(join(kit, sample))
    const features = files
      .filter((file) => /\.feature(\.md)?$/.test(file))
      .map((file) => [`features/${file}`, read(file)])
    const root = makeSuite(Object.fromEntries(features), {
      'profiles/web.yaml': profile,
      'step-definitions/steps.ts': stepsOf(sample),
    })
    const flags = files.filter((file) => file.endsWith('.txt')).flatMap((file) => read(file).trim().split(' '))
    const run = await trellis(root, ['run', '--keep-going', ...flags])
    const expected = read(`${sample}.ndjson`).trim().split('\n').map(JSON.parse)
    assert.deepEqual(hookStatusesIn(messages(root)), hookStatusesIn(expected), run.output)
    // After a BeforeAll hook has failed, Trellis still lists each scenario, with no verdict.
    if (statusesIn(expected).length > 0) assert.deepEqual(statusesIn(messages(root)), statusesIn(expected), run.output)
    if (!expected.at(-1).testRunFinished.success) assert.notEqual(run.code, 0)
  })
}
