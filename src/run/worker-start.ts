// What a worker of `trellis run` does before it loads the suite's code.
import { sessionServerVariable } from './context'
import { onStrayError } from './endings'
import { attemptOnce } from './queue/one-attempt'
import { strayType } from './queue/workers'
import { shareSecretsWithMain } from './secret-sharing'

export function startWorker(): void {
  if (!process.env[sessionServerVariable] || !process.env.CUCUMBER_WORKER_ID) return
  shareSecretsWithMain()
  attemptOnce()
  onStrayError(process.cwd(), (complaint) => process.connected && process.send?.({ type: strayType, complaint }))
}
