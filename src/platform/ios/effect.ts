// Sees that a command took effect, where the driver reports success whatever became of it.
import { now, sleep } from '../../core/clock'

/** False if it has not come to hold by the time that any animation would be over. */
export async function comesToHold(holds: () => Promise<boolean>, patience = 3000): Promise<boolean> {
  for (const deadline = now() + patience; ; await sleep(50)) {
    const last = now() > deadline
    if (await holds()) return true
    if (last) return false
  }
}
