// `trellis run`
import { spawnSync } from 'node:child_process'
import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { updateVariable } from '../page/pixels/baselines'
import type { RunFacts } from '../report/record'
import type { Summary } from '../report/summary'
import { execute } from '../run/execute'
import { exitCodes } from '../core/exit-codes'
import { factsOf } from '../run/facts'
import { localPool } from '../run/local-pool'
import { prepare } from '../run/prepare'
import { claimReports } from '../run/reports-claim'
import { concealOutput } from '../run/secret-sharing'
import { onInterrupt } from '../run/signals'
import { isSuite, summariseExit, summariseFailure } from '../run/unstarted'
import { chooseVideo } from '../run/video-choice'
import { verboseVariable } from '../webdriver/request-log'
import { SuiteError } from '../core/mistake'
import { reportsFolder, reportsPath } from '../system/reports-folder'
import { keepSecretVariables } from '../suite/secret-sources'
import { readSettings } from '../suite/settings/read'
import { type Arguments, requestOf } from './flags/arguments'
import { complain, counted, printFindings } from './findings'
import { runFlags } from './flags/table'
import { narrowingOf, refuseWithWatch } from './run-narrowing'

export async function command(args: Arguments): Promise<number> {
  const { given, positionals } = args
  const root = process.cwd()
  if (given.has('verbose')) process.env[verboseVariable] = '1'
  if (given.has('update-baselines')) process.env[updateVariable] = '1'
  given.get('video')?.forEach(chooseVideo)
  keepSecretVariables(root)
  concealOutput()
  if (given.has('watch')) {
    refuseWithWatch(args)
    return (await import('./run-watch.js')).watch(requestOf(args, runFlags), args)
  }

  const selection = ['tags', 'name', 'on', 'profile', 'config', 'shard', 'failed'].map((flag) => given.get(flag))
  const facts = factsOf([positionals, ...selection], given.has('dry-run'))
  const onExit = (code: number): void => {
    summariseExit(root, facts, code)
    if (code !== exitCodes.interrupted) raiseLastAlarm(root, args)
  }
  // Before the claim is made, so that it is still held when this is called.
  process.on('exit', onExit)
  if (isSuite(root)) await claimReports(root)
  removeSummary(root)
  const summary = await runOnce(args, facts).catch((error: unknown) => {
    complain(error)
    return summariseFailure(root, facts, error)
  })
  process.off('exit', onExit)
  const code = summary.started ? await withReport(summary.exitCode, args) : summary.exitCode
  await (await import('./alarm.js')).afterRun(args, summary)
  return code
}

async function runOnce(args: Arguments, facts: RunFacts): Promise<Summary> {
  const request = requestOf(args, runFlags)
  const { on, narrow } = narrowingOf(args, request)
  const prepared = await prepare({ ...request, on }, 'run')
  if (counted(prepared.mistakes).errors > 0) throw new SuiteError(...prepared.mistakes)
  const narrowed = narrow(prepared)
  const sessionPool = localPool(request.root, args.given.has('headed'))
  const onBegin = (): void => printFindings(prepared.mistakes, process.stderr)
  const [failOnFlaky, ordered] = [args.given.has('fail-on-flaky'), args.given.has('order')]
  const options = { root: request.root, sessionPool, facts, failOnFlaky, ordered, onBegin }
  try {
    return await new Promise((onEnd, reject) => execute(narrowed, { ...options, onEnd }).catch(reject))
  } finally {
    await sessionPool.close()
  }
}

/** A report that cannot be built never hides what the run found. */
async function withReport(code: number, { given }: Arguments): Promise<number> {
  const singleFile = given.has('single-file')
  if (!(given.has('report') || singleFile) || code === exitCodes.interrupted) return code
  onInterrupt(() => process.exit(exitCodes.interrupted))
  const { buildReport } = await import('../run/allure-report.js')
  try {
    const path = await buildReport(process.cwd(), [], { singleFile })
    const own = reportsPath() === 'reports' ? '' : ` ${reportsPath()}`
    process.stderr.write(
      `Allure report: ${path}${singleFile ? '' : `/ (see it with "npx trellis report${own} --open")`}\n`,
    )
    return code
  } catch (error) {
    process.stderr.write(`${(error as Error).message}\n`)
    return code === exitCodes.passed ? exitCodes.broken : code
  }
}

/** The suite's code has ended the process, and an exit handler cannot wait for anything but another program. */
function raiseLastAlarm(root: string, { positionals, given }: Arguments): void {
  if (readSettings(root).alarms.length === 0) return
  const command = [join(__dirname, 'last-alarm.js'), JSON.stringify([positionals, [...given], reportsPath()])]
  spawnSync(process.execPath, command, { cwd: root, stdio: 'inherit', timeout: 120_000 })
}

/** If this run is killed, the last one's summary must not pass for its own. */
function removeSummary(root: string): void {
  try {
    rmSync(join(reportsFolder(root), 'summary.json'), { force: true })
  } catch {
    // The run says so when it comes to write its reports.
  }
}
