// Has Cucumber run one attempt at a scenario at a time, or the hooks around all of them, and gives its messages.
import { randomUUID } from 'node:crypto'
import { EventEmitter } from 'node:events'
import type { Envelope, TestCase } from '@cucumber/messages'
import { now } from '../core/clock'
import { failedResult, type Result, resultOf, timestampOf } from '../core/step-result'
import { asReported, failureOf } from '../scenario/errors'
import type { Needs } from '../suite/model'
import type { Configuration } from './configuration'
import { internal, type Library, type Snippets, type SourcedPickle, type TestCaseRunner } from './internals'
import type { Supervisor } from './library'

export interface RunnerOptions extends Required<Pick<Supervisor, 'limited'>> {
  readonly root: string
  readonly configuration: Configuration
  readonly runId: string
  /** Only where there are several workers. */
  readonly workerId?: string
  emit(envelope: Envelope): void
  /** Told at once, since a step's own message waits for its AfterStep hooks, and the process may die in those. */
  failed(result: Result): void
  /** Asked before that, about a scenario's step. */
  triesAgain?(step: string, message: string): Promise<boolean>
}

export interface AttemptOrder extends SourcedPickle {
  readonly testCase: TestCase
  /** From 0. */
  readonly attempt: number
  readonly mayRetry: boolean
  readonly needs?: Needs
  /** No step or hook is to run. */
  readonly skip: boolean
  /** The step in which `check` has found a mistake. It is not run, and fails with that. */
  readonly mistake?: { readonly stepId: string; readonly message: string }
}

/** Cucumber 13 lets a BeforeAll or AfterAll hook run once for all workers. */
export type HookTarget = 'WORKER' | 'COORDINATOR'

export class ScenarioRunner {
  private readonly emitter = new EventEmitter().on('envelope', (envelope: Envelope) => this.emit(envelope))

  constructor(
    private readonly library: Library,
    private readonly options: RunnerOptions,
  ) {}

  async attempt({ attempt, mayRetry, mistake, ...order }: AttemptOrder): Promise<void> {
    const { workerId, configuration, failed, triesAgain } = this.options
    const { filterStacktraces, worldParameters } = configuration.run.runtime
    const hasUndefined = order.testCase.testSteps.some(({ stepDefinitionIds }) => stepDefinitionIds?.length === 0)
    class Attempt extends internal('runtime/test_case_runner').default {
      override async invokeStep(...args: unknown[]): ReturnType<TestCaseRunner['invokeStep']> {
        if (mistake && (args[0] as { id: string } | null)?.id === mistake.stepId)
          return { result: failedResult('mistake', mistake.message) }
        const { result, error } = await super.invokeStep(...args)
        const { text } = (args[0] ?? {}) as { text?: string }
        const message = result.exception?.message ?? result.message ?? ''
        if (result.status === 'FAILED' && text && (await triesAgain?.(text, message))) return this.invokeStep(...args)
        if (result.status === 'FAILED') failed(Object.assign(result, { failure: failureOf(error) }))
        return { result, error }
      }
    }
    await new Attempt({
      ...{ ...order, workerId, worldParameters },
      eventBroadcaster: this.emitter,
      newId: randomUUID,
      filterStackTraces: filterStacktraces,
      supportCodeLibrary: this.library,
      snippetBuilder: hasUndefined ? await this.snippets() : undefined,
    }).runAttempt(attempt, mayRetry)
  }

  /** All of them run, also after one has failed. Gives what those threw. */
  async hooks(when: 'before' | 'after', targets: readonly HookTarget[]): Promise<unknown[]> {
    const { beforeTestRunHookDefinitions: before, afterTestRunHookDefinitions: after } = this.library
    const errors: unknown[] = []
    for (const hook of when === 'before' ? before : after.toReversed()) {
      if (!targets.includes(targetOf(hook))) continue
      const { runId: testRunStartedId, workerId } = this.options
      const [id, timestamp] = [randomUUID(), timestampOf(now())]
      this.emit({ testRunHookStarted: { testRunStartedId, workerId, id, hookId: hook.id, timestamp } })
      const result = await this.hook(hook, errors)
      this.emit({ testRunHookFinished: { testRunHookStartedId: id, result, timestamp } })
    }
    return errors
  }

  private async hook({ code, options }: RunHook, errors: unknown[]): Promise<Result> {
    const { dryRun, worldParameters, filterStacktraces } = this.options.configuration.run.runtime
    if (dryRun) return resultOf('SKIPPED')
    const [context, start] = [{ parameters: worldParameters }, now()]
    const timeout = options.timeout ?? this.library.defaultTimeout
    const call = { argsArray: [], fn: code, thisArg: context, timeoutInMilliseconds: timeout }
    const run = (): Promise<{ error?: unknown }> => internal('user_code_runner').default.run(call)
    const { error } = await this.options.limited(timeout, async () =>
      internal('runtime/scope/index').runInTestRunScope({ context }, run),
    )
    const duration = timestampOf(now() - start)
    if (error === undefined) return { ...resultOf('PASSED'), duration }
    errors.push(error)
    const formatted = internal('runtime/format_error').formatError(asReported(error), filterStacktraces)
    return { ...resultOf('FAILED'), ...formatted, duration }
  }

  private snippets(): Promise<Snippets> {
    const { root: cwd, configuration } = this.options
    const given = { ...configuration.run.formats.options, cwd, supportCodeLibrary: this.library }
    return internal('formatter/builder').default.getStepDefinitionSnippetBuilder(given)
  }

  /** Cucumber reads the time from `Date`, which a step may have faked. */
  private emit(envelope: Envelope): void {
    for (const message of Object.values(envelope) as object[])
      if ('timestamp' in message) message.timestamp = timestampOf(now())
    this.options.emit(envelope)
  }
}

type RunHook = Library['beforeTestRunHookDefinitions'][number]

export function targetOf(hook: RunHook): HookTarget {
  if ('oncePerRun' in hook.options) return 'COORDINATOR'
  return (hook as { on?: HookTarget }).on ?? 'WORKER'
}
