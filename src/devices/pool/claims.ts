// Gets a slot its device's lease and a test account that no other slot is using.
import { identityOfAccount } from '../../suite/profiles/accounts'
import type { Profile } from '../../suite/model'
import type { PoolDevice } from '../launch'
import { describeHolder, type Holder, type Lease, leaseFolder, takeLease } from './leases'
import type { Claim } from './device-slot'

/** `by` is absent when it is this run that has the device, or every account. */
export interface ClaimDenial {
  readonly by?: string
}

export class Claims {
  /** Devices' keys and accounts' identities. */
  private readonly inUse = new Set<string>()
  private warned = false

  constructor(
    private readonly root: string,
    private readonly tell: (news: string) => void,
  ) {}

  take({ key, alias }: PoolDevice, { accounts }: Profile): Claim | ClaimDenial {
    const account = accounts?.find((each) => !this.inUse.has(identityOfAccount(each)))
    const keys = [key, alias].filter((each) => each !== undefined)
    if ((accounts && !account) || keys.some((each) => this.inUse.has(each))) return {}
    const names = account ? [...keys, identityOfAccount(account)] : keys
    const leases: Lease[] = []
    const release = (): void => {
      for (const lease of leases) lease.release()
      for (const name of names) this.inUse.delete(name)
    }
    for (const each of keys) {
      const lease = this.lease(each)
      if (lease && 'holder' in lease) {
        release()
        return { by: describeHolder(lease.holder) }
      }
      if (lease) leases.push(lease)
    }
    for (const name of names) this.inUse.add(name)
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
