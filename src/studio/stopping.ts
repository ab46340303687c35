// How Stop takes effect at once, whatever is being waited for.
import { once } from 'node:events'

/** Undefined as soon as the signal comes. The work goes on unheeded. */
export function unlessStopped<T>(signal: AbortSignal | undefined, work: Promise<T>): Promise<T | undefined> {
  if (!signal) return work
  return Promise.race([work, signal.aborted ? undefined : once(signal, 'abort').then(() => undefined)])
}
