// `trellis mcp`
import { within } from '../core/clock'
import { exitCodes } from '../core/exit-codes'
import { SuiteError } from '../core/mistake'
import { StepIsOver } from '../page/activity'
import { onInterrupt } from '../run/signals'
import { isSuite } from '../run/unstarted'
import { conceal } from '../secrets/secrets'
import { serve } from '../tools/mcp/server'
import { Workbench } from '../tools/mcp/workbench'
import type { Arguments } from './flags/arguments'

export async function command({ positionals, given }: Arguments): Promise<number> {
  const root = process.cwd()
  if (positionals.length > 0 || !isSuite(root))
    throw new SuiteError({
      cause: positionals.length > 0 ? '"trellis mcp" takes no path.' : `There is no suite in ${root}.`,
      remedy: 'Have the agent start it in the folder of the suite.',
    })
  // A step that was cancelled may still stumble.
  process.on('unhandledRejection', (reason) => reason instanceof StepIsOver || console.error(conceal(String(reason))))
  const ended = new Promise<void>((resolve) => (onInterrupt(resolve), process.stdin.once('end', resolve)))
  const [workbench, stop] = [new Workbench(root, given.has('headed')), new AbortController()]
  await workbench.choose(given.get('on')?.at(-1))
  const server = await serve(workbench, stop.signal)
  await ended
  stop.abort()
  await within(3000, server.idle())
  await workbench.close()
  return exitCodes.passed
}
