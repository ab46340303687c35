// Scenarios of one to three people, in random order, on a pool of four whose sessions and workers die.
// PEOPLE_SCENARIOS=200 is the long form.
import assert from 'node:assert/strict'
import { readdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { after, test } from 'node:test'
import fc from 'fast-check'
import { markProcesses, skip } from '../harness/processes.mjs'
import { allureResults, makeSuite, startTrellis, trellis } from '../harness/suite.mjs'
import { shopSuite, startShop } from './shop.mjs'

const profile = fc.constantFrom('web', 'android', 'ios')
const scenario = fc.record({
  profiles: fc.array(profile, { minLength: 1, maxLength: 3 }).filter((all) => {
    const count = (name) => all.filter((each) => each === name).length
    return count('android') <= 2 && count('ios') <= 1
  }),
  fate: fc.constantFrom('passes', 'passes', 'passes', 'passes', 'fails', 'session', 'session', 'worker'),
})

const steps = `const { existsSync, writeFileSync } = require('node:fs')
  require('trellis-bdd').When('the {word} dies once, in {word}', async function (what, mark) {
    if (existsSync(mark)) return
    writeFileSync(mark, '')
    if (what === 'worker') process.kill(process.pid, 'SIGKILL')
    const { options, sessionId } = this.driver
    await fetch(\`http://127.0.0.1:\${options.port}/session/\${sessionId}\`, { method: 'DELETE' })
  })`

/** The last person posts, and all must see that. */
function textOf({ profiles: [own, ...others], fate }, index) {
  const people = ['', ...others.map((_, number) => `as "P${number}", `)]
  const lines = [
    ...others.map((name, number) => `"P${number}" joins on "${name}"`),
    ...people.flatMap((as) => [`${as}I open the "shop" page`, `${as}I fill "topic" with "\${unique}"`]),
    ...(/session|worker/.test(fate) ? [`${people[index % people.length]}the ${fate} dies once, in mark${index}`] : []),
    `${people.at(-1)}I do "shop.post" with "News ${index}"`,
    ...people.map((as) => `${as}I see the text "News ${index}"`),
    ...(fate === 'fails' ? ['I send GET "status?is=500"'] : []),
  ]
  return `@${own}\nScenario: ${index}\n* ${lines.join('\n* ')}\n`
}

test('each gets one right verdict, and nothing is left', { skip }, async () => {
  const scenarios = fc.sample(scenario, { seed: 7, numRuns: Number(process.env.PEOPLE_SCENARIOS ?? 12) })
  // After its fault this one would rather avoid a phone that it needs.
  scenarios.push({ profiles: ['android', 'android'], fate: 'session' })
  const root = shopSuite({
    'own/a.feature': `Feature: A\n${scenarios.map(textOf).join('')}`,
    'step-definitions/own.cjs': steps,
  })
  const [{ SITE }, { env, alive }, TRELLIS_LEASES] = [await startShop(), markProcesses(), makeSuite()]
  const run = await trellis(root, ['run', 'own', '--order', 'random:7'], {
    ...env,
    SITE,
    TRELLIS_LEASES,
    PHONES: '2',
    TIMEOUT: '30s',
  })
  const results = allureResults(root)
  scenarios.forEach(({ fate, profiles }, index) => {
    const attempts = results.filter(({ name }) => name === String(index))
    // A second person in a browser is driven over its DevTools socket, which outlives their session.
    const isFelt = fate === 'worker' || (fate === 'session' && profiles[index % profiles.length] !== 'web')
    const expected = fate === 'fails' ? /^(broken )*failed$/ : isFelt ? /^(broken )+passed$/ : /^(broken )*passed$/
    assert.match(attempts.map(({ status }) => status).join(' '), expected, `${index} (${fate})\n${run.output}`)
    if (fate === 'fails') assert.match(attempts.at(-1).statusDetails.message, /got the status 500/)
  })
  assert.deepEqual([readdirSync(TRELLIS_LEASES), alive()], [[], []])
})

test('a failure has the screen and the device of each person, by name', async () => {
  const root = shopSuite({
    'own/a.feature':
      '@web\nFeature: A\nScenario: A\n* "Bob" joins on "ios"\n* "Cy" joins\n* as "Bob", I see the text "Never"',
  })
  const run = await trellis(root, ['run', 'own'], { SITE: (await startShop()).SITE, TIMEOUT: '1s' })
  assert.match(
    run.stdout,
    /The step was Bob's, on ios\.\n {2}Screenshot: .*\n {2}Screenshot of Bob: .*\n {2}Screenshot of Cy: /,
  )
  const names = allureResults(root)[0].steps.flatMap(({ attachments }) => attachments.map(({ name }) => name))
  for (const name of ['Device of Bob', 'Page source of Cy']) assert.ok(names.includes(name), `${name} in ${names}`)
})

test('a retry, a shard and --watch each get all the people anew', { skip }, async () => {
  const scenario = (name, on) =>
    `Scenario: ${name}\n* "Bob" joins on "${on}"\n* as "Bob", I open the "shop" page\n* as "Bob", I do not see the text "Signed in"\n* as "Bob", I do "shop.sign in" with "Bob"\n* as "Bob", it fails once\n`
  const feature = `@web\nFeature: A\n${scenario('Not in the shard', 'ios')}${scenario('Retried', 'web')}`
  const root = shopSuite({
    'features/people.feature': feature,
    'step-definitions/own.cjs': `const { existsSync, writeFileSync } = require('node:fs')
      require('trellis-bdd').When('it fails once', () => {
        if (existsSync('failed.log')) return
        writeFileSync('failed.log', '')
        throw new Error('Not yet')
      })`,
  })
  const [{ SITE }, { env, alive }] = [await startShop(), markProcesses()]
  const shard = await trellis(root, ['run', 'features/people.feature', '--shard', '2/2', '--retry', '1'], { SITE })
  assert.equal(shard.code, 0, shard.output)
  assert.deepEqual(
    allureResults(root).map(({ name, status }) => `${name} ${status}`),
    ['Retried failed', 'Retried passed'],
  )

  const watching = startTrellis(root, ['run', 'features/people.feature', '--name', 'Retried', '--watch'], {
    ...env,
    SITE,
  })
  after(() => watching.child.kill())
  await watching.prints(/Watching for changes/)
  // Nobody was on that profile when the run began.
  writeFileSync(join(root, 'features/people.feature'), feature.replace('on "web"', 'on "webdriver"'))
  await watching.prints(/Watching for changes[^]*Watching for changes/)
  watching.child.kill('SIGINT')
  const { output } = await watching.ended
  assert.equal(output.match(/^✓ Retried/gm)?.length, 2, output)
  assert.deepEqual(alive(), [])
})
