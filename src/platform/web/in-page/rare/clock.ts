// Gives a page a clock and timers that run as real ones do, and that can be set and moved on.
import { withGlobal } from '@sinonjs/fake-timers'

const realTime = Date.now.bind(Date)
const [realInterval, realTimeout] = [setInterval.bind(window), setTimeout.bind(window)]
const library = withGlobal(window as unknown as Record<string, unknown>)
const wanted = ['Date', 'Intl', 'Temporal', 'setTimeout', 'clearTimeout', 'setInterval', 'clearInterval']
const toFake = wanted.filter((name) => name in library.timers) as NonNullable<
  Parameters<typeof library.install>[0]
>['toFake']
const clock = library.install({ now: realTime(), toFake, shouldClearNativeTimers: true })

let last = realTime()
realInterval(catchUp, 4)

/** How far ahead of the real time the page's is, in milliseconds. No timer goes off because of it. */
export function setLead(lead: number): void {
  catchUp()
  clock.setSystemTime(Math.round(realTime() + lead))
}

export function moveOn(milliseconds: number): void {
  try {
    clock.tick(milliseconds)
  } catch (error) {
    // A timer's error is the page's own, and uncaught.
    realTimeout(() => {
      throw error
    })
  }
}

function catchUp(): void {
  const elapsed = Math.max(0, realTime() - last)
  last += elapsed
  moveOn(elapsed)
}
