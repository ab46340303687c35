// Runs a tier on a build, in a process of its own: a suite's code can be loaded only once.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { wallTime } from '../../core/clock'
import { unstarted } from '../../report/alarms/unstarted'
import type { Summary } from '../../report/summary'
import { readSummary } from '../../report/summary-file'
import { exitCodes } from '../../core/exit-codes'
import { type BuildUnderTest, buildVariable } from '../../suite/profiles/build-under-test'
import type { Turn } from './turn'

export async function runTier(
  root: string,
  build: BuildUnderTest,
  flags: readonly string[],
  turn: Turn,
  signal: AbortSignal,
): Promise<Summary> {
  const began = wallTime()
  // Not startChild: the run prints to this terminal, and needs all its time to close its sessions.
  const child = spawn(process.execPath, [join(__dirname, '../../../bin/trellis.js'), 'run', '--no-alarms', ...flags], {
    cwd: root,
    env: { ...process.env, [buildVariable]: JSON.stringify(build) },
    stdio: ['ignore', 'inherit', 'inherit'],
  })
  if (child.pid !== undefined) turn.shareWith(child.pid)
  // On Windows any signal kills outright, and Ctrl-C has reached the run through the console that we share.
  const stop = (): void => void (process.platform === 'win32' || child.kill('SIGTERM'))
  signal.addEventListener('abort', stop)
  const [code, killer] = (await once(child, 'exit')) as [number | null, string | null]
  signal.removeEventListener('abort', stop)
  // Other runs in this folder write summaries too. Only a report that is not built changes the code afterwards.
  const agrees = ({ exitCode, startedAt }: Summary): boolean =>
    Date.parse(startedAt) >= began &&
    (exitCode === code || signal.aborted || (exitCode === 0 && code === exitCodes.broken && flags.includes('--report')))
  const [summary] = summariesIn(join(root, 'reports'))
    .filter(agrees)
    .sort((one, other) => Date.parse(one.startedAt) - Date.parse(other.startedAt))
  if (summary) return summary
  return unstarted(`The run ${killer ? `was ended by ${killer}` : `exited with code ${code}`}, and left no result.`)
}

/** A run that finds the folder in use writes to one of its own inside it. */
function summariesIn(reports: string): Summary[] {
  const inner = existsSync(reports) ? readdirSync(reports).filter((name) => /^run-\d+$/.test(name)) : []
  return ['.', ...inner].flatMap((name) => readSummary(join(reports, name)) ?? [])
}
