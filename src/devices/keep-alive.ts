// Keeps a session from expiring under a long step, or while it waits for a scenario.
import { clearInterval, setInterval } from '../core/clock'
import type { Profile } from '../suite/model'
import { asRecord } from '../webdriver/capabilities'
import type { SessionAddress } from '../webdriver/session'
import { sessionCommand } from '../webdriver/server'

/** Gives the function that stops it. */
export function keepAlive(session: SessionAddress, { server }: Profile): () => void {
  const ofClouds = Object.values(session.requested).map((options) => asRecord(options).idleTimeout)
  const limits = [session.requested['appium:newCommandTimeout'], ...ofClouds].map(Number).filter((limit) => limit > 0)
  if (server === 'auto' && limits.length === 0) return () => undefined
  let asking = false
  const ask = (): void => {
    if (asking) return
    asking = true
    // It touches neither the screen nor an open dialog. A dead session is for its worker to find.
    sessionCommand(session, 'GET', '/timeouts')
      .catch(() => undefined)
      .finally(() => (asking = false))
  }
  const timer = setInterval(ask, (Math.min(shortestUsualLimit, ...limits) * 1000) / 3).unref()
  return () => clearInterval(timer)
}

/** Appium's default, in seconds. Those of a Grid and of the clouds are longer. */
const shortestUsualLimit = 60
