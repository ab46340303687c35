import { test } from 'node:test'
import { verifyScenarios } from '../harness/verdicts.mjs'
import { startLab } from './lab.mjs'

test('the awkward cases of phones, on a running Appium', async (t) => {
  const { root, env } = await startLab(t)
  await t.test('that must pass', (t) => verifyScenarios(t, root, ['--tags', 'not @fails and not @lost'], env))
  await t.test('that must fail', (t) => verifyScenarios(t, root, ['--tags', '@fails'], { ...env, TIMEOUT: '300ms' }))
})
