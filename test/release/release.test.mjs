// The example suite of the release 2a9b02b, and files that this release has stored, both unchanged in fixtures/.
import assert from 'node:assert/strict'
import { cpSync, renameSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { serve } from '../harness/site.mjs'
import { makeSuite, repository, trellis } from '../harness/suite.mjs'
import { verifyScenarios } from '../harness/verdicts.mjs'
import { json, reportedTests } from '../report/stub.mjs'
import { connect, startStudio } from '../studio/studio.mjs'

const fixtures = join(import.meta.dirname, 'fixtures')
const SITE = `${await serve(join(fixtures, 'stored'))}site.html`

/** Git would ignore the two folders under their own names. */
function stored() {
  const root = makeSuite(join(fixtures, 'stored'))
  for (const name of ['trellis', 'trellis-history']) renameSync(join(root, `dot-${name}`), join(root, `.${name}`))
  return root
}

test('its example suite passes on every platform', { skip: process.platform === 'win32' }, async (t) => {
  const root = makeSuite(join(fixtures, 'example'))
  cpSync(join(repository, 'package.json'), join(root, 'package.json'))
  for (const name of ['demo', 'dist', 'node_modules']) symlinkSync(join(repository, name), join(root, name))
  await verifyScenarios(t, root, [])
})

test('its baseline is found, and each failure in its history stays known', async () => {
  const root = stored()
  const run = await trellis(root, ['run', '--on', 'web'], { SITE })
  const { counts, failures } = json(root, 'reports/summary.json')
  assert.equal(counts.passed, 1, run.output)
  assert.deepEqual(
    failures.map(({ mark }) => mark),
    Array(7).fill('known'),
  )
})

test('its shards are merged into one report', async () => {
  const root = stored()
  const { code, output } = await trellis(root, ['report', '--exit-code', 'shards/1', 'shards/2'], { SITE })
  assert.equal(code, 1, output)
  assert.match(output, /8 scenarios: 1 passed, 7 failed/)
  assert.match(reportedTests(root)['A text that differs'].statusMessage, /Expected: "Store"/)
})

test('its watcher remembers the build that it has tested', async () => {
  const { code, output } = await trellis(stored(), ['watch-app', '--once'], { SITE })
  assert.equal(code, 0, output)
  assert.match(output, /Nothing new: com.example.shop .* has been tested, and passed/)
})

test("its Studio's run opens, with its screen", async () => {
  const studio = await startStudio(stored(), [], { SITE })
  const { call, socket } = await connect(studio)
  try {
    const [{ id }] = await call('runs.past')
    const [step] = (await call('runs.open', id)).scenarios[0].steps
    assert.match(step.message, /Expected: "Store"/)
    assert.match(await call('runs.screen', id, step.screen), /^data:image\/png;base64,iVBOR/)
  } finally {
    socket.close()
    await studio.stop()
  }
})
