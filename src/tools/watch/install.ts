// Installs a build on every device of some profiles, by opening a session on each.
import { adapterFor } from '../../platform'
import { localPool } from '../../run/local-pool'
import { endSession } from '../../webdriver/server'
import { EnvironmentError } from '../../core/failure'
import type { SessionPool } from '../../devices/session-pool'
import { isAnonymous } from '../../devices/pool/devices'
import { type BuildUnderTest, overriding, withBuild } from '../../suite/profiles/build-under-test'
import type { Profile } from '../../suite/model'
import { narrowedTo } from '../../suite/profiles/single-device'
import { keepSecretsOf } from '../../suite/secret-sources'

/** Gives how many devices have it, and why the others have not. It throws if no device of some profile has it. */
export async function install(
  root: string,
  build: BuildUnderTest,
  profiles: readonly Profile[],
  signal: AbortSignal,
  tell: (news: string) => void,
): Promise<{ devices: number; faults: string[] }> {
  const result = { devices: 0, faults: [] as string[] }
  // One after another, since two profiles may name the same phone.
  for (const written of profiles) {
    signal.throwIfAborted()
    // With noReset, both drivers keep whatever build is there.
    const profile = overriding(withBuild(written, build), { noReset: false })
    keepSecretsOf(profile)
    const sessionPool = localPool(root, false)
    sessionPool.listen(tell)
    let stop = (): void => undefined
    const stopped = new Promise<never>((_, reject) => (stop = () => reject(new Error('It was interrupted.'))))
    signal.addEventListener('abort', stop)
    try {
      const sessions = await Promise.race([stopped, openEach(sessionPool, { ...profile, accounts: undefined })])
      const faults = sessions.flatMap((each) => (each.status === 'rejected' ? [(each.reason as Error).message] : []))
      if (faults.length === sessions.length)
        throw new EnvironmentError(`It could not be installed on ${profile.name}.\n${faults[0]}`)
      result.devices += sessions.length - faults.length
      result.faults.push(...faults.map((fault) => `A device of ${profile.name} did not get the build: ${fault}`))
    } finally {
      signal.removeEventListener('abort', stop)
      await sessionPool.close()
    }
  }
  return result
}

/** Each device is a profile by itself, so that none stands in for another. */
async function openEach(sessionPool: SessionPool, written: Profile): Promise<PromiseSettledResult<unknown>[]> {
  const { devices, platform } = written
  const isCounted = typeof devices === 'number' && isAnonymous(written, adapterFor(platform).launch)
  const profile = isCounted ? { ...written, devices: Array.from({ length: devices }, () => ({})) } : written
  const found = await sessionPool.survey(profile).catch(() => [])
  const parts = found.length > 1 ? found.map(({ name }) => narrowedTo(profile, name)) : [profile]
  return Promise.allSettled(
    parts.map(async (part) => {
      await sessionPool.prepare(part, 1)
      const { key, session } = await sessionPool.acquire(part.name, '')
      // The session pool would not wait out a slow close, and the run's own sessions are about to need the same phone.
      await endSession(session.server, session.id).catch(() => undefined)
      await sessionPool.release(key, true)
      sessionPool.finish(part.name)
    }),
  )
}
