// A Selenium Grid on this machine: a hub, and a node for each profile, which is started again if it dies.
import { now, sleep } from '../../core/clock'
import type { Platform, Profile } from '../../suite/model'
import { asRecord } from '../../webdriver/capabilities'
import type { Child } from '../../system/child'
import { statusOf } from '../../webdriver/server'
import { EnvironmentError } from '../../core/failure'
import type { Launch, PoolDevice } from '../launch'
import { Claims } from '../pool/claims'
import { devicesOf, mostDevicesOf, usableAmong } from '../pool/devices'
import { leasedPort } from '../pool/leased-ports'
import type { Lease } from '../pool/leases'
import { freePort, isTaken } from '../../system/ports'
import { startFailure, untilReady } from '../readiness'
import { ProfileServers, type SharedByProfiles } from '../profile-servers'
import { host, hubConfig, type HubPorts, nodeConfig, type Offer } from './config'
import { browserOffer, isBrowser, phoneOffer } from './offers'
import type { Part } from './selenium'

export interface GridOptions {
  readonly root: string
  readonly port: number
  readonly launchFor: (platform: Platform) => Launch
  readonly startPart: (part: Part) => Child
  readonly tell: (news: string) => void
}

export class OwnGrid {
  readonly url: string
  /** Rejects once the Grid cannot go on. */
  readonly failure: Promise<never>
  private fail!: (error: unknown) => void
  private readonly parts: Child[] = []
  private readonly serversByProfile: ProfileServers[] = []
  private readonly leases: Lease[] = []
  private readonly shared: SharedByProfiles = { programs: new Map(), ports: new Map() }
  private readonly claims: Claims
  private stopped = false

  constructor(private readonly options: GridOptions) {
    this.url = `http://${host}:${options.port}`
    this.claims = new Claims(options.root, options.tell)
    this.failure = new Promise((_, reject) => (this.fail = reject))
    this.failure.catch(() => undefined)
  }

  /** Gives what each profile's node offers, once the hub lists them all. */
  async start(profiles: readonly Profile[]): Promise<Offer[]> {
    const { port } = this.options
    if (await isTaken(port))
      throw new EnvironmentError(`Something already answers at ${this.url}.\nStop that, or choose another --port.`)
    const ports = { hub: port, publish: await freePort(), subscribe: await freePort() }
    const hub = this.spawn({ role: 'hub', name: 'hub', port, config: hubConfig(ports) })
    void hub.succeeded.then(() => this.fail(startFailure(hub, `The hub ${hub.ending}.`)))
    const ready = untilReady(hub, 'The hub', `${this.url}/status`, startingTime)
    return (await Promise.all([Promise.all(profiles.map((profile) => this.serve(profile, ports))), ready]))[0]
  }

  /** In this order, so that a node can end its sessions while their servers and phones are still there. */
  async stop(): Promise<void> {
    this.stopped = true
    await Promise.all(this.parts.map((part) => part.stop()))
    await Promise.all(this.serversByProfile.map((servers) => servers.stop()))
    for (const lease of this.leases) lease.release()
  }

  private async serve(written: Profile, ports: HubPorts): Promise<Offer> {
    const { root, launchFor, tell } = this.options
    const launch = launchFor(written.platform)
    if (this.stopped) throw new EnvironmentError('The Grid is stopping.')
    const servers = new ProfileServers(written, launch, root, this.shared, tell)
    this.serversByProfile.push(servers)
    const profile = await servers.fillPorts(written)
    // A browser profile's programs are the app under test, which each run starts for itself.
    const hasAppium = !isBrowser(profile, launch)
    if (hasAppium) await servers.serverOf(0)
    const offer = await (hasAppium ? this.claimPhones(profile, launch) : browserOffer(profile, launch, root))
    const port = await freePort()
    const what = `The node of ${profile.name}`
    const startNode = async (): Promise<{ node: Child; isAlive(): boolean }> => {
      const appium = hasAppium ? await servers.serverOf(0) : undefined
      const config = nodeConfig(port, ports, offer, appium?.url)
      const node = this.spawn({ role: 'node', name: `node-${profile.name}`, port, config, env: profile.env })
      await this.untilListed(node, what, `http://${host}:${port}`)
      return { node, isAlive: () => node.ending === undefined && !appium?.hasEnded() }
    }
    let running = await startNode()
    const tend = async (): Promise<void> => {
      for (; !this.stopped; await sleep(1000)) {
        const fault = servers.fault()
        if (fault) throw fault
        if (running.isAlive()) continue
        if (running.node.ending) tell(`${what} ${running.node.ending}. It is being started again.`)
        await running.node.stop()
        running = await startNode()
        servers.noteWork()
        tell(`${what} is back.`)
      }
    }
    tend().catch(this.fail)
    return offer
  }

  private async claimPhones(profile: Profile, launch: Launch): Promise<Offer> {
    const { root, tell } = this.options
    const claimed: PoolDevice[] = []
    for (const device of usableAmong(await devicesOf(profile, launch, root), profile, launch, tell)) {
      if (claimed.length >= mostDevicesOf(profile)) break
      const claim = this.claims.take(device, { ...profile, accounts: undefined })
      if ('release' in claim) {
        this.leases.push(claim)
        claimed.push(device)
      } else tell(`${profile.name} leaves ${device.name} out, since ${claim.by ?? 'another node'} holds it.`)
    }
    if (claimed.length === 0)
      throw new EnvironmentError(`No device of ${profile.name} is free.\nSee who holds them with "trellis devices".`)
    return phoneOffer(claimed, profile, launch, root, () => leasedPort(this.leases, root))
  }

  private async untilListed(node: Child, what: string, uri: string): Promise<void> {
    await untilReady(node, what, `${uri}/status`, startingTime)
    const ask = async (server: string): Promise<ReturnType<typeof asRecord>> =>
      asRecord(await statusOf(server, AbortSignal.timeout(10_000)).catch(() => undefined))
    for (const deadline = now() + startingTime; ; await sleep(200)) {
      const [{ node: own }, { nodes }] = await Promise.all([ask(uri), ask(this.url)])
      const listed = Array.isArray(nodes) ? nodes.map(asRecord) : []
      if (listed.some(({ id, availability }) => id === asRecord(own).nodeId && availability === 'UP')) return
      if (node.ending || now() > deadline) throw startFailure(node, `${what} did not join the hub.`)
    }
  }

  private spawn(part: Part): Child {
    if (this.stopped) throw new EnvironmentError('The Grid is stopping.')
    const child = this.options.startPart(part)
    this.parts.push(child)
    return child
  }
}

const startingTime = 120_000
