// Has Cucumber match the steps of a plan to their definitions, and says what the other processes need of those.
import { randomUUID } from 'node:crypto'
import { EventEmitter } from 'node:events'
import type { Envelope, Pickle, TestCase } from '@cucumber/messages'
import type { Configuration } from './configuration'
import { internal, type Library } from './internals'
import { targetOf } from './scenario-runner'

export interface Assembly {
  readonly meta: Envelope
  /** The messages that describe the support code. */
  readonly support: readonly Envelope[]
  /** One for each pickle, with the number of retries that it is allowed. */
  readonly cases: readonly { readonly testCase: TestCase; readonly retries: number }[]
  /** As much of the library as Cucumber's formatters read. */
  readonly outline: Readonly<Record<string, readonly object[]>>
  /** Some of the suite's code speaks for all workers: a rule for the queue, or a hook that runs once. */
  readonly needsCoordinator: boolean
}

export async function assemble(
  library: Library,
  { run: { runtime } }: Configuration,
  runId: string,
  pickles: readonly Pickle[],
): Promise<Assembly> {
  const { assembleTestCases } = internal('assemble/assemble_test_cases')
  const sourced = pickles.map((pickle) => ({ pickle }))
  const cases = (await assembleTestCases(runId, new EventEmitter(), randomUUID, sourced, library)).map(
    ({ testCase }, index) => {
      const retries = runtime.retry
        ? internal('runtime/helpers').retriesForPickle(pickles[index] as Pickle, runtime)
        : 0
      return { testCase, retries }
    },
  )
  const support: Envelope[] = []
  const eventBroadcaster = new EventEmitter().on('envelope', (envelope: Envelope) => support.push(envelope))
  const { emitMetaMessage, emitSupportCodeMessages } = internal('api/emit_support_code_messages')
  await emitMetaMessage(eventBroadcaster, process.env)
  const meta = support.pop() as Envelope
  emitSupportCodeMessages({ eventBroadcaster, supportCodeLibrary: library, newId: randomUUID })
  const runHooks = [...library.beforeTestRunHookDefinitions, ...library.afterTestRunHookDefinitions]
  const hasRule = library.parallelCanAssign.length > 0 || !/=> true$/.test(String(library.parallelCanAssign))
  const needsCoordinator = hasRule || runHooks.some((hook) => targetOf(hook) === 'COORDINATOR')
  return { meta, support, cases, outline: outlineOf(library), needsCoordinator }
}

function outlineOf(library: Library): Assembly['outline'] {
  const placed = ({ id, uri, line, name }: { id: string; uri: string; line: number; name?: string }): object => ({
    ...{ id, uri, line, name },
  })
  return {
    beforeTestCaseHookDefinitions: library.beforeTestCaseHookDefinitions.map(placed),
    afterTestCaseHookDefinitions: library.afterTestCaseHookDefinitions.map(placed),
    stepDefinitions: library.stepDefinitions.map((step) => ({
      ...placed(step),
      pattern: step.pattern,
      unwrappedCode: String(step.unwrappedCode),
      expression: { source: step.expression.source, constructor: { name: step.expression.constructor.name } },
    })),
  }
}
