// Runs a suite on a simulated phone, with Trellis or with the WebdriverIO runner, and counts its requests.
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { featureFiles } from '../features.mjs'
import { preloading, timed } from '../programs.mjs'
import { demand, demandJUnit } from '../proof.mjs'
import { peerProgram, repository, suiteFolder, trellis } from '../workspace.mjs'
import { finishingButton, linguaScenarios } from './flows.mjs'

export function withTrellis(platform, costs) {
  return (scene) =>
    runFlows(scene, platform, costs, [...trellis, 'run'], (phone, features) =>
      suiteFolder(
        scene,
        `trellis-${platform}-${costs ?? 'free'}`,
        'trellis-native',
        features,
        profile(platform, phone),
      ),
    )
}

/** `waits` says whether the driver waits for an idle app. */
export function withWebdriverIO(platform, costs, waits = true) {
  return (scene) =>
    runFlows(scene, platform, costs, [...peerProgram('wdio'), 'run', 'wdio.conf.js'], (phone, features) =>
      suiteFolder(scene, `peers/wdio-${platform}-${costs ?? 'free'}-${waits}`, 'wdio-native', features, {
        'phone.json': JSON.stringify({ ...phone, waits }),
      }),
    )
}

/** The repository's own suite, whose steps call page objects and YAML methods. */
export function withExampleSuite(platform) {
  return async (scene) => {
    const phone = await scene.phone(platform)
    const cwd = suiteFolder(scene, `example-${platform}`, profile(platform, phone))
    for (const part of ['features', 'step-definitions', 'pages', 'locators', 'pictures', 'data', 'tsconfig.json'])
      cpSync(join(repository, part), join(cwd, part), { recursive: true })
    const command = [...trellis, 'run', '--on', platform, '--tags', scene.smoke ? '@smoke' : 'not @back-end']
    const run = await timed(command, { cwd, env: preloading(new URL('count-waits.cjs', import.meta.url)) })
    const { requests } = await takeTraffic(phone, cwd)
    const results = allureResults(cwd)
    demandJUnit(run, join(cwd, 'reports/junit.xml'), { passed: results.length })
    const waits = join(cwd, 'reports/waits.txt')
    const steps = existsSync(waits) ? Number(readFileSync(waits, 'utf8')) : undefined
    return { ...run, ...counts(requests.length, steps, results.flatMap((result) => result.steps).length) }
  }
}

async function runFlows(scene, platform, costs, command, makeFolder) {
  const phone = await scene.phone(platform, costs)
  const scenarios = linguaScenarios(platform, scene.repeats)
  const cwd = makeFolder(phone, featureFiles(scenarios, 5))
  const run = await timed(command, { cwd })
  const { taps, requests } = await takeTraffic(phone, cwd)
  demandJUnit(run, join(cwd, 'reports/junit.xml'), { passed: scenarios.length })
  const finished = taps.filter(({ target }) => finishingButton.test(target?.id))
  demand(run, 'flows that the app saw completed', finished.length, scenarios.length)
  const steps = scenarios.flat().length
  return { ...run, ...counts(requests.length, steps, steps) }
}

function counts(requests, steps, lines) {
  return { requests, steps, lines, perStep: requests / steps, perLine: requests / lines }
}

async function takeTraffic(phone, cwd) {
  const traffic = await phone.takeTraffic()
  writeFileSync(join(cwd, 'requests.log'), `${traffic.requests.join('\n')}\n`)
  return traffic
}

function profile(platform, { server, capabilities }) {
  return { [`profiles/${platform}.yaml`]: JSON.stringify({ platform, server, capabilities }, undefined, 2) }
}

function allureResults(cwd) {
  const folder = join(cwd, 'reports/allure-results')
  const files = existsSync(folder) ? readdirSync(folder).filter((file) => file.endsWith('-result.json')) : []
  return files.map((file) => JSON.parse(readFileSync(join(folder, file), 'utf8')))
}
