// `--pause`, and whether a run may stop for a person. It then has one scenario at a time, and no status line.
import type { Pickle } from '@cucumber/messages'
import { SuiteError } from '../../core/mistake'
import { runVariables } from '../../core/run-variables'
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

export function mayPause(runs: readonly { readonly pickle: Pickle }[]): boolean {
  const pauses = ({ text }: { text: string }): boolean => /(I pause for a look|我暂停看一看)$/.test(text)
  return pausesAtFailures() || (hasTerminal() && runs.some(({ pickle }) => pickle.steps.some(pauses)))
}
