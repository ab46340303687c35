// One scenario's hold on a session: borrow it, reset it, give the world its pages, and hand it back.
import type { IWorld } from '@cucumber/cucumber'
import type { TestStepResult } from '@cucumber/messages'
import { type Evidence, followScenario } from '../evidence'
import { countCommand, refuseIfStepIsOver } from '../page/activity'
import { LastSeen } from '../page/last-seen'
import { pageObjects } from '../page/page-objects'
import { type Scene, scenes } from '../page/scene'
import { withSight } from '../page/sight'
import { adapterFor } from '../platform'
import type { Device, Driver } from '../platform/device'
import { deviceName, noteName, seatName, sessionName } from '../report/names'
import { attachSession } from '../session/connection'
import { driverMessage, EnvironmentError, saysSessionIsLost } from '../session/errors'
import type { Lender, Loan, LoanOutcome } from '../session/lab'
import { Memory } from '../suite/data'
import type { Pages } from '../suite/model'
import { conceal } from '../suite/secrets'
import { deviceNameOf } from './device-name'
import { classLoader } from './page-classes'

export interface Stage {
  readonly scene: Scene
  /** Set once the session is known to be dead. */
  lost?: true
  readonly evidence: Evidence
  /** `result` is that of the first step that went wrong, if any did. */
  leave(result?: TestStepResult): Promise<void>
}

export interface StageOptions {
  readonly lender: Lender
  readonly profile: string
  readonly feature: string
  /** Its name, for the lab's record. */
  readonly scenario?: string
  readonly pages: Pages
  readonly runStep: (scene: Scene, ...step: Parameters<Scene['runStep']>) => Promise<void>
}

export async function enterStage(world: IWorld, options: StageOptions): Promise<Stage> {
  const { loan, driver, device, since } = await cleanSession(world, options)
  const root = process.cwd()
  const scene: Scene = {
    root,
    device: withSight(device, root),
    driver,
    pages: options.pages,
    profile: loan.profile,
    lastSeen: new LastSeen(root, loan.profile.name),
    memory: new Memory(loan.account),
    runStep: (step, values) => options.runStep(scene, step, values),
    attach: (fileName, mediaType, content) => world.attach(content, { mediaType, fileName }),
    note: (text) => world.attach(text, { mediaType: 'text/plain', fileName: noteName }),
  }
  scenes.set(world, scene)
  Object.assign(world, {
    driver,
    account: scene.memory.account,
    pages: pageObjects(scene, classLoader(root, loan.profile.platform)),
  })

  const binder = {
    attach: (fileName: string, mediaType: string, content: Buffer | string) =>
      world.attach(content as Buffer, { mediaType, fileName }),
    log: (text: string) => world.log(text),
  }
  const { requested } = loan.session
  const occasion = { driver, profile: loan.profile, requested, since, sessionIsNew: loan.lastFeature === undefined }
  const stage: Stage = {
    scene,
    evidence: await followScenario(world, binder, device, occasion),
    async leave(result) {
      const failure = stage.lost ? undefined : await device.restore?.().catch((error: unknown) => error as Error)
      const keep = !stage.lost && !failure
      if (!keep) drivers.delete(loan.key)
      const lost = stage.lost ?? [failure, failure?.cause].some(saysSessionIsLost)
      await options.lender.giveBack(loan.key, keep, outcomeOf(options, result, lost))
      if (failure) {
        const reason = [failure, failure.cause].filter(Boolean).map(driverMessage).join(': ')
        throw new EnvironmentError(`The device is not as the scenario found it: ${reason}\nPut that right by hand.`)
      }
    },
  }
  return stage
}

const drivers = new Map<string, Promise<Driver>>()

function counted(driver: Driver): Driver {
  // After closeWindow, WebdriverIO itself switches to another window and does not wait for that.
  driver.on('command', ({ command }) => command !== 'switchToWindow' && countCommand(1))
  driver.on('result', ({ command }) => command !== 'switchToWindow' && countCommand(-1))
  return driver
}

/** A used session that cannot be reset, for whatever reason, is replaced with a new one. */
async function cleanSession(
  world: IWorld,
  { lender, profile, feature, scenario = feature }: StageOptions,
): Promise<{ loan: Loan; driver: Driver; device: Device; since: number }> {
  for (;;) {
    const loan = await lender.borrow(profile, feature, { borrower: process.pid })
    const { key, session, lastFeature } = loan
    const { platform, baseUrl, reset, requestTimeout } = loan.profile
    const isNew = lastFeature === undefined
    const since = Date.now()
    let failure: unknown
    try {
      if (!drivers.has(key))
        drivers.set(key, attachSession(session, baseUrl, refuseIfStepIsOver, requestTimeout).then(counted))
      const driver = await (drivers.get(key) as Promise<Driver>)
      const device = adapterFor(platform).device(driver, loan.profile, session.requested)
      const due = reset === 'scenario' || (reset === 'feature' && lastFeature !== feature)
      if (!due || (await device.reset(isNew))) {
        sayWhere(world, loan)
        return { loan, driver, device, since }
      }
    } catch (error) {
      failure = error
    }
    drivers.delete(key)
    if (!isNew) {
      await lender.giveBack(key, false)
      continue
    }
    sayWhere(world, loan)
    const reason = `The app could not be reset: ${driverMessage(failure)}`
    // One that was thrown as such, as for a site that is down, would be the same on any other seat.
    const isSeats = !(failure instanceof EnvironmentError)
    await lender.giveBack(key, false, isSeats ? { scenario, status: 'broken', reason } : undefined)
    throw isSeats ? new EnvironmentError(reason) : failure
  }
}

function sayWhere(world: IWorld, { session, seat, link, profile }: Loan): void {
  const facts = [
    [deviceName, 'text/plain', deviceNameOf(session)],
    [seatName, 'text/plain', seat === profile.name ? undefined : seat],
    [sessionName, 'text/uri-list', link],
  ] as const
  for (const [fileName, mediaType, text] of facts) if (text) world.attach(text, { mediaType, fileName })
}

/** A session that dies after a failure does not take the blame for it. */
function outcomeOf(
  { scenario }: StageOptions,
  result: TestStepResult | undefined,
  lost: boolean,
): LoanOutcome | undefined {
  if (scenario === undefined) return undefined
  const { status = 'PASSED', exception } = result ?? {}
  const isSound = status === 'PASSED' || status === 'SKIPPED'
  const reason = exception?.message && conceal(exception.message)
  const verdict = !isSound ? 'failed' : status === 'PASSED' ? 'passed' : 'skipped'
  const isBroken = lost && (isSound || exception?.type === 'EnvironmentError')
  return { scenario: conceal(scenario), status: isBroken ? 'broken' : verdict, reason }
}
