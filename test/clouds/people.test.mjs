// Scenarios of two people at a cloud's stand-in, whose plan has room for both, for one, or for both only later.
import assert from 'node:assert/strict'
import { describe, test } from 'node:test'
import { setTimeout as sleep } from 'node:timers/promises'
import { makeSuite, startTrellis } from '../harness/suite.mjs'
import { standIn, variables } from './stand-in.mjs'

const browser = 'platform: web\nreset: never\ncapabilities: { browserName: safari }\n'

function start(cloud, ...scenarios) {
  const root = makeSuite({
    'profiles/web.yaml': browser + cloud.yaml,
    'profiles/desk.yaml': 'extends: web',
    'features/a.feature': `@web\nFeature: A\n${scenarios.map((steps, index) => `Scenario: ${index}\n* ${steps.join('\n* ')}\n`).join('')}`,
    'step-definitions/a.cjs': `require('trellis-bdd').When(/^it (passes|fails)$/, async function (word) {
      await this.driver.executeScript('step', [])
      if (word === 'fails') throw new Error('The total is wrong')
    })`,
  })
  return startTrellis(root, ['run'], variables)
}

describe('two people at a cloud', { concurrency: true }, () => {
  test("each one's job has the scenario's verdict", async () => {
    const cloud = await standIn('browserstack', { allowed: 2 })
    const { code, output } = await start(cloud, ['"Bob" joins', 'it passes', 'as "Bob", it fails']).ended
    assert.equal(code, 1, output)
    assert.deepEqual(
      cloud.sessions.map(({ marks }) => marks),
      [['failed'], ['failed']],
    )
    assert.match(cloud.sessions[0].reason, /The step was Bob's/)
  })

  test('a plan of one session is too small for them, and serves the other scenarios', async () => {
    const cloud = await standIn('saucelabs', { allowed: 1 })
    const { code, output } = await start(cloud, ['"Bob" joins'], ['"Bob" joins on "desk"'], ['it passes']).ended
    assert.equal(code, 3, output)
    for (const name of ['web', 'desk'])
      assert.match(output, new RegExp(`plan has no room for one more session of ${name}, beside the 1 that`))
    assert.match(output, /3 scenarios: 1 passed, 2 without a verdict/)
    assert.equal(cloud.running(), 0)
  })

  test('they give their one session up while another run holds the other, which may be waiting for it', async () => {
    const cloud = Object.assign(await standIn('lambdatest', { allowed: 2 }), { others: 1 })
    const run = start(cloud, ['"Bob" joins', 'as "Bob", it passes'])
    await run.prints(/Waiting up to 30m for the devices of 2 people/)
    while (cloud.running() > 1) await sleep(100)
    cloud.others = 0
    const { code, output } = await run.ended
    assert.equal(code, 0, output)
    assert.deepEqual(
      cloud.sessions.map(({ marks }) => marks),
      [[], ['passed'], ['passed']],
    )
  })
})
