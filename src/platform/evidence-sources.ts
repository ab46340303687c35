// Gives each platform's source of evidence.
import type { Platform } from '../suite/model'
import { androidEvidence } from './android/evidence'
import type { Occasion, EvidenceSource } from './evidence'
import { iosEvidence } from './ios/evidence'
import { webEvidence } from './web/evidence'

const evidenceSources: Partial<Record<Platform, (occasion: Occasion) => EvidenceSource>> = {
  android: androidEvidence,
  ios: iosEvidence,
  web: webEvidence,
}

/** To be called once the app has been reset. */
export function evidenceSourceOf(occasion: Occasion): EvidenceSource | undefined {
  return evidenceSources[occasion.profile.platform]?.(occasion)
}
