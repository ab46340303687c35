// The case "web": one suite in every runner, and in bare scripts that show what the browser itself costs.
import { ratio } from '../targets.mjs'
import { withPeer, withScript, withTrellis } from '../web/contenders.mjs'
import { notesScene } from '../web/scene.mjs'
import { peerProgram, peerVersions } from '../workspace.mjs'

export const web = {
  about: '40 web scenarios of 9 steps',

  async stage(smoke) {
    const scene = await notesScene(smoke ? 4 : 40)
    return { ...scene, workload: `${scene.count} scenarios of 9 steps, ${scene.browser}.` }
  },

  contenders: {
    trellis: { label: 'Trellis', rounds: 3, run: withTrellis('web') },
    'trellis-two': { label: 'Trellis, two workers', rounds: 3, run: withTrellis('web', ['--parallel', '2']) },
    'trellis-trace': { label: 'Trellis with traces', rounds: 3, run: withTrellis('web', ['--trace', 'failures']) },
    'trellis-whole': { label: 'Trellis on the whole Chromium', rounds: 2, run: withTrellis('whole') },
    'trellis-webdriver': { label: 'Trellis on plain WebDriver', rounds: 2, run: withTrellis('webdriver') },
    floor: { label: 'floor: a bare script, DevTools protocol', rounds: 3, run: withScript('devtools.mjs') },
    actions: { label: 'a bare script, W3C actions', rounds: 2, run: withScript('actions.mjs') },
    'playwright-bdd': {
      label: `playwright-bdd ${peerVersions['playwright-bdd']}, on the headless shell`,
      peer: true,
      rounds: 3,
      run: withPlaywright(),
    },
    'playwright-two': {
      label: 'playwright-bdd, two workers',
      peer: true,
      rounds: 3,
      run: withPlaywright('--workers', '2', '--fully-parallel'),
    },
    wdio: {
      label: `WebdriverIO runner ${peerVersions['@wdio/cli']}, tuned`,
      peer: true,
      rounds: 1,
      run: withPeer('wdio-web', [...peerProgram('wdio'), 'run', 'wdio.conf.js']),
    },
    codeceptjs: {
      label: `CodeceptJS ${peerVersions.codeceptjs}`,
      peer: true,
      rounds: 1,
      run: withPeer('codeceptjs', [...peerProgram('codeceptjs'), 'run']),
    },
    'cucumber-wdio': {
      label: 'Cucumber with WebdriverIO, a session for each scenario',
      peer: true,
      rounds: 1,
      run: withPeer('cucumber-wdio', peerProgram('cucumber-js')),
    },
  },

  targets: (runs) => [
    ratio('web: playwright-bdd ÷ Trellis', runs['playwright-bdd'], runs.trellis, { atLeast: 2 }),
    ratio('web, two workers: playwright-bdd ÷ Trellis', runs['playwright-two'], runs['trellis-two'], { atLeast: 2 }),
    ratio('web: playwright-bdd ÷ Trellis on plain WebDriver', runs['playwright-bdd'], runs['trellis-webdriver'], {
      atLeast: 1,
    }),
    ratio('web: `--trace failures` ÷ no trace', runs['trellis-trace'], runs.trellis, { atMost: 1.25 }),
    ratio('web: a session for each scenario ÷ Trellis', runs['cucumber-wdio'], runs.trellis, { atLeast: 6 }),
    ratio('web: Trellis ÷ the floor', runs.trellis, runs.floor, { atMost: 1.15 }),
    ratio('web: tuned WebdriverIO runner ÷ Trellis', runs.wdio, runs.trellis),
    ratio('web: CodeceptJS ÷ Trellis', runs.codeceptjs, runs.trellis),
    ratio('web: Trellis on plain WebDriver ÷ the W3C script', runs['trellis-webdriver'], runs.actions),
  ],
}

function withPlaywright(...flags) {
  return withPeer('playwright-bdd', peerProgram('bddgen'), [...peerProgram('playwright'), 'test', ...flags])
}
