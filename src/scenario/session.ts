// One scenario's hold on its sessions: acquire them, give the world its pages, judge failures, and hand them back.
import type { IWorld } from '@cucumber/cucumber'
import type { TestStepResult } from '@cucumber/messages'
import { LocalRunStore, type RunStore } from '../backend/run-store'
import { EnvironmentError, failureCodes, StepFailure } from '../core/failure'
import { deviceName, sessionName, slotName } from '../core/message-names'
import { recordingType } from '../core/trace'
import type { AcquiredSession, SessionOutcome } from '../devices/session-pool'
import type { Recorder } from '../evidence/recorder'
import { runActivity } from '../page/activity'
import { loadQuality } from '../page/back-end'
import type { ApiState, ScenarioContext } from '../page/context'
import { conceal } from '../secrets/secrets'
import { Memory } from '../suite/data'
import type { DataFiles } from '../suite/data-files'
import { saysSessionIsLost } from '../webdriver/errors'
import { type AcquiringOptions, type CleanSession, cleanSessions } from './acquiring'
import { deviceNameOf } from './device-name'
import { asReported } from './errors'
import { Participant, type ParticipantOptions } from './participant'
import { ScenarioPeople } from './people'
import { outsideLimit } from './time-limit'

export interface ScenarioSessionOptions
  extends AcquiringOptions, Omit<ParticipantOptions, 'people' | 'api' | 'memory'> {
  readonly dataFiles: DataFiles
  readonly store?: RunStore
  /** The run's reports can make a trace of a recording, which Cucumber's own program cannot. */
  readonly mayTrace?: boolean
}

export class ScenarioSession {
  private constructor(
    private readonly world: IWorld,
    private readonly people: ScenarioPeople,
    private readonly options: ScenarioSessionOptions,
    private readonly recorder?: Recorder,
  ) {}

  static async start(world: IWorld, options: ScenarioSessionOptions): Promise<ScenarioSession> {
    const { sessionSource, attached, dataFiles, needs, store = new LocalRunStore() } = options
    const sessions = await cleanSessions(options, (acquired) => sayWhere(world, acquired))
    const [people, api, memory] = [new ScenarioPeople(world), { store } as ApiState, new Memory({ dataFiles })]
    const start = sessions.map((session, index) =>
      Participant.start(world, needs?.people[index - 1]?.name, session, { ...options, people, api, memory }),
    )
    try {
      people.begin(await Promise.all(start))
    } catch (error) {
      const lost = (await Promise.allSettled(start)).map((each) => 'reason' in each && saysSessionIsLost(each.reason))
      const broken = { scenario: conceal(options.scenario ?? ''), status: 'broken' } as const
      for (const [index, { acquired }] of [...sessions.entries()].reverse()) {
        attached.forget(acquired.key)
        await sessionSource.release(acquired.key, false, lost[index] ? broken : undefined)
      }
      throw error
    }
    const isTraced = options.mayTrace && people.context.profile.trace
    const recorder = isTraced ? new (await import('../evidence/recorder.js')).Recorder(world) : undefined
    for (const { name, context } of people.all) recorder?.follow(name, context)
    const session = new ScenarioSession(world, people, options, recorder)
    for (const { context } of people.all)
      context.pause = async () => void (await outsideLimit(world, () => session.pause()))
    return session
  }

  /** That of whoever is acting. */
  get context(): ScenarioContext {
    return this.people.context
  }

  /** That of the person whom the scenario began with. */
  get first(): CleanSession {
    return (this.people.all[0] as Participant).session
  }

  get lost(): boolean {
    return this.people.all.some(({ lost }) => lost)
  }

  markLost(): void {
    this.people.latest.lost = true
  }

  /** What a step's error is to be reported as. It also learns from that whether a session is dead. */
  async judge(error: unknown): Promise<unknown> {
    const { joined, latest } = this.people
    if (joined.length === 1 && saysSessionIsLost(error)) latest.lost = true
    if (latest.session.driver.isStuck) latest.lost = true
    const reported = asReported(error)
    const blamesApp = reported instanceof StepFailure && failureCodes[reported.failure.code][0] !== 'test defect'
    // A message that never came may be the fault of its sender's browser, and code can reach anyone's session.
    for (const person of joined.length > 1 ? joined.filter(({ lost }) => !lost) : []) {
      const loss = asReported(await person.probe())
      if (loss instanceof Error)
        return asReported(
          new EnvironmentError(`${person.name ? `${person.name}'s` : "The first person's"} session: ${loss.message}`),
        )
    }
    if (saysSessionIsLost(error)) latest.lost = true
    const outage = asReported(blamesApp ? await latest.outage(reported) : undefined)
    if (outage || !latest.name || !(reported instanceof Error)) return outage ?? reported
    return withPerson(reported, `The step was ${latest.name}'s, on ${latest.context.profile.name}.`)
  }

  /** Inside a step, or with a `failure` after one. True if the failed step is to be tried again. */
  async pause(failure?: string): Promise<boolean> {
    const { pause } = await import('./pause.js')
    const isRetried = await pause({
      ...{ failure, context: () => this.context },
      around: (work) => (failure === undefined ? work() : runActivity(this.world, false, work)),
    })
    if (isRetried) this.context.note('The step failed, and was tried again from a pause.')
    return isRetried
  }

  async showScreens(): Promise<void> {
    for (const { evidence, lost } of this.people.joined) if (!lost) await evidence.showScreen()
  }

  /** After a step that has passed or failed. Gives the context of the person whose step it was. */
  async record({ hasFailed, isLast }: { hasFailed: boolean; isLast: boolean }): Promise<ScenarioContext> {
    const { joined, latest, borrower = latest } = this.people
    const doer = (hasFailed ? latest : borrower).context
    this.people.borrower = undefined
    const shown = hasFailed ? joined.filter(({ lost }) => !lost).map(({ context }) => context) : []
    await this.recorder?.endStep(doer, shown, isLast)
    for (const { evidence } of joined) await evidence.afterStep()
    return doer
  }

  /** After a step that has passed: fails it for what has gone wrong beside it. An earlier crash fails the next step. */
  async verify(isLast: boolean): Promise<void> {
    const { people } = this
    for (const { name, context } of people.joined) {
      if (!isLast && !context.profile.pageErrors) continue
      await people.during(name, async () => {
        if (context.profile.pageErrors) await (await loadQuality()).expectNoPageErrors(context)
        const crash = isLast && (await context.device.crash())
        if (crash) throw new StepFailure(`${crash}\nIf the app is meant to end here, add the step: I close the app`)
      })
    }
    people.borrower = undefined
  }

  /** Attaches the evidence, cleans up, and hands the sessions back. `result` is that of the first step that went wrong. */
  async end(result?: TestStepResult): Promise<void> {
    const { joined, all } = this.people
    const failed = result?.status === 'FAILED'
    try {
      if (failed) await this.showScreens()
      if (this.recorder)
        this.context.attach('Trace', recordingType, Buffer.from(JSON.stringify(this.recorder.recording)))
      for (const person of all) await person.evidence.close(failed && joined.includes(person))
      for (const { context } of result?.status === 'SKIPPED' ? [] : joined)
        for (const { method, pattern } of context.backEnd.traffic?.unusedStubs ?? [])
          context.note(`The app never asked for the stub ${method} "${pattern}".`)
      await this.cleanUp()
    } finally {
      await this.leave(result)
    }
  }

  /** Puts back what the scenario has changed on each device. Gives, for each person, the error if that has failed. */
  restore(): Promise<(Error | undefined)[]> {
    return Promise.all(this.people.all.map((person) => person.restore()))
  }

  private async cleanUp(): Promise<void> {
    const { api, attach } = this.context
    const results = api.hasCleanUps ? await api.store.cleanUp() : []
    for (const { title, transcript } of results) if (transcript) attach(title, 'text/plain', Buffer.from(transcript))
    const failures = results.flatMap(({ failure }) => failure ?? [])
    if (failures.length > 0) throw new StepFailure(failures.join('\n'))
  }

  /** The others go first, since one of them may be in the first person's browser. */
  private async leave(result: TestStepResult | undefined): Promise<void> {
    const { sessionSource, attached, scenario } = this.options
    const failures = await this.restore()
    for (const [index, { lost = false, session }] of [...this.people.all.entries()].reverse()) {
      const [{ key, isGuest }, keep] = [session.acquired, !lost && !failures[index]]
      if (!keep || isGuest) attached.forget(key)
      // A sound session has nothing to say of a scenario that another has broken.
      const isSilent = scenario === undefined || (this.lost && !lost)
      await sessionSource.release(key, keep, isSilent ? undefined : outcomeOf(scenario, result, lost))
    }
    const failure = failures.find(Boolean)
    if (failure) throw failure
  }
}

/** The error keeps its class and its frames. */
function withPerson(error: Error, line: string): Error {
  const message = `${error.message}\n${line}`
  Reflect.set(
    error,
    'stack',
    error.stack?.replace(error.message, () => message),
  )
  Reflect.set(error, 'message', message)
  return error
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
function outcomeOf(scenario: string, result: TestStepResult | undefined, lost: boolean): SessionOutcome {
  const { status = 'PASSED', exception } = result ?? {}
  const isSound = status === 'PASSED' || status === 'SKIPPED'
  const reason = exception?.message && conceal(exception.message)
  const verdict = !isSound ? 'failed' : status === 'PASSED' ? 'passed' : 'skipped'
  const isBroken = lost && (isSound || exception?.type === 'EnvironmentError')
  return { scenario: conceal(scenario), status: isBroken ? 'broken' : verdict, reason }
}
