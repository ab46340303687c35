// Runs a checked plan in stages: open the reports and the sessions, run the scenarios, report, and close.
import { clearTimeout, setTimeout } from '../core/clock'
import type { SessionPoolAccess } from '../devices/session-pool'
import type { Summary } from '../report/summary'
import { keepSecretsOf } from '../suite/secret-sources'
import { type EarlyEnd, earlyEndOf, interruption } from './ending'
import { allocationOf, settled } from './plan/allocation'
import type { Prepared } from './plan/prepare'
import { type ReportingOptions, RunReporting } from './reporting'
import { ScenarioRunning, type ScenarioRunningOptions } from './scenarios'

export interface ExecuteOptions extends ReportingOptions, ScenarioRunningOptions {
  /** It is closed when the run ends. */
  readonly sessionPool: SessionPoolAccess
  /** Stops the run, which still writes its reports. */
  readonly signal: AbortSignal
}

export async function execute(prepared: Prepared, options: ExecuteOptions): Promise<Summary> {
  const { root, sessionPool, signal } = options
  const wanted = allocationOf(prepared)
  for (const profile of wanted.profiles) keepSecretsOf(profile)
  const reporting = await RunReporting.open(prepared, wanted, options)
  const stopListening = sessionPool.listen(reporting.tell)
  const scenarios = new ScenarioRunning(prepared, wanted.runs, reporting, options)

  const opened = sessionPool.prepareFor(prepared.configuration.flat.dryRun ? [] : [...wanted.slots])
  const running = Promise.all([opened, scenarios.plan()]).then(() => scenarios.run(settled(wanted, sessionPool)))
  const earlyEnd = await endOf(running, signal, root)
  await scenarios.end(earlyEnd)

  const closing = sessionPool.close()
  // Whoever has sent the signal may soon kill the run, so its reports do not wait for a slow server.
  if (earlyEnd !== interruption) await closing
  const ending = await reporting.write(earlyEnd)
  const reminder = setTimeout(reporting.tell, 1000, slowStop)
  await closing.finally(() => clearTimeout(reminder))
  stopListening()
  reporting.print(ending)
  return ending.summary
}

/** Undefined if the scenarios have come to their end. */
function endOf(running: Promise<void>, signal: AbortSignal, root: string): Promise<EarlyEnd | undefined> {
  return new Promise((resolve) => {
    const interrupt = (): void => resolve(interruption)
    if (signal.aborted) interrupt()
    signal.addEventListener('abort', interrupt)
    running
      .then(() => resolve(undefined))
      .catch((error: unknown) => resolve(earlyEndOf(error, root)))
      .finally(() => signal.removeEventListener('abort', interrupt))
  })
}

const slowStop = 'The reports are written. Waiting for the sessions to end; a second Ctrl-C does not wait.'
