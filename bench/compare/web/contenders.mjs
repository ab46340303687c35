// Runs the web workload with Trellis, with a bare script or with a peer.
import { join } from 'node:path'
import { timed } from '../programs.mjs'
import { demand, demandJUnit } from '../proof.mjs'
import { suiteFolder, trellis } from '../workspace.mjs'

export function withTrellis(profile, flags = []) {
  return async (scene) => {
    const cwd = suiteFolder(scene, `trellis-${profile}`, 'trellis-web', scene.files)
    const run = await timed([...trellis, 'run', '--on', profile, ...flags], { cwd, env: scene.env })
    demandJUnit(run, join(cwd, 'reports/junit.xml'), { passed: scene.count })
    scene.demandFlows(run)
    return run
  }
}

export function withScript(script) {
  return async (scene) => {
    const cwd = suiteFolder(scene, 'scripts', 'scripts', 'chromedriver', scene.files)
    const run = await timed([process.execPath, script], { cwd, env: scene.env })
    demand(run, 'exit code', run.code, 0)
    demand(run, 'flows that it says passed', Number(/^(\d+) passed$/m.exec(run.output)?.[1]), scene.count)
    scene.demandFlows(run)
    return run
  }
}

/** A peer that needs several commands is timed for all of them. */
export function withPeer(suite, ...commands) {
  return async (scene) => {
    const cwd = suiteFolder(scene, `peers/${suite}`, suite, 'chromedriver', scene.files)
    let run = { seconds: 0, cpu: 0 }
    for (const command of commands) {
      const part = await timed(command, { cwd, env: scene.env })
      demand(part, 'exit code', part.code, 0)
      run = { ...part, seconds: run.seconds + part.seconds, cpu: run.cpu + part.cpu }
    }
    demandJUnit(run, join(cwd, 'reports/junit.xml'), { passed: scene.count })
    scene.demandFlows(run)
    return run
  }
}
