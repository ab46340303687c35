// Answers the page's calls for recording.
import { randomUUID } from 'node:crypto'
import { inspectorOf } from '../inspecting/inspector'
import type { Services } from '../services'
import type { RecordingCalls } from './protocol'
import { Take } from './take'

export function recordingCalls(services: Services): RecordingCalls {
  const inspector = inspectorOf(services)
  return {
    record: (intent, { screen, page, ...setting }) =>
      inspector.about(screen, async (inspection) => {
        const take = new Take(inspection, services, page)
        const recorded = await take.run(intent, setting)
        return { ...recorded, change: take.keep() }
      }),

    perform: (intent, screen) =>
      inspector.about(screen, async (inspection) => {
        // A page of its own, so that no file stands in the way.
        await new Take(inspection, services, `trial-${randomUUID().slice(0, 4)}`).run(intent, { language: 'en' })
      }),
  }
}
