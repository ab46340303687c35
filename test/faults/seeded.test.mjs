// Over a hundred faults in one run, on real Appium and Chromium. FAULT_SEED=7 deals them out in another way,
// and FAULT_ROUNDS=10 makes ten such runs, each with the next seed.
import assert from 'node:assert/strict'
import { mkdirSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { markProcesses, skip } from '../harness/processes.mjs'
import { serve } from '../harness/site.mjs'
import { allureResults, makeSuite, trellis } from '../harness/suite.mjs'
import { freePort } from '../phone/servers.mjs'
import { filesUnder, json } from '../report/stub.mjs'
import { startSaboteur } from './saboteur.mjs'
import { attemptsIn } from './verdicts.mjs'

const firstSeed = Number(process.env.FAULT_SEED ?? 1)
const secret = 'Zq7.Fault-Secret'

/** How many of each fault. Those that cost a new process or a screenshot are few, and Android is left to ALL=1. */
const faults = {
  ios: { session: 44, connection: 45, 'phone server': 3, crash: 3, hang: 1, worker: 1, device: 1, server: 1 },
  web: { browser: 3, server: 1, exit: 2, spin: 1, stray: 2, clock: 1 },
  ...(process.env.ALL && { android: { session: 2, connection: 2, 'phone server': 2, crash: 2, server: 1 } }),
}

/** Those of the suite's own code, with the verdict that each must give and its words. */
const ofCode = { exit: ['failed', /process.exit/], spin: ['failed', /timed out/], stray: ['passed'], clock: ['passed'] }

for (let seed = firstSeed; seed < firstSeed + Number(process.env.FAULT_ROUNDS ?? 1); seed++)
  test(`no verdict is lost or bent by faults (seed ${seed})`, { skip }, (t) => survive(t, seed))

async function survive(t, seed) {
  const scenarios = dealt(seed)
  const { env, alive } = markProcesses()
  const racks = { android: await freePort(), ios: await freePort() }
  const saboteur = await startSaboteur(alive, racks)
  const SITE = await serve({
    '/': `<button id="add" onclick="taps.textContent = ++n + ' taps'">Add</button><p id="taps"></p><script>n = 0</script>`,
  })
  const texts = scenarios.map(
    ({ name, platform, steps }) => `@${platform}\nScenario: ${name}\n* ${steps.join('\n* ')}\n`,
  )
  const root = makeSuite(join(import.meta.dirname, 'suite'), {
    'features/a.feature': `Feature: Faults\n${texts.join('')}`,
  })
  const TRELLIS_LEASES = join(root, 'leases')
  mkdirSync(TRELLIS_LEASES)
  const TMPDIR = makeSuite()
  const ports = { ANDROID_PORT: racks.android, IOS_PORT: racks.ios }
  const run = await trellis(root, ['run', '--parallel', '3'], {
    ...env,
    ...ports,
    SITE,
    SABOTEUR: saboteur.url,
    TRELLIS_LEASES,
    TMPDIR,
    PASSWORD: secret,
  })

  assert.equal(run.code, 1, run.output)
  const attempts = attemptsIn(root, run)
  assert.equal(Object.keys(attempts).length, scenarios.length)
  const finals = new Map(allureResults(root).map((result) => [result.name, result]))
  const felt = {}
  for (const { name, platform, fault, verdict } of scenarios) {
    const { statusDetails, steps } = finals.get(name)
    const story = `${name}: ${attempts[name]}: ${statusDetails.message}`
    // A server or a device that dies also breaks attempts of other scenarios.
    assert.match(attempts[name].join(' '), new RegExp(`^(broken )*${verdict}$`), story)
    if (verdict === 'failed')
      assert.match(
        statusDetails.message,
        ofCode[fault]?.[1] ?? (fault === 'crash' ? /crashed/ : /total is wrong/),
        story,
      )
    const logs = steps.flatMap(({ attachments }) => attachments.map((each) => each.name))
    const struck = fault === 'crash' || ofCode[fault] ? { fault, isOver: true } : saboteur.injected.get(name)
    if (!struck && saboteur.forestalled.has(name)) continue
    assert.ok(struck, `${name} was never struck: ${run.output.match(/Not injected.*/g)}`)
    if (fault === 'crash') assert.ok(logs.includes(platform === 'ios' ? 'System log' : 'Crash'), `${name}: ${logs}`)
    // Chromium is driven over its DevTools socket, which outlives its driver.
    if (!struck.isOver && !(platform === 'web' && fault === 'server'))
      assert.ok(attempts[name].includes('broken'), story)
    felt[struck.fault] = (felt[struck.fault] ?? 0) + 1
  }
  t.diagnostic(`injected: ${JSON.stringify(felt)}`)
  for (const kind of [
    'session',
    'connection',
    'crash',
    'hang',
    'worker',
    'device',
    'server',
    'browser',
    ...Object.keys(ofCode),
  ])
    assert.ok(felt[kind], kind)
  for (const news of [/Appium of ios was ended/, /has left the pool of ios/]) assert.match(run.stdout, news)
  assert.ok(Object.values(felt).reduce((sum, count) => sum + count) >= 100)
  assert.equal(json(root, 'reports/summary.json').counts.flaky, 0)
  assert.deepEqual(alive(), [])
  assert.deepEqual(readdirSync(TRELLIS_LEASES), [])
  assert.deepEqual(
    readdirSync(TMPDIR).filter((name) => name !== 'node-compile-cache'),
    [],
  )
  const written = ['reports', '.trellis', '.trellis-history'].flatMap((folder) => filesUnder(join(root, folder)))
  assert.deepEqual(
    written.filter((file) => readFileSync(file, 'latin1').includes(secret)),
    [],
  )
  assert.ok(!run.output.includes(secret))
}

/** One scenario for each fault, in a seeded order and of a seeded kind. */
function dealt(seed) {
  let state = seed
  const random = () => ((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) >>> 8) / 2 ** 24
  const scenarios = Object.entries(faults).flatMap(([platform, counts]) =>
    Object.entries(counts).flatMap(([fault, count]) =>
      Array.from({ length: count }, (_, index) => ({
        name: `${fault} ${index + 1} on ${platform}`,
        platform,
        fault,
        // A phone leaves the pool only after further tries, so it must die while much is left to run.
        place: random() % (fault === 'device' ? 0.5 : 1),
        // The first of each kind always strikes a scenario that would pass.
        ...scriptOf(fault, index === 0 ? 1 : random()),
      })),
    ),
  )
  return scenarios.sort((one, other) => one.place - other.place)
}

function scriptOf(fault, chance) {
  if (ofCode[fault]) {
    const [verdict] = ofCode[fault]
    const rest = verdict === 'passed' ? ['I tap "add"', '"taps" has the text "1 taps"'] : []
    return { steps: [`its code does "${fault}" with "\${secret.PASSWORD}"`, ...rest], verdict }
  }
  if (fault === 'crash') return { steps: ['I tap "crash"'], verdict: 'failed' }
  if (chance < 0.04) return { steps: [`it fails once, and then the fault "${fault}" strikes`], verdict: 'failed' }
  const steps = [`the fault "${fault}" strikes`, 'I tap "add"', '"taps" has the text "1 taps"']
  return chance < 0.08 ? { steps: [...steps, 'it fails'], verdict: 'failed' } : { steps, verdict: 'passed' }
}
