// A sample of what bench/vision.mjs measures.
import assert from 'node:assert/strict'
import { existsSync } from 'node:fs'
import { test } from 'node:test'
import { folder } from '../../bench/vision/crops.mjs'
import { isFound, measureCrops, measureReading, measureSwitch } from '../../bench/vision/measure.mjs'

const skip = !existsSync(folder) && 'the screenshots are not in ../shared/outside/screenshots'

test('rescaled JPEG crops are found within 3 pixels, and only where they are', { skip }, async () => {
  const { trials } = await measureCrops({ seed: 1, perScreen: 2 })
  assert.equal(trials.length, 10)
  for (const trial of trials) {
    assert.ok(isFound(trial.first, trial.area) && isFound(trial.again, trial.area), JSON.stringify(trial))
    assert.deepEqual(
      trial.absent.flatMap(({ matches }) => matches),
      [],
    )
  }
})

test('the airplane switch, on against off, is told apart', { skip }, async () => {
  assert.deepEqual(
    (await measureSwitch([0.5, 3])).map((trial) => trial.toldApart),
    [true, true, true, true],
  )
})

test('95% of the labels are read', { skip }, async () => {
  const trials = await measureReading(['android-settings', 'ios-general'])
  const missed = trials.flatMap((trial) => trial.missed)
  assert.ok(missed.length <= 0.05 * trials.reduce((sum, { count }) => sum + count, 0), missed.join(', '))
})
