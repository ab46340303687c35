// `trellis run --watch`: runs the scenarios, and then whatever each saved file affects.
import { relative, resolve, sep } from 'node:path'
import { wallTime } from '../core/clock'
import { exitCodes } from '../core/exit-codes'
import { printable, SuiteError } from '../core/mistake'
import { affectedBy, type Changes } from '../run/changes/affected'
import { Saves } from '../run/changes/saves'
import { execute } from '../run/execute'
import { prepare, refuseMistakes, type Request } from '../run/plan/prepare'
import { interruptSignal } from '../run/signals'
import { WarmPool } from '../run/warm-pool'
import { loadCodeIn } from '../run/workers/load-code'
import { complain, printFindings } from './findings'
import { type Arguments, requestOf } from './flags/arguments'
import { runFlags } from './flags/table'
import { refuseWithWatch } from './run-narrowing'
import { releaseReports } from '../report/claim'

export async function watch(args: Arguments): Promise<number> {
  refuseWithWatch(args)
  const request = requestOf(args, runFlags)
  const { root } = request
  const sessionPool = new WarmPool({ root, headed: args.given.has('headed') })
  const signal = interruptSignal()

  /** What has been asked for since the last run began. */
  const asked = { files: new Set<string>(), all: true }
  let wake = (): void => undefined
  const named = request.paths.map((path) => relative(root, resolve(root, path)).replaceAll(sep, '/') || '.')
  const saves = new Saves(root, [...suiteFolders, ...named], (files) => {
    for (const file of files) asked.files.add(file)
    wake()
  })
  process.stdin.on('error', () => undefined)
  process.stdin.on('data', (typed) => {
    asked.all ||= /[\r\n]/.test(String(typed))
    wake()
  })
  signal.addEventListener('abort', () => wake())

  // A run that a mistake has stopped leaves these as they are, so that what it would have run is still due.
  let [known, saved]: [readonly string[], readonly string[]] = [[], []]
  const isDue = (): boolean => asked.all || asked.files.size > 0
  while (!signal.aborted) {
    if (!isDue()) {
      await new Promise<void>((resume) => (wake = resume))
      continue
    }
    if (asked.files.size > 0) say(`Saved: ${listed([...asked.files])}`)
    if (asked.all) known = []
    saved = [...saved, ...asked.files]
    Object.assign(asked, { files: new Set(), all: false })

    const began = wallTime()
    const { keys, inputs } = await rerun(request, { known, saved }, sessionPool, signal)
    releaseReports()
    if (signal.aborted) break
    if (keys) [known, saved] = [keys, []]
    saves.include(inputs, began)
    if (!isDue()) say('\nWatching for changes. Press Enter to run all, and Ctrl-C to stop.\n')
  }
  saves.close()
  await sessionPool.close()
  return exitCodes.interrupted
}

/** Gives no keys if a mistake has stopped the run. */
function rerun(
  request: Request,
  changes: Changes,
  sessionPool: WarmPool,
  signal: AbortSignal,
): Promise<{ keys?: readonly string[]; inputs: readonly string[] }> {
  return sessionPool.withWorker(signal, async (worker) => {
    try {
      const prepared = refuseMistakes(await prepare(request, 'run', loadCodeIn(worker, request)), request)
      const { runs, keys, inputs } = affectedBy(changes, prepared, request.file)
      const onBegin = (): void => printFindings(prepared.mistakes, process.stderr)
      const options = {
        root: request.root,
        request,
        worker,
        sessionPool: sessionPool.access,
        signal,
        watching: true,
        onBegin,
      }
      await (runs.length > 0 ? execute({ ...prepared, runs }, options) : onBegin())
      if (runs.length === 0) say('No mistakes, and no scenario is affected.')
      return { keys, inputs }
    } catch (error) {
      if (!signal.aborted) complain(error)
      // The file to mend may lie outside the suite's usual folders.
      return { inputs: error instanceof SuiteError ? error.mistakes.flatMap(({ at }) => at?.file ?? []) : [] }
    }
  })
}

const suiteFolders = ['features', 'locators', 'profiles', 'pages', 'step-definitions', 'pictures', 'data']

/** Standard output may belong to one of Cucumber's formatters. */
function say(text: string): void {
  process.stderr.write(`${printable(text)}\n`)
}

function listed(files: readonly string[]): string {
  return files.length > 4 ? `${files.slice(0, 3).join(', ')} and ${files.length - 3} more` : files.join(', ')
}
