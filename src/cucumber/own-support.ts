// Trellis's own support code: the built-in steps, and the hooks that give each scenario its session.
import type { IWorld } from '@cucumber/cucumber'
import type { Pickle } from '@cucumber/messages'
import { StepFailure } from '../core/failure'
import { closingHook } from '../core/message-names'
import { AttachedSessions } from '../scenario/attached'
import { asReported } from '../scenario/errors'
import { type RunnableDefinition, runInnerStep } from '../scenario/inner-steps'
import { type ScenarioSession, type ScenarioSessionOptions, startScenarioSession } from '../scenario/session'
import { Definitions } from '../steps/definitions'
import { argumentsOf, phrases } from '../steps/phrases'
import { runPhrase } from '../steps/resolving'
import { type Builder, internal, type Library } from './internals'
import { adapted, isSuites, scenarioHooks, type Supervisor } from './library'

/** What the process that runs the scenarios gives them. */
export interface ScenarioHost extends Pick<Supervisor, 'limited'> {
  /** Undefined for a scenario that is to be skipped. */
  place(pickle: Pickle): Promise<Pick<ScenarioSessionOptions, 'sessionSource' | 'profile' | 'pages'> | undefined>
  entered?(session: ScenarioSession): void
  afterStep?(session: ScenarioSession): Promise<void>
  /** After the last scenario. */
  close?(): Promise<void>
}

export class OwnSupport {
  definitions = new Definitions<RunnableDefinition>([])
  /** The suite has steps or hooks of its own. */
  hasCode = false
  /** By Cucumber's world. */
  private readonly sessions = new WeakMap<object, ScenarioSession>()

  constructor(private readonly host: ScenarioHost) {}

  /** Before the suite's code is loaded, so that these hooks are the first to start and the last to end. */
  define({ methods }: Builder): void {
    // Cucumber parses a stack trace to place each definition, and needs only the frames up to the caller.
    const { stackTraceLimit } = Error
    Error.stackTraceLimit = 4
    // Cucumber's 5 s would cut short a wait that is about to explain itself.
    methods.setDefaultTimeout(5 * 60_000)
    this.defineHooks(methods)
    this.defineSteps(methods)
    Error.stackTraceLimit = stackTraceLimit
  }

  /** Once the suite's code is loaded. */
  adapt(built: Library): Library {
    const { library, definitions } = adapted(built, {
      limited: this.host.limited?.bind(this.host),
      judge: (world, error) => this.sessions.get(world)?.judge(error) ?? asReported(error),
    })
    this.definitions = definitions
    this.hasCode = definitions.own.length > 0 || scenarioHooks.some((kind) => built[kind].some(isSuites))
    return library
  }

  private defineHooks({ Before, AfterStep, After, AfterAll }: Builder['methods']): void {
    const { host, sessions } = this
    const attached = new AttachedSessions()
    const hasCode = (): boolean => this.hasCode
    const definitions = (): OwnSupport['definitions'] => this.definitions

    Before({ name: 'Open the session and reset the app', ...unhurried }, async function ({ pickle }) {
      const place = await host.place(pickle)
      if (!place) return 'skipped'
      const session = await startScenarioSession(this, {
        ...place,
        attached,
        hasCode: hasCode(),
        feature: pickle.uri,
        scenario: pickle.name,
        runStep: (...step) => runInnerStep(definitions(), this, ...step),
      })
      sessions.set(this, session)
      host.entered?.(session)
      return undefined
    })

    AfterStep(unhurried, async function ({ result, pickle, pickleStep }) {
      const session = sessions.get(this)
      if (!session || session.lost) return
      const rest = pickle.steps.slice(pickle.steps.indexOf(pickleStep) + 1)
      if (result?.status === 'FAILED') await session.evidence.showScreen()
      if (result?.status === 'SKIPPED') return
      await session.evidence.afterStep()
      await host.afterStep?.(session)
      // An earlier crash fails the step that follows it.
      const crash = rest.length === 0 && result?.status === 'PASSED' && (await session.context.device.crash())
      if (crash) throw new StepFailure(`${crash}\nIf the app is meant to end here, add the step: I close the app`)
    })

    After({ name: closingHook, ...unhurried }, async function ({ result }) {
      const session = sessions.get(this)
      const failed = result?.status === 'FAILED'
      try {
        if (failed && !session?.lost) await session?.evidence.showScreen()
        await session?.evidence.close(failed)
      } finally {
        await session?.leave(result)
      }
    })

    if (host.close) AfterAll(unhurried, () => host.close?.())
  }

  private defineSteps({ defineStep }: Builder['methods']): void {
    const { sessions } = this
    const DataTable = internal('models/data_table').default
    for (const phrase of phrases) {
      const code = async function (this: IWorld, ...args: unknown[]): Promise<void> {
        const table = args.find((arg) => arg instanceof DataTable)?.raw()
        const use = { phrase, given: argumentsOf(phrase, args as string[]) }
        await runPhrase(use, (sessions.get(this) as ScenarioSession).context, {}, table)
      }
      const length = phrase.slots.length + (phrase.step.table ? 1 : 0)
      defineStep(phrase.pattern, unhurried, Object.defineProperty(code, 'length', { value: length }))
    }
  }
}

/** Each of their waits and requests has a limit of its own. */
const unhurried = { timeout: -1 }
