// `trellis run`. It loads little, so that a worker is soon at work on the suite's code while the rest is loaded.
import { choosePause } from '../run/plan/pausing'
import { chooseRecording } from '../run/plan/recording-flags'
import { WorkerProcess } from '../run/workers/worker-process'
import { concealOutput } from '../secrets/output'
import { runVariables } from '../core/run-variables'
import type { Arguments } from './flags/arguments'

export async function command(args: Arguments): Promise<number> {
  const { given } = args
  if (given.has('verbose')) process.env[runVariables.verbose] = '1'
  if (given.has('update-baselines')) process.env[runVariables.updateBaselines] = '1'
  for (const key of ['video', 'trace'] as const) given.get(key)?.forEach((mode) => chooseRecording(key, mode))
  if (given.has('pause')) choosePause(given.has('watch'))
  concealOutput()
  if (given.has('watch')) return (await import('./run-watch.js')).watch(args)
  const worker = new WorkerProcess({ root: process.cwd() })
  return (await import('./run-once.js')).runOnce(args, worker)
}
