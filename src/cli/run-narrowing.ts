// `--failed` and `--repeat`, which change a plan once it has been checked.
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { lastFailures, resultsOf } from '../report/history/marks'
import { HistoryStore } from '../report/history/store'
import { identityOf } from '../run/plan/identities'
import type { Prepared, Request } from '../run/plan/prepare'
import { repeated } from '../run/plan/repeats'
import { allocationOf } from '../run/plan/allocation'
import { SuiteError } from '../core/mistake'
import type { Arguments } from './flags/arguments'
import { plural, printFindings } from './findings'

export interface Narrowing {
  /** The profiles to plan for. */
  readonly on: readonly string[]
  narrow(prepared: Prepared): Prepared
}

export function narrowingOf({ given }: Arguments, { root, on }: Request): Narrowing {
  const times = timesOf(given.get('repeat')?.at(-1) ?? '1')
  if (!given.has('failed')) return { on, narrow: (prepared) => ({ ...prepared, runs: repeated(prepared.runs, times) }) }

  const history = new HistoryStore(root).read()
  const failures = lastFailures(history)
  const nothing = (cause: string): SuiteError =>
    new SuiteError({ cause: `${cause}, so --failed has nothing to run.`, remedy: 'Run without --failed.' })
  if (history.runs.length === 0) throw nothing('The history has no earlier run')
  if (failures.size === 0) throw nothing('No scenario failed when it last ran')
  const hasFile = (name: string): boolean =>
    ['yaml', 'yml'].some((end) => existsSync(join(root, 'profiles', `${name}.${end}`)))
  // One device of a profile is PROFILE@DEVICE.
  const exists = (name: string): boolean => hasFile(name) || hasFile(name.replace(/@[^@]*$/, ''))
  return {
    on: on.length > 0 || given.has('shard') ? on : [...new Set(failures.values())].filter(exists).sort(),
    narrow(prepared) {
      // The shard is cut first, since each machine may have a history of its own.
      const { runs, configuration } = prepared
      const failed = allocationOf(prepared).runs.filter((run) => failures.has(identityOf(run)))
      if (failed.length === 0) throw nothing('None of the selected scenarios failed when it last ran')
      // A renamed scenario has no past, and the others' pass must not be taken for its own.
      const lost = failures.size - runs.filter((run) => failures.has(identityOf(run))).length
      if (lost > 0 && runs.some((run) => resultsOf(history, identityOf(run)).length === 0)) {
        const cause = `--failed leaves out ${plural(lost, 'failed scenario')} that it cannot find among the selected ones.`
        const remedy = 'If you have renamed one, or changed its row of examples, run it without --failed.'
        printFindings([{ cause, remedy, warning: true }], process.stderr)
      }
      const flat = { ...configuration.flat, shard: '' }
      return { ...prepared, runs: repeated(failed, times), configuration: { ...configuration, flat } }
    },
  }
}

export function refuseWithWatch({ given }: Arguments): void {
  const flag = ['failed', 'repeat', 'fail-on-flaky', 'report', 'single-file', 'shard'].find((each) => given.has(each))
  if (flag) throw new SuiteError({ cause: `--${flag} does not go with --watch.`, remedy: 'Leave one of them out.' })
}

const mostTimes = 1000

function timesOf(text: string): number {
  if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= mostTimes) return Number(text)
  throw new SuiteError({
    cause: `--repeat takes a whole number from 1 to ${mostTimes}, and "${text}" is not one.`,
    remedy: 'Write, for example, --repeat 20.',
  })
}
