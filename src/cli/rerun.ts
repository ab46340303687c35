// The process of one run under `--watch`. It loads all that it can, waits for its order, and runs what that affects.
import { resetBrowsersAhead } from '../platform/web/reset-ahead'
import { affectedBy, type Changes } from '../run/changes/affected'
import { execute } from '../run/execute'
import { exitCodes } from '../core/exit-codes'
import { prepare, type Request } from '../run/prepare'
import { concealOutput } from '../run/secret-sharing'
import { linkToPool } from '../run/warm/link'
import { warmUp } from '../run/warm/warm-up'
import { SuiteError } from '../core/mistake'
import { keepSecretVariables } from '../suite/secret-sources'
import { exitAfter } from './exit'
import { counted, printFindings } from './findings'

export interface Order extends Changes {
  readonly request: Request
}

export interface Outcome {
  /** Absent if a mistake has stopped the run. */
  readonly keys?: readonly string[]
  readonly inputs: readonly string[]
}

const link = linkToPool<Order, Outcome>()
void exitAfter(async () => {
  await warmUp(process.cwd())
  const order = await link.order
  try {
    return await rerun(order)
  } catch (error) {
    // The file to mend may lie outside the suite's usual folders.
    if (error instanceof SuiteError) await link.tell({ inputs: error.mistakes.flatMap(({ at }) => at?.file ?? []) })
    throw error
  }
})

async function rerun({ request, ...changes }: Order): Promise<number> {
  keepSecretVariables(request.root)
  concealOutput()
  const prepared = await prepare(request, 'run')
  if (counted(prepared.mistakes).errors > 0) throw new SuiteError(...prepared.mistakes)
  const { runs, keys, inputs } = affectedBy(changes, prepared, request.file)
  await link.tell({ keys, inputs })
  const onBegin = (): void => printFindings(prepared.mistakes, process.stderr)
  const options = {
    root: request.root,
    sessionPool: link.sessionPool,
    watching: true,
    ordered: request.provided.order !== undefined,
  }
  if (runs.length > 0) {
    const code = await execute({ ...prepared, runs }, { ...options, onBegin })
    if (code !== exitCodes.interrupted) await resetBrowsersAhead()
    return code
  }
  onBegin()
  process.stderr.write('No mistakes, and no scenario is affected.\n')
  return exitCodes.passed
}
