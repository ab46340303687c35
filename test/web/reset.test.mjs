// What becomes of the browser between scenarios.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { allureResults, trellis } from '../harness/suite.mjs'
import { stage, verifyOnWeb } from './stage.mjs'

// Both paths replace tabs with the same code, so plain WebDriver gets only a sample of that unless ALL=1.
for (const [path, DEVTOOLS, tags, SHELL_FITS = 'true'] of [
  ['the DevTools socket', 'true', []],
  ['the socket of the whole browser', 'true', [], 'false'],
  ['plain WebDriver', 'false', process.env.ALL ? [] : ['--tags', '@both']],
]) {
  test(`over ${path}, one session serves every scenario, and nothing leaks`, async (t) => {
    const env = { RESET: 'scenario', DEVTOOLS, SHELL_FITS }
    const { sessions, results } = await verifyOnWeb(t, ['features/reset', ...tags], { env })
    assert.equal(sessions.length, results.length)
    assert.equal(new Set(sessions).size, 1)
  })
}

for (const [reset, other] of [
  ['feature', 'never'],
  ['never', 'feature'],
]) {
  test(`reset: ${reset}`, async (t) => {
    const { results } = await verifyOnWeb(t, ['features/kept', '--tags', `not @${other}`], { env: { RESET: reset } })
    assert.equal(results.length, 3)
  })
}

test('a killed browser proves no absence, and its scenario runs again in a new one', async () => {
  const { root, env } = await stage()
  const { code, output } = await trellis(root, ['run', 'features/lost'], env)
  const [killed, next] = allureResults(root)
  assert.equal(code, 0, output)
  assert.match(killed.statusDetails.message, /The session was lost/)
  assert.equal(next.status, 'passed', output)
})
