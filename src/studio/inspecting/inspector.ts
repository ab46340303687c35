// Keeps the last few snapshots, so that the page can ask about the one that it shows.
import type { Services } from '../services'
import { Inspection, screenHasChanged } from './inspection'
import { Census } from './census'
import { fingerprint, takeSnapshot, viewOf } from './snapshot'
import type { ScreenView } from './protocol'

export function inspectorOf(services: Services): Inspector {
  const inspector = inspectors.get(services) ?? new Inspector(services)
  inspectors.set(services, inspector)
  return inspector
}

export class Inspector {
  private readonly recent = new Map<string, Census>()

  constructor(private readonly services: Services) {}

  /** Undefined while the screenshot is still the `known` one, which saves reading the tree. */
  screen(known?: string): Promise<ScreenView | undefined> {
    return this.services.hold.use(async ({ device, profile: { platform } }) => {
      // This also opens the site in a browser that shows nothing yet.
      const across = await device.surface.width()
      const image = await device.screenshot()
      const imageId = fingerprint(image)
      if (imageId === known) return undefined
      const snapshot = await takeSnapshot(device, platform)
      this.recent.delete(snapshot.id)
      this.recent.set(snapshot.id, new Census(snapshot))
      for (const id of [...this.recent.keys()].slice(0, -8)) this.recent.delete(id)
      const nodes = snapshot.spots.map(viewOf)
      return { id: snapshot.id, platform, image: image.toString('base64'), imageId, width: across, nodes }
    })
  }

  about<T>(screen: string, work: (inspection: Inspection) => Promise<T>): Promise<T> {
    return this.services.hold.use((scene) => {
      const census = this.recent.get(screen)
      if (census?.snapshot.platform !== scene.profile.platform) throw screenHasChanged()
      return work(new Inspection(this.services, scene, census))
    })
  }
}

const inspectors = new WeakMap<Services, Inspector>()
