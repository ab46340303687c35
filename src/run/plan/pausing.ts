// `--pause`, and whether a run may stop for a person. It then has one scenario at a time, and no status line.
import { SuiteError } from '../../core/mistake'
import { runVariables } from '../../core/run-variables'
import type { Needs } from '../../suite/model'
import { hasTerminal } from '../../system/terminal'

export function choosePause(isWatching: boolean): void {
  if (!hasTerminal())
    throw new SuiteError({
      cause: '--pause takes steps from a terminal, and this run has none.',
      remedy: 'Run it in a terminal, with no pipe. Elsewhere use --trace failures.',
    })
  if (isWatching) throw new SuiteError({ cause: '--pause does not go with --watch.', remedy: 'Leave one of them out.' })
  process.env[runVariables.pause] = '1'
}

export function pausesAtFailures(): boolean {
  return process.env[runVariables.pause] === '1' && hasTerminal()
}

export function mayPause(runs: readonly { readonly needs?: Needs }[]): boolean {
  return pausesAtFailures() || (hasTerminal() && runs.some(({ needs }) => needs?.pauses))
}
