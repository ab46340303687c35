// A browser's evidence: its console, and the frames that it paints.
import { now } from '../../../core/clock'
import type { EvidenceContext, EvidenceSource } from '../../evidence'
import { existingLink } from '../devtools/link'
import { driversConsole, followConsole } from './log'
import { screencast } from './recording'

export function webEvidence(occasion: EvidenceContext): EvidenceSource {
  const logName = 'browser console'
  // Events carry the time of the browser's machine, which on a Grid is not ours.
  const link = occasion.profile.server === 'auto' ? existingLink(occasion.driver) : undefined
  // Until the reset has ended, the earlier scenario's page can still write.
  const start = now()
  if (!link) return { logName, logs: async () => [await driversConsole(occasion, start)] }
  const { read, ...following } = followConsole(link, start)
  return { logName, ...following, logs: async () => [await read()], record: () => screencast(occasion.driver, link) }
}
