/** What WebDriverAgent remembers between requests: its one session, the settings, and the elements found so far. */
import { randomUUID } from 'node:crypto'
import type { Phone } from '../model/phone'
import { flatten } from '../model/view'
import { uidOf } from './attributes'
import { runnerId, springboardId } from './hardware'
import { defaultSettings } from './settings'
import { type Snapshot, withDescendants } from './snapshot'
import { appTree, coveredTree, isSystems, systemTree } from './tree'
import { WdaError } from './wda-error'

export interface Session {
  id: string
  /** False for a session that began without a bundle id. */
  testsApp: boolean
  expectsAppToRun: boolean
  terminatesApp: boolean
}

const cacheSize = 1024

export class Agent {
  session?: Session
  settings = defaultSettings()
  process = { pid: 400, args: [] as unknown[], env: {} as unknown }
  /** The key of each found element by its id, the least recently used first. */
  private readonly found = new Map<string, string>()

  constructor(readonly phone: Phone) {
    phone.install(runnerId, 'WebDriverAgentRunner-Runner')
  }

  startSession({ testsApp, terminatesApp }: Pick<Session, 'testsApp' | 'terminatesApp'>): void {
    this.session = { id: randomUUID().toUpperCase(), testsApp, expectsAppToRun: testsApp, terminatesApp }
  }

  endSession(): void {
    if (this.session?.testsApp && this.session.terminatesApp) this.phone.terminate()
    this.session = undefined
    this.found.clear()
  }

  /** One snapshot of the app, which every find and the page source begin with. */
  activeApplication(): Snapshot {
    const application = cutAt(this.settings.snapshotMaxDepth, this.wholeApplication())
    this.phone.costs.charge('iosSnapshots')
    this.phone.costs.charge('iosNodes', withDescendants(application).length)
    return application
  }

  /** `FBXCElementSnapshotWrapper` asks the accessibility daemon for each of these, node by node. */
  chargeFor(attributes: readonly string[], nodes: number): void {
    const dear = attributes.filter((name) => /(visible|displayed|accessible|hittable)$/i.test(name))
    this.phone.costs.charge('iosAttributes', dear.length * nodes)
  }

  /** XCTest waits for the app's animations to end. Here only a spinner and a `busy` app count as one. */
  async untilIdle(setting: 'waitForIdleTimeout' | 'animationCoolOffTimeout'): Promise<void> {
    const { phone } = this
    const spins = flatten(phone.screen().root).some((view) => view.class?.endsWith('ActivityIndicator'))
    await phone.costs.idle(spins ? Infinity : phone.busyFor(), this.settings[setting] * 1000)
  }

  /** A pop-up of the system is not in the app's tree. */
  private wholeApplication(): Snapshot {
    const screen = this.phone.screen()
    if (this.settings.defaultActiveApplication === springboardId) return systemTree(screen)
    const state = this.phone.appState()
    // The Notification Center hides the app, which all the same stays the active one.
    if (screen.cover === 'shade' && state === 'foreground') return coveredTree(screen, this.phone.app.name)
    if (screen.showing !== 'file' && this.session?.expectsAppToRun && state.startsWith('not')) {
      const message = `The application under test with bundle id '${this.phone.app.id}' is not running, possibly crashed`
      throw new WdaError('invalid element state', message)
    }
    const app = appTree(screen)
    const systemFirst =
      (isSystems(screen) || screen.banner !== undefined) &&
      (this.settings.respectSystemAlerts || !this.session?.testsApp)
    return app && !systemFirst ? app : systemTree(screen)
  }

  processOf(application: Snapshot): { bundleId: string; pid: number } {
    if (application.key === 'system') return { bundleId: springboardId, pid: 34 }
    const bundleId = this.phone.screen().owner?.id ?? this.phone.app.id
    return { bundleId, pid: bundleId === this.phone.app.id ? this.process.pid : 399 }
  }

  /** Returns the id by which a client names the element. */
  remember(element: Snapshot): string {
    const id = uidOf(element)
    this.found.delete(id)
    this.found.set(id, element.key)
    const [oldest = ''] = this.found.keys()
    if (this.found.size > cacheSize) this.found.delete(oldest)
    return id
  }

  element(id: string): Snapshot {
    const key = this.found.get(id)
    if (key === undefined) {
      const message = `The element identified by "${id}" is either not present or it has expired from the internal cache`
      throw new WdaError('stale element reference', message)
    }
    const element = this.refresh({ key })
    this.phone.costs.charge('iosSnapshots')
    this.remember(element)
    return element
  }

  /** The same element as it is now. */
  refresh({ key }: Pick<Snapshot, 'key'>): Snapshot {
    const screen = this.phone.screen()
    const trees = [appTree(screen) ?? [], systemTree(screen)].flat()
    const element = trees.flatMap(withDescendants).find((element) => element.key === key)
    if (element) return element
    throw new WdaError(
      'stale element reference',
      'The previously found element is not present in the current view anymore',
    )
  }
}

function cutAt(depth: number, element: Snapshot): Snapshot {
  element.children = depth > 1 ? element.children.map((child) => cutAt(depth - 1, child)) : []
  return element
}
