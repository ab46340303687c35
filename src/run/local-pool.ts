// A session pool in this process, for every platform that Trellis can drive.
import { adapterFor } from '../platform'
import { SessionPool } from '../devices/session-pool'

export function localPool(root: string, headed: boolean): SessionPool {
  return new SessionPool((platform) => adapterFor(platform).launch, { root, headed })
}
