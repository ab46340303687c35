// The case "pool": how near eight phones come to eight times the speed of one, and a large suite on twenty.
import { readdirSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { featureFiles, upTo } from '../features.mjs'
import { preloading, timed } from '../programs.mjs'
import { demand, demandJUnit } from '../proof.mjs'
import { median } from '../rounds.mjs'
import { judge } from '../targets.mjs'
import { repository, suiteFolder, trellis } from '../workspace.mjs'

export const pool = {
  about: 'simulated Android phones with real delays behind real Appium: 8 against 1, and 450 scenarios on 20',

  stage(smoke) {
    const [lengths, repeats, phones] = smoke ? [[0, 1, 2], 2, 2] : [[0, 1, 2, 3, 7], 28, 8]
    const large = smoke ? { count: 6, phones: 3 } : { count: 450, phones: 20 }
    const workload =
      `${lengths.length} scenarios of uneven length, ${repeats} times each, on ${phones} phones. One phone runs each once, ` +
      `and its time for all ${lengths.length * repeats} is worked out from that. Then ${large.count} scenarios on ${large.phones} phones.`
    return { lengths, repeats, phones, large, workload }
  },

  contenders: {
    one: { label: 'one phone, each scenario once', rounds: 1, run: runSample },
    eight: { label: 'eight phones', rounds: 1, run: runShared },
    twenty: { label: 'twenty phones, the large suite', rounds: 1, run: runLarge },
  },

  columns: {
    'one phone would take, s': ['alone', 0],
    'each worker, MB': ['worker', 0],
    'main process, MB': ['main', 0],
  },

  targets: ({ eight, twenty }) => [
    judge('eight phones: share of the ideal speed-up', median(eight, 'share'), { atLeast: 90, unit: '%' }),
    judge('twenty phones: peak memory of the largest worker', median(twenty, 'worker'), { unit: ' MB' }),
  ],
}

/** One phone, with the machine to itself, gives the time that each scenario needs, and the history that the queue sorts by. */
async function runSample(scene) {
  const cwd = unevenSuite(scene)
  const run = await runOn(1, cwd, ['--order', 'defined'], scene.lengths.length + 1)
  // The first scenario waits for the session, so the others are timed from its end.
  const ends = resultsIn(cwd).map(({ stop }) => stop)
  const once = (Math.max(...ends) - Math.min(...ends)) / 1000
  scene.alone = run.seconds + once * (scene.repeats - 1)
  return run
}

async function runShared(scene) {
  if (!scene.alone) await runSample(scene)
  const { alone, lengths, phones, repeats } = scene
  const flags = ['--tags', 'not @first', '--repeat', String(repeats)]
  const run = await runOn(phones, unevenSuite(scene), flags, lengths.length * repeats)
  return { ...run, alone, share: (100 * alone) / run.seconds / phones }
}

function runLarge(scene) {
  const { count, phones } = scene.large
  const scenarios = upTo(count).map((n) => scenarioOf([1, 0, 2, 1, 3, 1][n % 6]))
  return runOn(phones, suiteFolder(scene, 'pool-large', ...layers, featureFiles(scenarios, 15)), [], count)
}

async function runOn(phones, cwd, flags, passed) {
  const peaks = join(cwd, 'peaks.txt')
  rmSync(peaks, { force: true })
  const env = {
    PHONES: String(phones),
    DEMO: join(repository, 'demo'),
    TRELLIS_LEASES: join(cwd, 'leases'),
    BENCH_PEAKS: peaks,
    ...preloading(new URL('pool-memory.cjs', import.meta.url)),
  }
  const run = await timed([...trellis, 'run', ...flags], { cwd, env })
  demandJUnit(run, join(cwd, 'reports/junit.xml'), { passed })
  const results = resultsIn(cwd)
  demand(run, 'attempts', results.length, passed)
  const used = new Set(results.map((result) => /simulated-android[-\d]*/.exec(JSON.stringify(result))?.[0]))
  demand(run, 'phones that ran a scenario', used.size, phones)
  const lines = readFileSync(peaks, 'utf8').trim().split('\n')
  const megabytes = (role) => lines.filter((line) => line.startsWith(role)).map((line) => line.split(' ')[1] / 1024)
  demand(run, 'workers whose memory is known', megabytes('worker').length, phones > 1 ? phones : 0)
  return { ...run, worker: Math.max(...megabytes('worker')), main: megabytes('main')[0] }
}

function resultsIn(cwd) {
  const folder = join(cwd, 'reports/allure-results')
  const files = readdirSync(folder).filter((file) => file.endsWith('-result.json'))
  return files.map((file) => JSON.parse(readFileSync(join(folder, file), 'utf8')))
}

function unevenSuite(scene) {
  const first = { 'features/first.feature': 'Feature: First\n  @first\n  Scenario: First\n    Given I see "tagline"\n' }
  return suiteFolder(scene, 'pool-uneven', ...layers, first, featureFiles(scene.lengths.map(scenarioOf), 10))
}

/** 0 looks at the first screen, 1 goes in as a guest, and each further unit finishes a lesson. */
function scenarioOf(length) {
  const asGuest = [
    'When I tap "loginButton"',
    'And I tap "guestButton"',
    'Then "greeting" has the text "Welcome, Guest"',
  ]
  const lesson = [
    'When I tap "lessonsButton"',
    'And I tap "lesson(Lesson 3: Colours)"',
    'And I tap "doneButton"',
    'Then "progress" has the text "1 of 40 lessons done"',
  ]
  return ['Given I see "tagline"', ...upTo(length).flatMap((n) => (n === 1 ? asGuest : lesson))]
}

const profile = `platform: android
env:
  ANDROID_HOME: \${DEMO}/android-sdk
start:
  - run: node \${DEMO}/dist/phone/main.js android --port \${port.phones} --count \${PHONES} --pace real
    ready: http://127.0.0.1:\${port.phones}/status
capabilities:
  adbPort: \${port.phones}
  appPackage: com.example.lingua
  appActivity: .MainActivity
`
const layers = ['trellis-native', { 'profiles/android.yaml': profile }]
