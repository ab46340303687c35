// Trellis's own support code: the built-in steps, and the hooks that give each scenario its session.
import type { IWorld } from '@cucumber/cucumber'
import type { Pickle } from '@cucumber/messages'
import { closingHook } from '../core/message-names'
import { refuseUncheckedStatus } from '../page/back-end'
import type { ScenarioContext, StepArgument } from '../page/context'
import { AttachedSessions } from '../scenario/attached'
import { asReported } from '../scenario/errors'
import { isLastingCheck, type RunnableDefinition, runInnerStep } from '../scenario/inner-steps'
import { ScenarioSession, type ScenarioSessionOptions } from '../scenario/session'
import { Definitions } from '../steps/definitions'
import { argumentsOf, matchPhrase, type Phrase, phrases } from '../steps/phrases'
import { asksAboutResponse, runPhrase } from '../steps/resolving'
import { DataFiles } from '../suite/data-files'
import { type Builder, internal, type Library } from './internals'
import { AdaptedLibrary, isSuites, scenarioHooks, type Supervisor } from './library'

type Place = Pick<ScenarioSessionOptions, 'sessionSource' | 'profile' | 'pages' | 'needs' | 'store' | 'mayTrace'>

/** What the process that runs the scenarios gives them. */
export interface ScenarioHost extends Pick<Supervisor, 'limited'> {
  /** Undefined for a scenario that is to be skipped. */
  place(pickle: Pickle, definitions: Definitions): Promise<Place | undefined>
  entered?(session: ScenarioSession): void
  afterStep?(doer: ScenarioContext): Promise<void>
  /** After the last scenario. */
  close?(): Promise<void>
}

export class OwnSupport {
  definitions = new Definitions<RunnableDefinition>([])
  /** The suite has steps or hooks of its own. */
  hasCode = false
  private adapted?: AdaptedLibrary
  /** The suite's `setDefinitionFunctionWrapper`. */
  private wrapper?: Parameters<Builder['methods']['setDefinitionFunctionWrapper']>[0]
  private readonly added = new Set<Phrase>()
  /** By Cucumber's world. */
  private readonly sessions = new WeakMap<object, ScenarioSession>()

  constructor(private readonly host: ScenarioHost) {}

  /** Once the suite's code is loaded. The built-in steps are still to be added, by `addSteps`. */
  adapt(built: Library, builder: Builder): Library {
    this.adapted = new AdaptedLibrary(built, {
      limited: this.host.limited?.bind(this.host),
      judge: (world, error) => this.sessions.get(world)?.judge(error) ?? asReported(error),
    })
    this.definitions = this.adapted.definitions
    this.hasCode = this.definitions.own.length > 0 || scenarioHooks.some((kind) => built[kind].some(isSuites))
    this.wrapper = (
      builder as unknown as { definitionFunctionWrapper: OwnSupport['wrapper'] }
    ).definitionFunctionWrapper
    return this.adapted.library
  }

  /** Gives the library the built-in steps that these texts mean, or all. To define all takes a tenth of a second. */
  addSteps(texts?: Iterable<string>): void {
    const meant = texts ? [...texts].flatMap((text) => matchPhrase(text)?.phrase ?? []) : phrases
    for (const phrase of meant) if (!this.added.has(phrase)) this.adapted?.add(this.definitionOf(phrase))
  }

  /** Before the suite's code is loaded, so that these hooks are the first to start and the last to end. */
  define({ methods: { Before, AfterStep, After, AfterAll, setDefaultTimeout } }: Builder): void {
    // Cucumber's 5 s would cut short a wait that is about to explain itself.
    setDefaultTimeout(5 * 60_000)
    const { host, sessions } = this
    const attached = new AttachedSessions()
    const dataFiles = new DataFiles(process.cwd())
    const hooksBefore = (pickle: Pickle): string[] =>
      (this.adapted?.library.beforeTestCaseHookDefinitions ?? [])
        .filter((hook) => isSuites(hook) && hook.appliesToTestCase(pickle))
        .map(({ uri, line }) => `${uri}:${line}`)
    const hasCode = (): boolean => this.hasCode
    const definitions = (): OwnSupport['definitions'] => this.definitions

    Before({ name: 'Open the session and reset the app', ...unhurried }, async function ({ pickle }) {
      const place = await host.place(pickle, definitions())
      if (!place) return 'skipped'
      const session = await ScenarioSession.start(this, {
        ...place,
        attached,
        dataFiles,
        hooks: place.needs?.uses.includes('keepState') ? hooksBefore(pickle) : [],
        isLastingCheck: (...step) => isLastingCheck(definitions(), ...step),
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
      if (!session || session.lost || result?.status === 'SKIPPED') return
      const next = pickle.steps[pickle.steps.indexOf(pickleStep) + 1]
      if (result?.status === 'FAILED') await session.showScreens()
      const doer = await session.record({ hasFailed: result?.status === 'FAILED', isLast: !next })
      await host.afterStep?.(doer)
      if (result?.status !== 'PASSED') return
      if (session.context.api.unchecked && !asksAboutResponse(next?.text ?? '')) refuseUncheckedStatus(session.context)
      await session.verify(!next)
    })

    After({ name: closingHook, ...unhurried }, async function ({ result }) {
      const session = sessions.get(this)
      // From here on its sessions may be another scenario's.
      sessions.delete(this)
      await session?.end(result)
    })

    if (host.close) AfterAll(unhurried, () => host.close?.())
  }

  /** By a builder of its own, where no parameter type of the suite's can change what a built-in step is given. */
  private definitionOf(phrase: Phrase): Library['stepDefinitions'][number] {
    const { sessions, wrapper } = this
    const code = async function (this: IWorld, ...args: unknown[]): Promise<void> {
      const use = { phrase, given: argumentsOf(phrase, args as string[]) }
      await runPhrase(use, (sessions.get(this) as ScenarioSession).context, {}, args[length - 1] as StepArgument)
    }
    const length = phrase.slots.length + 1
    const builder = new (internal('support_code_library_builder/index').SupportCodeLibraryBuilder)()
    builder.reset(process.cwd(), () => `built-in-${phrases.indexOf(phrase)}`)
    if (wrapper) builder.methods.setDefinitionFunctionWrapper(wrapper)
    builder.methods.defineStep(phrase.pattern, unhurried, Object.defineProperty(code, 'length', { value: length }))
    this.added.add(phrase)
    return builder.finalize().stepDefinitions[0] as Library['stepDefinitions'][number]
  }
}

/** Each of their waits and requests has a limit of its own. */
const unhurried = { timeout: -1 }
