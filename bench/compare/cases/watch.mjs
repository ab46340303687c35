// The case "watch": under `trellis run --watch`, the time from a save until the first step's request reaches the app.
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { start } from '../programs.mjs'
import { demand, demandJUnit } from '../proof.mjs'
import { median } from '../rounds.mjs'
import { judge } from '../targets.mjs'
import { notesScene } from '../web/scene.mjs'
import { suiteFolder, trellis } from '../workspace.mjs'

const feature = 'features/part-001.feature'
const code = 'step-definitions/door.steps.ts'
/** The least time between a run's end and the next save, in ms. Trellis uses it to load the next run. */
const editing = 3000

export const watch = {
  about: '`trellis run --watch`, from a save to the first request',

  async stage() {
    const visits = []
    const scene = await notesScene(1, (url) => visits.push({ url, time: performance.now() }))
    const watchers = {}
    async function close() {
      await Promise.all(Object.values(watchers).map((watcher) => watcher.stop()))
      await scene.close()
    }
    const workload = `One web scenario is saved ${editing / 1000} s or more after its last run, and timed until the app gets its first request, in ${scene.browser}.`
    return { ...scene, visits, watchers, close, workload }
  },

  contenders: {
    feature: {
      label: 'a feature is saved',
      rounds: 5,
      run: (scene) => save(scene, 'feature', feature, (path) => scene.files[feature].replace('/login', path)),
    },
    code: {
      label: 'a TypeScript step is saved',
      rounds: 5,
      run: (scene) =>
        save(scene, 'code', code, ownStep, {
          [feature]: scene.files[feature].replace('I open "/login"', 'I am at the door'),
        }),
    },
  },

  targets: (runs) => [
    judge('watch: from saving a feature to the first step', median(runs.feature), { atMost: 0.5, unit: ' s' }),
    judge('watch: from saving a step to the first step', median(runs.code), { atMost: 0.5, unit: ' s' }),
  ],
}

function ownStep(path) {
  return `import { Given } from 'trellis-bdd'

Given(/^I am at the door$/, async function () {
  await this.driver.url('${path}')
})
`
}

let saves = 0

/** Each save changes the address that is opened, which proves that the new text ran. */
async function save(scene, name, file, textFor, otherFiles = {}) {
  if (!scene.watchers[name]) {
    const cwd = suiteFolder(scene, `watch-${name}`, 'trellis-web', otherFiles, { [file]: textFor('/login') })
    scene.watchers[name] = { cwd, ...start([...trellis, 'run', '--watch', '--on', 'web'], { cwd, env: scene.env }) }
    await demandPass(scene, scene.watchers[name])
  }
  const watcher = scene.watchers[name]
  const path = `/login?save=${++saves}`
  const saved = performance.now()
  writeFileSync(join(watcher.cwd, file), textFor(path))
  const run = await demandPass(scene, watcher)
  const visit = scene.visits.find(({ url }) => url === path)
  demand(run, `the app was asked for ${path}`, Boolean(visit), true)
  return { seconds: (visit.time - saved) / 1000 }
}

async function demandPass(scene, watcher) {
  const report = join(watcher.cwd, 'reports/junit.xml')
  const reported = () => existsSync(report) && readFileSync(report, 'utf8').includes('</testsuites>')
  const deadline = Date.now() + 120_000
  while (!reported() && watcher.isRunning() && Date.now() < deadline) await sleep(100)
  await sleep(editing)
  const run = { cwd: watcher.cwd, output: watcher.output(), code: 0 }
  demand(run, 'it is still watching', watcher.isRunning(), true)
  demandJUnit(run, report, { passed: 1 })
  scene.demandFlows(run)
  rmSync(report)
  return run
}
