import assert from 'node:assert/strict'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { runContract } from './contract.mjs'

test('visual checks on each platform', async (t) => {
  const { root } = await runContract(t, '@writes', '15s', { args: ['--update-baselines'] })
  const stored = () =>
    readdirSync(join(root, 'baselines'), { recursive: true })
      .filter((file) => file.includes('.'))
      .sort()
  const written = ['android', 'ios', 'web'].flatMap((profile) =>
    ['forecast.png', 'sunny%2fday.png'].map((name) => join(profile, name)),
  )
  assert.deepEqual(stored(), [...written, 'format.json'].sort())

  const { results, attachmentsOf } = await runContract(t, '@baselines', '3s', { root })
  assert.equal(stored().length, 7, 'only --update-baselines writes one')
  const changed = results.find(({ name }) => name === 'One changed word on the screen').steps.at(-1)
  const view = JSON.parse(readFileSync(attachmentsOf(changed)['Expected, actual and difference'], 'utf8'))
  assert.deepEqual(Object.keys(view), ['expected', 'actual', 'diff'])
  assert.notEqual(view.expected, view.actual)
})
