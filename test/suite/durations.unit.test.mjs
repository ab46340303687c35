import assert from 'node:assert/strict'
import { test } from 'node:test'
import { formatDuration, parseDuration } from '../../dist/core/durations.js'

test('parses a number with a unit', () => {
  const cases = {
    '500ms': 500,
    '1.5s': 1500,
    '2 S': 2000,
    '2m': 120_000,
    '1min 30s': 90_000,
    '１０秒': 10_000,
    '0s': 0,
  }
  for (const [text, ms] of Object.entries(cases)) assert.equal(parseDuration(text), ms, text)
})

test('refuses the rest', () => {
  for (const text of ['', 's', '-1s', '1,5s', '1m30', '2x'])
    assert.match(parseDuration(text).cause, /not a duration/, text)
  assert.equal(parseDuration('2000').remedy, 'Write 2000ms or 2s.')
  assert.match(parseDuration('1441m').cause, /limit/)
})

test('formats', () => {
  const formatted = [500, 999.6, 1500, 10_000, 59_990, 90_000].map(formatDuration)
  assert.deepEqual(formatted, ['500ms', '1s', '1.5s', '10s', '1m', '1m 30s'])
})
