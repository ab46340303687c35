// Follows one attempt at a scenario, and attaches what shows why it failed.
import { actionLogOf } from '../page/action-log'
import type { Device } from '../platform/device'
import type { Log, EvidenceContext, EvidenceSource } from '../platform/evidence'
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

/** `scenario` is Cucumber's world. It is left out for a second person, since the scenario has one log of actions. */
export async function followScenario(
  scenario: object | undefined,
  sink: EvidenceSink,
  device: Device,
  context: EvidenceContext,
): Promise<Evidence> {
  const { profile } = context
  const evidenceSource = adapterFor(profile.platform).evidence?.(context)
  if (evidenceSource?.ready) await collect(sink, evidenceSource.logName, async () => evidenceSource.ready)
  const video = profile.video && (await (await import('./video.js')).startVideo(sink, profile, device, evidenceSource))
  let shown: Promise<void> | undefined
  return {
    afterStep: async () => video?.afterStep(),
    showScreen: () => (shown ??= showScreen(sink, device)),
    async close(failed) {
      const actionLog = failed && scenario ? actionLogOf(scenario) : undefined
      if (actionLog?.actions.length) sink.attach('Actions', actionsType, JSON.stringify(actionsAttachment(actionLog)))
      if (failed && evidenceSource) await showLogs(sink, evidenceSource)
      else if (evidenceSource?.uncaught?.length)
        sink.attach('Page errors', 'text/plain', evidenceSource.uncaught.join('\n\n'))
      evidenceSource?.leave?.()
      await (failed || profile.video === 'always' ? video?.keep() : video?.discard())
    },
  }
}

async function showScreen(sink: EvidenceSink, device: Device): Promise<void> {
  await attachEvidence(
    sink,
    'screenshot',
    () => device.screenshot(),
    (image) => sink.attach('Screenshot', 'image/png', image),
  )
  await attachEvidence(
    sink,
    'page source',
    () => device.source(),
    ({ mediaType, text }) => sink.attach('Page source', mediaType, text),
  )
}

function showLogs(sink: EvidenceSink, evidenceSource: EvidenceSource): Promise<void> {
  const show = (logs: readonly Log[]): void => {
    for (const log of logs) if (log.lines.length > 0) sink.attach(log.name, 'text/plain', logText(log))
  }
  return attachEvidence(sink, evidenceSource.logName, () => evidenceSource.logs(), show)
}
