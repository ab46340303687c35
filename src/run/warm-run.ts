// One run on sessions that stay open, for a tool that reads its result and has no terminal to print to.
import type { Summary } from '../report/summary'
import { type ExecuteOptions, execute } from './execute'
import { prepare, type Prepared, refuseMistakes, type Request } from './plan/prepare'
import type { WarmPool } from './warm-pool'
import { loadCodeIn } from './workers/load-code'

export interface WarmRunOptions extends Partial<ExecuteOptions> {
  readonly request: Request
  readonly signal: AbortSignal
  /** Changes the plan, once that is known to be sound. */
  narrow?(prepared: Prepared): Prepared
}

/** It is no part of the suite's history. Throws a SuiteError for a suite that cannot run. */
export function runWarm(warmPool: WarmPool, { narrow, ...options }: WarmRunOptions): Promise<Summary> {
  const { request, signal } = options
  return warmPool.withWorker(signal, async (worker) => {
    const prepared = refuseMistakes(await prepare(request, 'run', loadCodeIn(worker, request)), request)
    const usual = { root: request.root, worker, sessionPool: warmPool.access, watching: true }
    return execute(narrow?.(prepared) ?? prepared, { ...usual, ...options })
  })
}
