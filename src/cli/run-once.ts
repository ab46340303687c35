// One `trellis run`, from its plan to its alarms. However it ends, it leaves a summary.
import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { exitCodes } from '../core/exit-codes'
import type { SessionPool } from '../devices/session-pool'
import { claimReports } from '../report/claim'
import type { RunFacts } from '../report/record'
import type { Summary } from '../report/summary'
import { startBrowserEarly } from '../run/early-browser'
import { factsOf } from '../run/facts'
import { localPool } from '../run/local-pool'
import { interruptSignal, onInterrupt } from '../run/signals'
import { isSuite, summariseExit, summariseFailure } from '../run/unstarted'
import { loadCodeIn } from '../run/workers/load-code'
import type { WorkerProcess } from '../run/workers/worker-process'
import { reportsFolder, reportsPath } from '../system/reports-folder'
import { complain, printFindings } from './findings'
import { type Arguments, requestOf } from './flags/arguments'
import { runFlags } from './flags/table'

export async function runOnce(args: Arguments, worker: WorkerProcess): Promise<number> {
  const { given, positionals } = args
  const root = process.cwd()
  const selection = ['tags', 'name', 'on', 'profile', 'config', 'shard', 'failed'].map((flag) => given.get(flag))
  const facts = factsOf([positionals, ...selection], given.has('dry-run'))
  // Before the claim is made, so that it is still held when this is called.
  const onExit = (code: number): void => void (process.exitCode = summariseExit(root, facts, code))
  process.on('exit', onExit)
  if (isSuite(root)) await claimReports(root)
  removeSummary(root)
  const summary = await run(args, facts, worker).catch(async (error: unknown) => {
    await worker.close()
    complain(error)
    return summariseFailure(root, facts, error)
  })
  process.off('exit', onExit)
  const code = summary.started ? await withReport(summary.exitCode, args) : summary.exitCode
  await (await import('./alarm.js')).afterRun(args, summary)
  return code
}

async function run(args: Arguments, facts: RunFacts, worker: WorkerProcess): Promise<Summary> {
  const { given } = args
  const request = requestOf(args, runFlags)
  const code = loadCodeIn(worker, request)
  const mayStartEarly = ['dry-run', 'headed', 'failed', 'every-device'].every((flag) => !given.has(flag))
  const early = mayStartEarly ? startBrowserEarly(request.root, request.on) : undefined
  let sessionPool: SessionPool | undefined
  try {
    // Loading blocks this process, so the browser is asked for first.
    await early?.isAskedFor
    const { narrowingOf } = await import('./run-narrowing.js')
    const [{ prepare, refuseMistakes }, { execute }] = [
      await import('../run/plan/prepare.js'),
      await import('../run/execute.js'),
    ]
    const { on, narrow } = narrowingOf(args, request)
    const prepared = narrow(refuseMistakes(await prepare({ ...request, on }, 'run', code), request))
    sessionPool = (await early?.take()) ?? localPool(request.root, given.has('headed'))
    return await execute(prepared, {
      ...{ root: request.root, request, worker, sessionPool, facts, signal: interruptSignal() },
      failOnFlaky: given.has('fail-on-flaky'),
      onBegin: () => printFindings(prepared.mistakes, process.stderr),
    })
  } finally {
    await Promise.all([early?.close(), sessionPool?.close()])
  }
}

/** A report that cannot be built never hides what the run found. */
async function withReport(code: number, { given }: Arguments): Promise<number> {
  const singleFile = given.has('single-file')
  if (!(given.has('report') || singleFile) || code === exitCodes.interrupted) return code
  onInterrupt(() => process.exit(exitCodes.interrupted))
  const { buildReport } = await import('../tools/allure/report.js')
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

/** If this run is killed, the last one's summary must not pass for its own. */
function removeSummary(root: string): void {
  try {
    rmSync(join(reportsFolder(root), 'summary.json'), { force: true })
  } catch {
    // The run says so when it comes to write its reports.
  }
}
