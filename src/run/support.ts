// Joins Trellis to Cucumber's library of support code, in whichever process builds one.
import { dirname, resolve } from 'node:path'
import { supportCodeLibraryBuilder as builder } from '@cucumber/cucumber'
import { runActivity, StepIsOver } from '../page/activity'
import { suiteCode } from '../webdriver/bare-client'
import { saysSessionIsLost } from '../webdriver/errors'
import { Definitions, type StepDefinition } from '../steps/definitions'
import { matchPhrase } from '../steps/phrases'
import { withData } from '../steps/resolving'
import { asReported } from './failures'
import { defineOwnSupport, scenarioSessions } from './hooks'

type Library = ReturnType<typeof builder.finalize>
type Code = (this: object, ...args: unknown[]) => unknown

export function definitionsOf(library: object): Definitions {
  return known.get(library) ?? new Definitions([])
}

/** The ids of the built-in steps that none of the texts means. */
export function unusedBuiltIns(library: object, texts: Iterable<string>): Set<string> {
  const used = new Set<unknown>(definitionsOf(library).own.map(({ pattern }) => pattern))
  for (const text of texts) used.add(matchPhrase(text)?.phrase.pattern)
  return new Set((library as Library).stepDefinitions.filter(({ pattern }) => !used.has(pattern)).map(({ id }) => id))
}

/** The suite's own hooks around scenarios and steps. */
export function hooksOf(library: object): StepDefinition[] {
  return scenarioHooks(library as Library).filter(isSuites) as unknown as StepDefinition[]
}

export function joinCucumber(): void {
  let library: Library | undefined
  const define = (): void => {
    // Cucumber parses a stack trace to place each of the built-in steps, and needs only the frames up to the caller.
    const { stackTraceLimit } = Error
    Error.stackTraceLimit = 4
    try {
      defineOwnSupport(() => definitionsOf(library as Library))
    } finally {
      Error.stackTraceLimit = stackTraceLimit
    }
  }
  const [reset, finalize] = [builder.reset.bind(builder), builder.finalize.bind(builder)]
  builder.reset = (...args) => {
    reset(...args)
    define()
  }
  builder.finalize = (...args) => (library = adapted(finalize(...args)))
  // Usually Cucumber is loading support code at this very moment.
  if ((builder as unknown as { status: string }).status === 'OPEN') define()
  process.on('unhandledRejection', (reason) => {
    if (!(reason instanceof StepIsOver)) throw reason
  })
}

const known = new WeakMap<object, Definitions>()

function adapted(library: Library): Library {
  const definitions = new Definitions(library.stepDefinitions)
  let last: { readonly text: string; readonly meanings: readonly unknown[] } | undefined
  // Cucumber asks every definition about one step, and then goes on to the next.
  const meaningsOf = (text: string): readonly unknown[] => {
    if (last?.text === text) return last.meanings
    // A suite's own step wins over a built-in one, where Cucumber would call the two ambiguous.
    const own = definitions.ownMatches(text)
    return (last = { text, meanings: own.length > 0 ? own : [matchPhrase(text)?.phrase.pattern] }).meanings
  }
  for (const definition of library.stepDefinitions) {
    if (definitions.own.includes(definition)) {
      fillData(definition)
      passBothArguments(definition)
      definition.matchesStepName = (text) => meaningsOf(text).includes(definition)
      continue
    }
    definition.matchesStepName = (text) => meaningsOf(text).includes(definition.pattern)
  }
  for (const definition of [...library.stepDefinitions, ...scenarioHooks(library)])
    Object.assign(definition, { code: supervised(definition.code as Code, isSuites(definition)) })
  suiteCode.mayRun = definitions.own.length + hooksOf(library).length > 0
  known.set(library, definitions)
  return library
}

function scenarioHooks(
  library: Library,
): Library['beforeTestCaseHookDefinitions' | 'beforeTestStepHookDefinitions'][number][] {
  return [
    ...library.beforeTestCaseHookDefinitions,
    ...library.afterTestCaseHookDefinitions,
    ...library.beforeTestStepHookDefinitions,
    ...library.afterTestStepHookDefinitions,
  ]
}

function isSuites({ uri }: { readonly uri: string }): boolean {
  return dirname(resolve(uri)) !== __dirname
}

/** Fills `${name}` into the values that the pattern gives, as built-in steps do. A table or doc string comes last. */
function fillData(definition: Library['stepDefinitions'][number]): void {
  const invocation = definition.getInvocationParameters.bind(definition)
  definition.getInvocationParameters = async (request) => {
    const usual = await invocation(request)
    const given = usual.parameters.length - (request.step.argument ? 1 : 0)
    const parameters = usual.parameters.map((value, index) => (index < given ? withData(request.world, value) : value))
    return { ...usual, parameters }
  }
}

/** Given a step with both a table and a doc string, Cucumber 12 would drop the doc string. They go in the order written. */
function passBothArguments(definition: Library['stepDefinitions'][number]): void {
  const invocation = definition.getInvocationParameters.bind(definition)
  definition.getInvocationParameters = async (request) => {
    const { dataTable, docString } = request.step.argument ?? {}
    const usual = await invocation(request)
    if (!dataTable || !docString) return usual
    const comesFirst = (docString as { argumentIndex?: number }).argumentIndex === 1
    const parameters = usual.parameters.toSpliced(comesFirst ? -1 : Infinity, 0, docString.content)
    return { ...usual, parameters, validCodeLengths: [parameters.length, parameters.length + 1] }
  }
}

function supervised(code: Code, usersCode: boolean): Code {
  const wrapped: Code = function (...args) {
    // Cucumber always passes a callback last, and a function that names it must not return a promise.
    if (code.length === args.length && code.constructor.name !== 'AsyncFunction') {
      const done = args.at(-1) as (error: unknown, result?: unknown) => void
      const work = (): Promise<unknown> =>
        new Promise((pass, reject) =>
          code.call(this, ...args.slice(0, -1), (error: unknown, result: unknown) =>
            error ? reject(error as Error) : pass(result),
          ),
        )
      return void runActivity(this, usersCode, work).then(
        (result) => done(undefined, result),
        (error: unknown) => done(classified(error, this)),
      )
    }
    return runActivity(this, usersCode, () => code.apply(this, args)).catch((error: unknown) => {
      throw classified(error, this)
    })
  }
  return Object.defineProperty(wrapped, 'length', { value: code.length })
}

function classified(error: unknown, world: object): unknown {
  const scenarioSession = scenarioSessions.get(world)
  if (scenarioSession && saysSessionIsLost(error)) scenarioSession.lost = true
  return asReported(error)
}
