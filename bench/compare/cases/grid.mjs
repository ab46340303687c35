// The case "grid": the web scenarios through a real Selenium Grid that is 50 ms away.
import { setTimeout as sleep } from 'node:timers/promises'
import { freePort } from '../../../dist/system/ports.js'
import { start } from '../programs.mjs'
import { demand, InvalidRun } from '../proof.mjs'
import { ratio } from '../targets.mjs'
import { withPeer, withTrellis } from '../web/contenders.mjs'
import { startDistance } from '../web/distance.mjs'
import { notesScene } from '../web/scene.mjs'
import { peerProgram, peerVersions, suiteFolder, trellis } from '../workspace.mjs'

export const grid = {
  about: 'the web scenarios through a Selenium Grid, with 50 ms added to each request',

  async stage(smoke) {
    const [scene, port] = [await notesScene(smoke ? 4 : 40), await freePort()]
    const cwd = suiteFolder(scene, 'grid', 'trellis-web')
    const hub = start([...trellis, 'grid', '--port', String(port), '--on', 'web'], { cwd, env: scene.env })
    while (hub.isRunning() && !hub.output().includes('The Grid is ready')) await sleep(100)
    if (!hub.isRunning()) throw (await scene.close(), new InvalidRun(`The Grid did not start:\n${hub.output()}`))
    const distance = await startDistance(port, 50)
    return {
      ...scene,
      distance,
      env: { ...scene.env, BENCH_GRID_PORT: String(distance.port) },
      workload: `${scene.count} scenarios of 9 steps, one worker, the whole Chromium on a Grid.`,
      close: () => Promise.all([distance.close(), hub.stop(), scene.close()]),
    }
  },

  contenders: {
    'trellis-grid': { label: 'Trellis', rounds: 2, run: throughDistance },
    'wdio-grid': {
      label: `WebdriverIO runner ${peerVersions['@wdio/cli']}, tuned`,
      peer: true,
      rounds: 1,
      run: withPeer('wdio-web', [...peerProgram('wdio'), 'run', 'grid.conf.js']),
    },
  },

  targets: (runs) => [
    ratio('Grid: tuned WebdriverIO runner ÷ Trellis', runs['wdio-grid'], runs['trellis-grid'], { atLeast: 2 }),
  ],
}

async function throughDistance(scene) {
  const before = scene.distance.sockets()
  const run = await withTrellis('grid')(scene)
  demand(run, "whether the browser's socket was as far away as the Grid", scene.distance.sockets() > before, true)
  return run
}
