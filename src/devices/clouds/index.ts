// Opens a session at BrowserStack, Sauce Labs or LambdaTest.
import { retryAfter } from '../../system/http'
import { cloudFacts } from '../../suite/profiles/clouds'
import type { Capabilities, Cloud, Profile } from '../../suite/model'
import { w3cCapabilities } from '../../webdriver/capabilities'
import type { Opening, OpenSession } from '../session'
import type { SessionAddress } from '../../webdriver/session'
import {
  endSession,
  newSession,
  NoSecondTry,
  openingDeadline,
  ServerError,
  sessionCommand,
} from '../../webdriver/server'
import { EnvironmentError } from '../../core/failure'
import { Queue } from '../remote-queue'
import { Api, CredentialsRefused, signedIn, withoutUser } from './api'
import { appFileOf, placeApp } from './apps'
import { browserstack } from './browserstack'
import { cloudCapabilities } from './capabilities'
import { lambdatest } from './lambdatest'
import type { Order, Provider } from './provider'
import { Quota } from './quota'
import { SessionRecord } from './record'
import { saucelabs } from './saucelabs'

export async function openAtCloud(cloud: Cloud, requested: Capabilities, opening: Opening): Promise<OpenSession> {
  const order = orderOf(cloud, opening.profile, requested)
  const provider = providers[cloud.name](order)
  const quota = Quota.of(cloud, provider)
  const { title } = cloudFacts[cloud.name]
  const session = await obtain(order, provider, quota, opening).catch((error: unknown) => {
    if (error instanceof EnvironmentError) throw error
    if (error instanceof ServerError && error.status === 401) throw new CredentialsRefused(cloud)
    const reason = withoutUser((error as Error).message, cloud)
    const Failure = isDefinite(error) ? EnvironmentError : NoSecondTry
    throw new Failure(`${title} did not open a session:\n${reason.replace(/^/gm, '  ')}`)
  })
  const settings = requested['appium:settings']
  const [link] = await Promise.all([
    provider.link(new Api(cloud, AbortSignal.timeout(10_000)), session).catch(() => undefined),
    // A cloud passes on to Appium only the capabilities that it knows.
    settings && sessionCommand(session, 'POST', '/appium/settings', { settings }).catch(() => undefined),
  ])
  const record = new SessionRecord(
    session,
    provider,
    () => new Api(cloud, AbortSignal.timeout(90_000)),
    (reason) => opening.tell(`${title} was not told how a session of ${opening.profile.name} went: ${reason}`),
  )
  return {
    ...session,
    ...(link &&
      /^https?:/.test(link) && { link: link.replace(/\/\/[^/]*@/, '//').replace(/[?&]auth(_token)?=.*/, '') }),
    record: (outcome) => record.add(outcome),
    close: () => record.finish(() => endSession(session.server, session.id).finally(() => quota.release(session.id))),
  }
}

/** A line for `trellis doctor`. It opens no session. */
export async function examineCloud(profile: Profile & { readonly cloud: Cloud }): Promise<string> {
  const { cloud, platform, capabilities } = profile
  const { title } = cloudFacts[cloud.name]
  const provider = providers[cloud.name](
    orderOf(cloud, profile, { platformName: platform, ...w3cCapabilities(capabilities) }),
  )
  const usage = await provider.usage(new Api(cloud, AbortSignal.timeout(20_000))).catch((error: unknown) => {
    throw error instanceof EnvironmentError ? error : new EnvironmentError(`${title}: ${(error as Error).message}`)
  })
  return `${title}: ${usage ? `${usage.used} of ${usage.allowed} sessions in use` : 'its plan names no limit'}`
}

const providers = { browserstack, saucelabs, lambdatest }

function orderOf(cloud: Cloud, { platform }: Profile, requested: Capabilities): Order {
  const isApp = platform === 'android' || platform === 'ios'
  return { cloud, requested, isApp, isPhone: isApp || /^(android|ios)$/i.test(String(requested.platformName)) }
}

/** A gateway's error leaves open what became of the request. */
function isDefinite(error: unknown): error is ServerError {
  return error instanceof ServerError && error.status <= 500
}

/** It asks again only after the cloud's own refusal, since a request that got no answer may have opened a session. */
async function obtain(order: Order, provider: Provider, quota: Quota, opening: Opening): Promise<SessionAddress> {
  const { cloud } = order
  const { title } = cloudFacts[cloud.name]
  const server = signedIn(cloud.hub ?? provider.hub, cloud).href
  const api = new Api(cloud, opening.signal, opening.tell)
  const file = await appFileOf(order, opening)
  let app = file && (await placeApp(file, order, provider, api, opening.tell))
  let appIsDoubted = false
  const queue = new Queue(opening)
  try {
    for (let pause = 1000; ; pause = Math.min(pause * 2, 30_000)) {
      const requested = cloudCapabilities(order, provider, opening, app)
      // The end of the run does not withdraw it: the session would open all the same, and nobody would end it.
      const open = (): ReturnType<typeof newSession> =>
        newSession(server, requested, { signal: AbortSignal.timeout(openingDeadline) })
      try {
        return { ...(await quota.admit(provider, api, queue, open)), server, requested }
      } catch (error) {
        if (!isDefinite(error) || error.status === 401) throw error
        const isFull = provider.full.test(error.message)
        if (isFull || error.status === 429) {
          queue.stand(isFull ? `${title} has no room in its queue` : `${title} limits the rate of requests`)
          await queue.pause(Math.max(retryAfter(error.retryAfter) ?? pause, 250))
          continue
        }
        // Each cloud drops old apps, and has its own words for that.
        if (!file || appIsDoubted) throw error
        const again = await placeApp(file, order, provider, api, opening.tell, app)
        if (again === app) throw error
        ;[app, appIsDoubted] = [again, true]
      }
    }
  } finally {
    queue.leave()
  }
}
