// One person in a scenario: their session, what their steps share, and their evidence.
import type { IWorld } from '@cucumber/cucumber'
import { EnvironmentError } from '../core/failure'
import { deviceName, noteName } from '../core/message-names'
import { type Evidence, followScenario } from '../evidence'
import { prepareBrowser } from '../page/back-end/preparing'
import type { ScenarioContext } from '../page/context'
import type { Pages } from '../page/page'
import { pageObjects } from '../page/page-objects'
import { withSight } from '../page/pixels'
import { LastSeen } from '../page/waiting/last-seen'
import { abilityProblem } from '../platform/support'
import type { Account, Needs } from '../suite/model'
import { driverMessage, saysSessionIsLost } from '../webdriver/errors'
import { endMocks, webdriverIOOf } from '../webdriver/webdriverio'
import type { CleanSession } from './acquiring'
import { deviceNameOf } from './device-name'
import { classLoader } from './page-classes'
import { watchSite } from './site-watch'

export interface ParticipantOptions extends Pick<
  ScenarioContext,
  'pages' | 'people' | 'api' | 'memory' | 'isLastingCheck'
> {
  readonly needs?: Needs
  /** The suite has steps or hooks of its own, which get `this.driver`. */
  readonly hasCode?: boolean
  /** Names the suite's hooks that run before the first step, and may change the app. */
  readonly hooks?: readonly string[]
  readonly runStep: (context: ScenarioContext, ...step: Parameters<ScenarioContext['runStep']>) => Promise<void>
}

export class Participant {
  /** Set once the session is known to be dead. */
  lost?: true
  /** What the suite's code has as `this.pages`, `this.driver` and `this.account` while this person acts. */
  readonly handles: { readonly pages: Pages; readonly driver: unknown; readonly account: Account }
  readonly outage: ReturnType<typeof watchSite>

  private constructor(
    /** The one whom the scenario begins with has none. */
    readonly name: string | undefined,
    readonly session: CleanSession,
    readonly context: ScenarioContext,
    readonly evidence: Evidence,
  ) {
    const { root, profile, webdriverIO, memory } = context
    const pages = pageObjects(context, classLoader(root, profile.platform))
    this.handles = { pages, driver: webdriverIO, account: memory.account }
    this.outage = watchSite(profile)
  }

  static async start(
    world: IWorld,
    name: string | undefined,
    session: CleanSession,
    options: ParticipantOptions,
  ): Promise<Participant> {
    const { acquired, driver, device, since, traffic } = session
    const [{ profile, account }, { pages, people, api, isLastingCheck, hooks = [] }] = [acquired, options]
    const root = process.cwd()
    const attach = (title: string, mediaType: string, content: Buffer | string): void =>
      world.attach(content as Buffer, { mediaType, fileName: name ? `${title} of ${name}` : title })
    const wanted = [...(options.needs?.uses ?? []), ...(profile.pageErrors ? (['pageErrors'] as const) : [])]
    const prepared = wanted.filter((use) => !abilityProblem(use, profile))
    const context: ScenarioContext = {
      ...{ root, pages, profile, people, api, isLastingCheck },
      device: withSight(device, root),
      webdriverIO: options.hasCode ? await webdriverIOOf(driver, profile) : undefined,
      lastSeen: new LastSeen(root, profile.name),
      memory: options.memory.sharedWith({ account, profile }),
      backEnd: {
        headers: {},
        cookies: [],
        temporary: 0,
        prepared,
        traffic,
        history: prepared.includes('keepState') ? [...hooks] : undefined,
      },
      runStep: (step, values) => options.runStep(context, step, values),
      attach: (fileName, mediaType, content) => world.attach(content, { mediaType, fileName }),
      note: (text) => world.attach(name ? `${name}: ${text}` : text, { mediaType: 'text/plain', fileName: noteName }),
    }
    await prepareBrowser(context)
    const sink = { attach, log: (text: string) => world.log(name ? `${name}: ${text}` : text) }
    const occasion = {
      driver,
      profile,
      since,
      requested: acquired.session.requested,
      sessionIsNew: acquired.lastFeature === undefined,
    }
    return new Participant(
      name,
      session,
      context,
      await followScenario(name ? undefined : world, sink, device, occasion),
    )
  }

  sayWhere(): void {
    const { session, profile, link } = this.session.acquired
    const where = [profile.name, profile.description && `(${profile.description})`, deviceNameOf(session), link]
    this.context.attach(`${deviceName} of ${this.name}`, 'text/plain', Buffer.from(where.filter(Boolean).join(' ')))
  }

  /** Gives the error that shows that the session has died, if it has. */
  async probe(): Promise<unknown> {
    const error = await this.session.device.screenshot().then(
      () => undefined,
      (failure: unknown) => failure,
    )
    return saysSessionIsLost(error) ? ((this.lost = true), error) : undefined
  }

  /** Puts back what the scenario has changed, and gives the error if it cannot. */
  async restore(): Promise<Error | undefined> {
    const { backEnd, webdriverIO } = this.context
    backEnd.traffic?.end()
    try {
      if (this.lost) return undefined
      if (webdriverIO) await endMocks(this.session.driver)
      return void (await this.session.device.restore())
    } catch (error) {
      const causes = [error, (error as Error).cause].filter(Boolean)
      if (causes.some(saysSessionIsLost)) this.lost = true
      const device = this.name ? `${this.name}'s device` : 'The device'
      return new EnvironmentError(
        `${device} is not as the scenario found it: ${causes.map(driverMessage).join(': ')}\nPut that right by hand.`,
      )
    }
  }
}
