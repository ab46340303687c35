// Starts a run's browser while its suite is still being loaded and checked, where that can do no harm.
import { isDeepStrictEqual } from 'node:util'
import { now, sleep } from '../core/clock'
import type { SessionPool } from '../devices/session-pool'
import { adapterFor } from '../platform'
import { familyOf } from '../platform/web/launch/family'
import { readProfiles } from '../suite/profiles/read'
import { keepSecretsOf } from '../suite/secret-sources'
import { w3cCapabilities } from '../webdriver/capabilities'
import { localPool } from './local-pool'
import { withChosenRecordings } from './plan/recording-flags'
import { loadVariables } from './variables'

export interface EarlyBrowser {
  /** Resolves once its driver is at work on it, or after a moment in any case. */
  readonly isAskedFor: Promise<void>
  /** The pool that has the browser, unless the suite's code has since changed the variables that it was started with. */
  take(): Promise<SessionPool | undefined>
  close(): Promise<void>
}

/** Only for a run that can have just one profile, whose browser is on this machine and needs no other program. */
export function startBrowserEarly(root: string, on: readonly string[]): EarlyBrowser | undefined {
  const profiles = readProfiles(root, loadVariables(root).variables)
  const [name = '', other] = on.length > 0 ? on : profiles.keys()
  const { profile, mistakes = [] } = profiles.get(name) ?? {}
  if (other || mistakes.length > 0 || profile?.platform !== 'web' || (on.length === 0 && name !== 'web'))
    return undefined
  const { server, start, accounts, devices } = profile
  const isPlain = server === 'auto' && start.length === 0 && !accounts && typeof devices !== 'object'
  // Firefox must be told at its start whether its scenarios will need BiDi.
  if (!isPlain || familyOf(w3cCapabilities(profile.capabilities)) === 'firefox') return undefined
  if (adapterFor('web').launch.phones?.(profile)) return undefined
  keepSecretsOf(profile)
  const [sessionPool, env] = [localPool(root, false), { ...process.env }]
  void sessionPool.prepare(withChosenRecordings(profile), 1)
  return {
    isAskedFor: untilOpening(sessionPool),
    take: async () => (isDeepStrictEqual(env, { ...process.env }) ? sessionPool : void (await sessionPool.close())),
    close: () => sessionPool.close(),
  }
}

async function untilOpening(sessionPool: SessionPool): Promise<void> {
  const isOpening = (): boolean => sessionPool.waitingFor().some((what) => what.startsWith('a session'))
  for (const deadline = now() + 150; !isOpening() && now() < deadline;) await sleep(3)
  await sleep(3)
}
