import assert from 'node:assert/strict'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { contractSuite, profiles, runContract } from './contract.mjs'

const root = contractSuite()
const stored = () =>
  readdirSync(join(root, 'baselines'), { recursive: true })
    .filter((file) => file.includes('.'))
    .sort()

test('what must pass passes on each platform', async (t) => {
  const tags = '(not @fails and not @baselines) or @writes'
  const { results, attachmentsOf } = await runContract(t, tags, '15s', { root, args: ['--update-baselines'] })

  await t.test('a dismissal is noted, and only where one was needed', () => {
    const notes = results
      .filter(({ status }) => status === 'passed')
      .flatMap(({ name, steps }) =>
        steps.flatMap((step) => Object.values(attachmentsOf(step)).map((file) => [name, readFileSync(file, 'utf8')])),
      )
      .filter(([, text]) => text.startsWith('Dismissed'))
    const note = [
      'An interruption is dismissed, and the tap is not lost',
      'Dismissed the "offer" page, which was in the way.',
    ]
    assert.deepEqual(
      notes,
      profiles.map(() => note),
    )
  })

  await t.test('each profile has written its baselines', () => {
    const written = profiles.flatMap((profile) =>
      ['forecast.png', 'sunny%2fday.png'].map((name) => join(profile, name)),
    )
    assert.deepEqual(stored(), [...written, 'format.json'].sort())
  })
})

test('visual checks against those baselines', async (t) => {
  const before = stored()
  // Both paths to a browser take screenshots through WebDriver. Of the phones, only the iPhone's are scaled.
  const on = process.env.ALL ? ['android', 'ios', 'web'] : ['ios', 'web']
  const { results, attachmentsOf } = await runContract(t, '@baselines', '3s', { root, on })
  assert.deepEqual(stored(), before, 'only --update-baselines writes one')
  const changed = results.find(({ name }) => name === 'One changed word on the screen').steps.at(-1)
  const view = JSON.parse(readFileSync(attachmentsOf(changed)['Expected, actual and difference'], 'utf8'))
  assert.deepEqual(Object.keys(view), ['expected', 'actual', 'diff'])
  assert.notEqual(view.expected, view.actual)
})
