// Ctrl-C and its kin.
import { now } from '../core/clock'

/** Calls `stop` once. Under npm one Ctrl-C arrives twice, so only a later one means "do not wait". */
export function onInterrupt(stop: () => void): void {
  let first: number | undefined
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.on(signal, () => {
      if (first !== undefined) return now() - first > 1000 ? process.exit(130) : undefined
      first = now()
      stop()
    })
  }
}
