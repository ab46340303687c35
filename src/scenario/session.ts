// One scenario's hold on a session: acquire it, reset it, give the world its pages, and hand it back.
import type { IWorld } from '@cucumber/cucumber'
import type { TestStepResult } from '@cucumber/messages'
import { now } from '../core/clock'
import { EnvironmentError, failureCodes, StepFailure } from '../core/failure'
import { type Evidence, followScenario } from '../evidence'
import { LastSeen } from '../page/waiting/last-seen'
import { pageObjects } from '../page/page-objects'
import { type ScenarioContext, scenarioContexts } from '../page/context'
import { withSight } from '../page/pixels'
import type { Device, Driver } from '../platform/device'
import { deviceName, noteName, slotName, sessionName } from '../core/message-names'
import { webdriverIOOf } from '../webdriver/webdriverio'
import { driverMessage, saysSessionIsLost } from '../webdriver/errors'
import type { SessionSource, AcquiredSession, SessionOutcome } from '../devices/session-pool'
import { Memory } from '../suite/data'
import type { Pages } from '../suite/model'
import { conceal } from '../secrets/secrets'
import type { AttachedSessions } from './attached'
import { deviceNameOf } from './device-name'
import { asReported } from './errors'
import { classLoader } from './page-classes'
import { watchSite } from './site-watch'

export interface ScenarioSession {
  readonly context: ScenarioContext
  /** Set once the session is known to be dead. */
  lost?: true
  readonly evidence: Evidence
  /** What a step's error is to be reported as. It also learns from that whether the session is dead. */
  judge(error: unknown): Promise<unknown>
  /** `result` is that of the first step that went wrong, if any did. */
  leave(result?: TestStepResult): Promise<void>
}

export interface ScenarioSessionOptions {
  readonly sessionSource: SessionSource
  readonly attached: AttachedSessions
  readonly profile: string
  readonly feature: string
  /** Its name, for the session pool's record. */
  readonly scenario?: string
  readonly pages: Pages
  /** The suite has steps or hooks of its own, which get `this.driver`. */
  readonly hasCode?: boolean
  readonly runStep: (context: ScenarioContext, ...step: Parameters<ScenarioContext['runStep']>) => Promise<void>
}

export async function startScenarioSession(world: IWorld, options: ScenarioSessionOptions): Promise<ScenarioSession> {
  const { acquired, driver, device, since } = await cleanSession(world, options)
  const root = process.cwd()
  const webdriverIO = options.hasCode ? await webdriverIOOf(driver, acquired.profile.baseUrl) : undefined
  const context: ScenarioContext = {
    root,
    device: withSight(device, root),
    webdriverIO,
    pages: options.pages,
    profile: acquired.profile,
    lastSeen: new LastSeen(root, acquired.profile.name),
    memory: new Memory(acquired.account),
    runStep: (step, values) => options.runStep(context, step, values),
    attach: (fileName, mediaType, content) => world.attach(content, { mediaType, fileName }),
    note: (text) => world.attach(text, { mediaType: 'text/plain', fileName: noteName }),
  }
  scenarioContexts.set(world, context)
  Object.assign(world, {
    driver: webdriverIO,
    account: context.memory.account,
    pages: pageObjects(context, classLoader(root, acquired.profile.platform)),
  })

  const sink = {
    attach: (fileName: string, mediaType: string, content: Buffer | string) =>
      world.attach(content as Buffer, { mediaType, fileName }),
    log: (text: string) => world.log(text),
  }
  const { requested } = acquired.session
  const evidenceContext = {
    driver,
    profile: acquired.profile,
    requested,
    since,
    sessionIsNew: acquired.lastFeature === undefined,
  }
  const outage = watchSite(acquired.profile)
  const scenarioSession: ScenarioSession = {
    context,
    evidence: await followScenario(world, sink, device, evidenceContext),
    async judge(error) {
      if (saysSessionIsLost(error)) scenarioSession.lost = true
      const reported = asReported(error)
      const blamesApp = reported instanceof StepFailure && failureCodes[reported.failure.code][0] !== 'test defect'
      return asReported(blamesApp ? await outage(reported) : undefined) ?? reported
    },
    async leave(result) {
      const failure = scenarioSession.lost
        ? undefined
        : await device.restore().catch((error: unknown) => error as Error)
      const keep = !scenarioSession.lost && !failure
      if (!keep) options.attached.forget(acquired.key)
      const lost = scenarioSession.lost ?? [failure, failure?.cause].some(saysSessionIsLost)
      await options.sessionSource.release(acquired.key, keep, outcomeOf(options, result, lost))
      if (failure) {
        const reason = [failure, failure.cause].filter(Boolean).map(driverMessage).join(': ')
        throw new EnvironmentError(`The device is not as the scenario found it: ${reason}\nPut that right by hand.`)
      }
    },
  }
  return scenarioSession
}

/** A used session that cannot be reset, for whatever reason, is replaced with a new one. */
async function cleanSession(
  world: IWorld,
  { sessionSource, attached, profile, feature, scenario = feature }: ScenarioSessionOptions,
): Promise<{ acquired: AcquiredSession; driver: Driver; device: Device; since: number }> {
  for (;;) {
    const acquired = await sessionSource.acquire(profile, feature, { workerPid: process.pid })
    const { key, lastFeature } = acquired
    const { reset } = acquired.profile
    const isNew = lastFeature === undefined
    const since = now()
    let failure: unknown
    try {
      const { driver, device } = attached.forScenario(acquired)
      const due = reset === 'scenario' || (reset === 'feature' && lastFeature !== feature)
      if (!due || (await device.reset(isNew))) {
        sayWhere(world, acquired)
        return { acquired, driver, device, since }
      }
    } catch (error) {
      failure = error
    }
    attached.forget(key)
    if (!isNew) {
      await sessionSource.release(key, false)
      continue
    }
    sayWhere(world, acquired)
    const reason = `The app could not be reset: ${driverMessage(failure)}`
    // One that was thrown as such, as for a site that is down, would be the same on any other slot.
    const isSlots = !(failure instanceof EnvironmentError)
    await sessionSource.release(key, false, isSlots ? { scenario, status: 'broken', reason } : undefined)
    throw isSlots ? new EnvironmentError(reason) : failure
  }
}

function sayWhere(world: IWorld, { session, slot, link, profile }: AcquiredSession): void {
  const facts = [
    [deviceName, 'text/plain', deviceNameOf(session)],
    [slotName, 'text/plain', slot === profile.name ? undefined : slot],
    [sessionName, 'text/uri-list', link],
  ] as const
  for (const [fileName, mediaType, text] of facts) if (text) world.attach(text, { mediaType, fileName })
}

/** A session that dies after a failure does not take the blame for it. */
function outcomeOf(
  { scenario }: ScenarioSessionOptions,
  result: TestStepResult | undefined,
  lost: boolean,
): SessionOutcome | undefined {
  if (scenario === undefined) return undefined
  const { status = 'PASSED', exception } = result ?? {}
  const isSound = status === 'PASSED' || status === 'SKIPPED'
  const reason = exception?.message && conceal(exception.message)
  const verdict = !isSound ? 'failed' : status === 'PASSED' ? 'passed' : 'skipped'
  const isBroken = lost && (isSound || exception?.type === 'EnvironmentError')
  return { scenario: conceal(scenario), status: isBroken ? 'broken' : verdict, reason }
}
