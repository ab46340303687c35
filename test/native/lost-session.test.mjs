import assert from 'node:assert/strict'
import { test } from 'node:test'
import { allureResults, trellis } from '../harness/suite.mjs'
import { startLab } from './lab.mjs'

test('a connection that drops after a tap, on an Appium under /wd/hub', async (t) => {
  const { root, env, ask } = await startLab(t, { basePath: '/wd/hub' })
  const { code, output } = await trellis(root, ['run', '--tags', '@lost'], env)
  assert.equal(code, 0, output)

  for (const platform of ['android', 'ios']) {
    await t.test(`on ${platform} the attempt ends there, and the next has a new session`, async () => {
      const results = allureResults(root).filter(({ parameters }) => parameters.some(({ value }) => value === platform))
      assert.deepEqual(
        results.map(({ status }) => status),
        ['broken', 'passed'],
      )
      assert.match(results[0].statusDetails.message, /The session was lost/)
      assert.deepEqual(
        (await ask(platform, '/taps')).map(({ target }) => target.text),
        ['Pay', 'Pay'],
      )
      const { requests } = await ask(platform, '/requests')
      const events = requests.flatMap(
        ({ method, path }) => /^POST .*\/(session|click)$/.exec(`${method} ${path}`)?.[1] ?? [],
      )
      assert.deepEqual(events, ['session', 'click', 'session', 'click'])
    })
  }
})
