import assert from 'node:assert/strict'
import { appendFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { verifyScenarios } from '../harness/verdicts.mjs'
import { sdk } from '../phone/android-lab.mjs'
import { eventually } from '../phone/servers.mjs'
import { startLab } from './lab.mjs'

test('the awkward cases of phones, on a running Appium', async (t) => {
  const { root, env, ask } = await startLab(t)
  await t.test('that must pass', (t) =>
    verifyScenarios(t, root, ['--tags', 'not @fails and not @lost and not @served'], env),
  )
  await t.test('that must fail', (t) => verifyScenarios(t, root, ['--tags', '@fails'], { ...env, TIMEOUT: '300ms' }))
  await t.test("a profile's servers and the animations are the session's, and are given back", async (t) => {
    const profile = join(root, 'profiles/android.yaml')
    const program = `node -e "http.createServer((_, answer) => answer.end()).listen(\${port.shop}, '127.0.0.1')"`
    const start = [{ run: program, ready: 'http://127.0.0.1:${port.shop}/' }]
    appendFileSync(profile, `start: ${JSON.stringify(start)}\n`)
    await verifyScenarios(t, root, ['--tags', '@served'], { ...env, ANDROID_HOME: sdk })
    await eventually(async () => (await ask('android', '/system')).animations)
    assert.deepEqual((await ask('android', '/system')).reversed, [])
  })
})
