// Tells when a scenario that holds some of its sessions would wait for the next one for ever.
import { now } from '../../core/clock'
import { EnvironmentError } from '../../core/failure'
import { cloudFacts } from '../../suite/profiles/clouds'
import type { AcquiredSession } from './acquired-session'
import type { DeviceSlot } from './device-slot'
import type { ProfilePool } from './profile-pool'

/** Another run has what the scenario lacks, and may be waiting for what it holds. */
export interface Rival {
  readonly has: 'a phone' | 'the server'
  /** Lines for the terminal. */
  readonly text: string
}

export class Impasse {
  /** How many of the pool's slots the scenario needs, with the one that it waits for. */
  readonly count: number
  private readonly since = now()
  private stuckSince = now()
  private queuedSince = now()
  /** It grows with each try, so that a server that is only busy serves the scenario in the end. */
  private readonly patienceInQueue: number

  constructor(
    private readonly pool: ProfilePool,
    private readonly held: readonly AcquiredSession[],
    tries: number,
  ) {
    this.count = held.filter(({ profile, isGuest }) => profile === pool.site.profile && !isGuest).length + 1
    this.patienceInQueue = 4000 * 2 ** tries * (1 + Math.random())
  }

  /** To be asked often. `others` are the run's slots that the scenario does not hold. */
  find(others: readonly DeviceSlot[], hasOtherGuests: boolean): Rival | Error | undefined {
    const { pool, held, count } = this
    if (pool.holders !== '' || hasOtherGuests || others.some(({ isIdle }) => !isIdle)) this.stuckSince = now()
    if (pool.capacity < count || now() - this.stuckSince > 2000) return this.shortage()
    const mayGetOwn = pool.slots.some((slot) => slot.claim && others.includes(slot))
    if (pool.holders && held.length > 0 && !mayGetOwn && now() - this.since > 3000)
      return { has: 'a phone', text: pool.holders }
    return this.findOnServer(others)
  }

  private findOnServer(others: readonly DeviceSlot[]): Rival | Error | undefined {
    const { pool, held } = this
    const { name, cloud, queueTimeout, at } = pool.site.profile
    const foreign = pool.blockers.filter((id) => !held.some(({ session }) => session.id === id))
    // A Grid's "queueTimeout" says that it starts nodes on demand.
    if (pool.blockers.length > 0 && foreign.length === 0 && (cloud || queueTimeout === undefined)) {
      const remedy = cloud
        ? 'Have a person join on a profile that runs elsewhere, or get a larger plan.'
        : `Add a node. If the Grid starts nodes on demand, give ${at.platform.file} a "queueTimeout".`
      const server = cloud ? `${cloudFacts[cloud.name].title}'s plan` : 'The Grid'
      return new EnvironmentError(
        `${server} has no room for one more session of ${name}, beside the ${pool.blockers.length} that this scenario has there.\n${remedy}`,
      )
    }
    const isWanted = held.some(({ profile }) => profile.server !== 'auto' || profile.platform !== 'web')
    const mayGetOwn = others.some(({ opened }) => opened && foreign.includes(opened.session.id))
    if (foreign.length === 0 || mayGetOwn || !isWanted) this.queuedSince = now()
    return now() - this.queuedSince > this.patienceInQueue
      ? { has: 'the server', text: `  The server of ${name} is full of the sessions of others` }
      : undefined
  }

  private shortage(): Error {
    const { name, accounts, at } = this.pool.site.profile
    const gone = this.pool.slots.flatMap(({ device, fault }) =>
      fault ? `${device.name} has left the pool: ${fault.message}` : [],
    )
    const remedy = `Attach another device${accounts ? ', or add an account,' : ''} for ${at.platform.file}.`
    const what = `${this.count === 1 ? 'a device' : `${this.count} devices`} of ${name}${accounts ? ' with an account' : ''}`
    return new EnvironmentError(
      `The people of this scenario need ${what}, and can get ${this.count === 1 ? 'none' : `only ${this.count - 1}`}.\n${gone.join('\n') || remedy}`,
    )
  }
}
