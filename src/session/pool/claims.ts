// Gets a seat its device's lease and a test account that no other seat of the lab is using.
import { identityOfAccount } from '../../suite/accounts'
import type { Profile } from '../../suite/model'
import type { PoolDevice } from '../launch'
import { describeHolder, type Holder, type Lease, leaseFolder, takeLease } from './leases'
import type { Claim } from './seat'

/** `by` is absent when it is this run that has the device, or every account. */
export interface Refusal {
  readonly by?: string
}

export class Claims {
  private readonly accountsInUse = new Set<string>()
  private readonly keysInUse = new Set<string | undefined>()
  private warned = false

  constructor(
    private readonly root: string,
    private readonly tell: (news: string) => void,
  ) {}

  take({ key }: PoolDevice, { accounts }: Profile): Claim | Refusal {
    const account = accounts?.find((each) => !this.accountsInUse.has(identityOfAccount(each)))
    if ((accounts && !account) || (key && this.keysInUse.has(key))) return {}
    const lease = key ? this.lease(key) : undefined
    if (lease && 'holder' in lease) return { by: describeHolder(lease.holder) }
    const identity = account ? identityOfAccount(account) : ''
    this.accountsInUse.add(identity)
    this.keysInUse.add(key)
    const release = (): void => {
      lease?.release()
      this.accountsInUse.delete(identity)
      this.keysInUse.delete(key)
    }
    return { account, release }
  }

  /** A run that is alone on its machine needs no lease, so it goes on without. */
  private lease(key: string): Lease | { holder: Holder } | undefined {
    try {
      return takeLease(key, this.root)
    } catch (error) {
      const cause = `No lease can be written in ${leaseFolder()} (${(error as NodeJS.ErrnoException).code})`
      if (!this.warned)
        this.tell(`Warning: ${cause}, so another run could take the same phone. Set TRELLIS_LEASES to a shared folder.`)
      this.warned = true
      return undefined
    }
  }
}
