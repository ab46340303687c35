// The time limit of a suite's own step or hook, which stands still during a pause. Cucumber's own timer cannot.
import { clearTimeout, now, setTimeout } from '../core/clock'

/** Work that takes longer goes on unheeded. A negative limit is none. */
export function withinLimit<T>(world: object, limit: number, complaint: string, work: Promise<T>): Promise<T> {
  if (limit < 0) return work
  return new Promise((resolve, reject) => {
    const [expire, own] = [() => reject(Object.assign(new Error(complaint), { stack: '' })), { stop, start }]
    let [left, since, timer] = [limit, 0, undefined as NodeJS.Timeout | undefined]
    function start(): void {
      ;[since, timer] = [now(), setTimeout(expire, Math.max(left, 0))]
    }
    function stop(): void {
      clearTimeout(timer)
      left -= now() - since
    }
    running.set(world, own)
    start()
    void work.then(resolve, reject).finally(() => {
      stop()
      if (running.get(world) === own) running.delete(world)
    })
  })
}

export async function outsideLimit<T>(world: object, work: () => Promise<T>): Promise<T> {
  const limit = running.get(world)
  // A step that is typed at a pause may pause again.
  running.delete(world)
  limit?.stop()
  try {
    return await work()
  } finally {
    if (limit) running.set(world, limit)
    limit?.start()
  }
}

const running = new WeakMap<object, { stop(): void; start(): void }>()
