import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { test } from 'node:test'
import { runContract } from './contract.mjs'

test('what must pass passes on each platform', async (t) => {
  const { results, attachmentsOf } = await runContract(t, 'not @fails and not @baselines', '15s')

  await t.test('a dismissal is noted, and only where one was needed', () => {
    const notes = results
      .filter(({ status }) => status === 'passed')
      .flatMap(({ name, steps }) =>
        steps.flatMap((step) => Object.values(attachmentsOf(step)).map((file) => [name, readFileSync(file, 'utf8')])),
      )
    const note = [
      'An interruption is dismissed, and the tap is not lost',
      'Dismissed the "offer" page, which was in the way.',
    ]
    assert.deepEqual(notes, [note, note, note])
  })
})
