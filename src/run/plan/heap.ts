// Keeps the memory of a long run close to what it really holds.
import { setFlagsFromString } from 'node:v8'
import type { Feature } from '../../suite/model'

/**
 * V8 lets garbage grow to three times what is live before it collects, and a plan stays live to the end.
 */
export function collectSoonerFor(features: readonly Feature[]): void {
  const scenarios = features.reduce((sum, { document }) => sum + (document.feature?.children.length ?? 0), 0)
  if (scenarios > 500) setFlagsFromString('--heap-growing-percent=15')
}
