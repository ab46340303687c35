// Keeps the last few snapshots, so that the page can ask about the one that it shows.
import type { ScenarioContext } from '../../page/context'
import { conceal } from '../../secrets/secrets'
import type { Services } from '../services'
import { Inspection, screenHasChanged } from './inspection'
import { ElementPresence } from './presence'
import { fingerprint, takeSnapshot, viewsOf } from './snapshot'
import type { Alert, ScreenView } from './protocol'

export function inspectorOf(services: Services): Inspector {
  const inspector = inspectors.get(services) ?? new Inspector(services)
  inspectors.set(services, inspector)
  return inspector
}

export class Inspector {
  private readonly recent = new Map<string, ElementPresence>()

  constructor(private readonly services: Services) {}

  /** Undefined while the screenshot is still the `known` one, which saves reading the tree. */
  screen(known?: string): Promise<ScreenView | Alert | undefined> {
    return this.services.hold.use((context) =>
      this.read(context, known).catch(async (error: unknown) => {
        const alert = await context.device.abilities?.alert?.().catch(() => undefined)
        if (alert === undefined) throw error
        return { alert: conceal(alert) }
      }),
    )
  }

  about<T>(screen: string, work: (inspection: Inspection) => Promise<T>): Promise<T> {
    return this.services.hold.use((context) => {
      const elementPresence = this.recent.get(screen)
      if (elementPresence?.snapshot.platform !== context.profile.platform) throw screenHasChanged()
      return work(new Inspection(this.services, context, elementPresence))
    })
  }

  private async read(
    { device, profile: { platform } }: ScenarioContext,
    known?: string,
  ): Promise<ScreenView | undefined> {
    // This also opens the site in a browser that shows nothing yet.
    const width = await device.surface.width()
    const image = await device.screenshot()
    const imageId = fingerprint(image)
    if (imageId === known) return undefined
    const snapshot = await takeSnapshot(device, platform)
    this.recent.delete(snapshot.id)
    this.recent.set(snapshot.id, new ElementPresence(snapshot))
    for (const id of [...this.recent.keys()].slice(0, -8)) this.recent.delete(id)
    return {
      id: snapshot.id,
      platform,
      image: image.toString('base64'),
      imageId,
      width,
      nodes: viewsOf(snapshot),
    }
  }
}

const inspectors = new WeakMap<Services, Inspector>()
