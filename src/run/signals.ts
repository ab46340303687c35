// Ctrl-C and its kin.
import { now } from '../core/clock'
import { exitCodes } from '../core/exit-codes'

/** Calls `stop` once. Under npm one Ctrl-C arrives twice, so only a later one means "do not wait". */
export function onInterrupt(stop: () => void): void {
  let first: number | undefined
  // The last is Ctrl-Break, on Windows.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGBREAK'] as const) {
    process.on(signal, () => {
      if (first !== undefined) return now() - first > 1000 ? process.exit(exitCodes.interrupted) : undefined
      first = now()
      stop()
    })
  }
}

export function interruptSignal(): AbortSignal {
  const controller = new AbortController()
  onInterrupt(() => controller.abort())
  return controller.signal
}
