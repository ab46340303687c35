// Lets one process at a time do a short piece of work.
import { mkdirSync, rmSync, statSync } from 'node:fs'
import { sleep, wallTime } from '../../core/clock'

export async function whileLocked<Result>(lock: string, work: () => Result): Promise<Result> {
  const deadline = wallTime() + 2 * abandonedAfter
  while (!take(lock)) {
    if (wallTime() > deadline) throw new Error('Other runs kept it locked.')
    // Under a lock of its own, so that no two take the same lock for abandoned and one removes the other's new one.
    const clearing = `${lock}.clearing`
    if (isAbandoned(clearing)) release(clearing)
    if (isAbandoned(lock) && take(clearing)) {
      if (isAbandoned(lock)) release(lock)
      release(clearing)
    } else await sleep(25)
  }
  try {
    return work()
  } finally {
    release(lock)
  }
}

const abandonedAfter = 15_000

function take(lock: string): boolean {
  try {
    mkdirSync(lock)
    return true
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EEXIST') return false
    throw error
  }
}

function release(lock: string): void {
  rmSync(lock, { recursive: true, force: true })
}

/** A lock from a restored cache may be dated in the future. */
function isAbandoned(lock: string): boolean {
  const taken = statSync(lock, { throwIfNoEntry: false })?.mtimeMs
  return taken !== undefined && Math.abs(wallTime() - taken) > abandonedAfter
}
