// Follows one attempt at a scenario, and attaches what shows why it failed.
import { actionLogOf } from '../page/action-log'
import type { Device } from '../platform/device'
import type { Log, Occasion, EvidenceSource } from '../platform/evidence'
import { adapterFor } from '../platform'
import { actionsType } from '../core/actions-attachment'
import { actionsAttachment } from './actions'
import { type EvidenceSink, collect, attachEvidence } from './attach'
import { logText } from './log-text'

/** None of these ever fails. */
export interface Evidence {
  afterStep(): Promise<void>
  /** Attaches the screenshot and the page source, once. */
  showScreen(): Promise<void>
  /** Attaches the rest. It comes last, so that the time it takes is not counted as the failed step's. */
  close(failed: boolean): Promise<void>
}

/** `scenario` is Cucumber's world. */
export async function followScenario(
  scenario: object,
  binder: EvidenceSink,
  device: Device,
  occasion: Occasion,
): Promise<Evidence> {
  const { profile } = occasion
  const evidenceSource = adapterFor(profile.platform).evidence?.(occasion)
  if (evidenceSource?.ready) await collect(binder, evidenceSource.logName, async () => evidenceSource.ready)
  const video =
    profile.video && (await (await import('./video.js')).startVideo(binder, profile, device, evidenceSource))
  let shown: Promise<void> | undefined
  return {
    afterStep: async () => video?.afterStep(),
    showScreen: () => (shown ??= showScreen(binder, device)),
    async close(failed) {
      const actionLog = failed ? actionLogOf(scenario) : undefined
      if (actionLog?.actions.length) binder.attach('Actions', actionsType, JSON.stringify(actionsAttachment(actionLog)))
      if (failed && evidenceSource) await showLogs(binder, evidenceSource)
      evidenceSource?.leave?.()
      await (failed || profile.video === 'always' ? video?.keep() : video?.discard())
    },
  }
}

async function showScreen(binder: EvidenceSink, device: Device): Promise<void> {
  await attachEvidence(
    binder,
    'screenshot',
    () => device.screenshot(),
    (image) => binder.attach('Screenshot', 'image/png', image),
  )
  await attachEvidence(
    binder,
    'page source',
    () => device.source(),
    ({ mediaType, text }) => binder.attach('Page source', mediaType, text),
  )
}

function showLogs(binder: EvidenceSink, evidenceSource: EvidenceSource): Promise<void> {
  const show = (logs: readonly Log[]): void => {
    for (const log of logs) if (log.lines.length > 0) binder.attach(log.name, 'text/plain', logText(log))
  }
  return attachEvidence(binder, evidenceSource.logName, () => evidenceSource.logs(), show)
}
