// Clicks, fields, visibility, frames and text on awkward pages, in real Chromium.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { verifyOnWeb } from './stage.mjs'

test('awkward pages get the right verdicts', async (t) => {
  const { sessions, results } = await verifyOnWeb(t, ['features/elements'])
  assert.equal(sessions.length, results.length)
  assert.equal(new Set(sessions).size, 1)
})
