// Makes the library of support code that Trellis runs from the one that Cucumber has built.
import { dirname, resolve } from 'node:path'
import { runActivity } from '../page/activity'
import type { StepArgument } from '../page/context'
import type { RunnableDefinition } from '../scenario/inner-steps'
import { withinLimit } from '../scenario/time-limit'
import { Definitions } from '../steps/definitions'
import { matchPhrase } from '../steps/phrases'
import { argumentOf, beforeOwnStep, withData } from '../steps/resolving'
import { internal, type Library } from './internals'

export interface Supervisor {
  /** Runs a step or a hook of the suite's own, which has this many milliseconds. */
  limited?<Result>(timeout: number, work: () => Promise<Result>): Promise<Result>
  /** Gives what the error is to be reported as. */
  judge(world: object, error: unknown): unknown
}

/**
 * A suite's own step wins over a built-in one, where Cucumber would call the two ambiguous. It gets `${data}` filled
 * into its values, and each step and hook is supervised. Cucumber's definitions stay as they are.
 */
export class AdaptedLibrary {
  readonly library: Library
  readonly definitions: Definitions<RunnableDefinition>
  private last?: { readonly text: string; readonly meanings: readonly unknown[] }

  constructor(
    built: Library,
    private readonly supervisor: Supervisor,
  ) {
    this.definitions = new Definitions(built.stepDefinitions.map(runnable), built.undefinedParameterTypes)
    const hooks = scenarioHooks.map((kind) => [kind, built[kind].map((hook) => this.supervised(hook, built))])
    this.library = { ...built, ...(Object.fromEntries(hooks) as object), stepDefinitions: [] }
    for (const definition of built.stepDefinitions) this.add(definition)
  }

  add(definition: CucumberStep): void {
    const isOwn = isSuites(definition)
    const step = derived(this.supervised(definition, this.library), {
      matchesStepName: (text: string) => this.meaningsOf(text).includes(isOwn ? definition.id : definition.pattern),
      getInvocationParameters: invocationOf(definition),
    })
    this.library.stepDefinitions.push(step)
  }

  /** Cucumber asks every definition about one step, and then goes on to the next. */
  private meaningsOf(text: string): readonly unknown[] {
    if (this.last?.text === text) return this.last.meanings
    const ids = this.definitions.ownMatches(text).map(({ id }) => id)
    return (this.last = { text, meanings: ids.length > 0 ? ids : [matchPhrase(text)?.phrase.pattern] }).meanings
  }

  private supervised<Each extends Definition>(definition: Each, { defaultTimeout }: Library): Each {
    const timeout = isSuites(definition) ? (definition.options.timeout ?? defaultTimeout) : undefined
    const code = supervised(definition.code as Code, timeout, this.supervisor)
    return derived(definition, { code, options: { ...definition.options, timeout: -1 } })
  }
}

/** Without the suite's Before and After hooks, or without its After hooks alone. */
export function withOwnHooksOnly(library: Library, which: true | 'after'): Library {
  const kinds = scenarioHooks.slice(which === 'after' ? 1 : 0, 2)
  return {
    ...library,
    ...Object.fromEntries(kinds.map((kind) => [kind, library[kind].filter((hook) => !isSuites(hook))])),
  }
}

export const scenarioHooks = [
  'beforeTestCaseHookDefinitions',
  'afterTestCaseHookDefinitions',
  'beforeTestStepHookDefinitions',
  'afterTestStepHookDefinitions',
] as const

export function isSuites({ uri }: { readonly uri: string }): boolean {
  return dirname(resolve(uri)) !== __dirname
}

type Code = (this: object, ...args: unknown[]) => unknown
type CucumberStep = Library['stepDefinitions'][number]
type Definition = CucumberStep | Library[(typeof scenarioHooks)[number]][number]

function derived<Base extends object>(base: Base, changes: object): Base {
  return Object.assign(Object.create(Object.getPrototypeOf(base) as object) as Base, base, changes)
}

function runnable({ id, pattern, uri, line, expression, unwrappedCode }: CucumberStep): RunnableDefinition {
  const { regexp, treeRegexp } = expression as unknown as {
    regexp: RegExp
    treeRegexp: { groupBuilder: { children: readonly unknown[] } }
  }
  return {
    ...{ id, pattern, regexp, uri, line },
    values: treeRegexp.groupBuilder.children.length,
    parameters: unwrappedCode.length,
    isAsync: isAsync(unwrappedCode),
    code: unwrappedCode as RunnableDefinition['code'],
    argumentsIn: (text) => expression.match(text),
    valuesBelow,
  }
}

/** A table and a doc string come last, in the order written. Given both, Cucumber 12 would drop the doc string. */
function invocationOf(definition: CucumberStep): CucumberStep['getInvocationParameters'] {
  return async (request) => {
    const { world, step } = request
    const usual = await definition.getInvocationParameters({ ...request, step: { ...step, argument: undefined } })
    const argument = argumentOf(step.argument)
    const comesFirst = (step.argument?.docString as { argumentIndex?: number } | undefined)?.argumentIndex === 1
    const below = isSuites(definition) ? valuesBelow(beforeOwnStep(world, step.text, argument)) : [argument]
    const given = isSuites(definition) ? usual.parameters.map((value) => withData(world, value)) : usual.parameters
    const parameters = [...given, ...(comesFirst ? below.toReversed() : below)]
    return { ...usual, parameters, validCodeLengths: [parameters.length, parameters.length + 1] }
  }
}

function valuesBelow({ table, docString }: StepArgument): unknown[] {
  const DataTable = internal('models/data_table').default
  return [...(table ? [new DataTable(table as string[][])] : []), ...(docString ? [docString.content] : [])]
}

/** Only the suite's own code has a `timeout`. */
function supervised(code: Code, timeout: number | undefined, supervisor: Supervisor): Code {
  const run = async (world: object, work: () => unknown): Promise<unknown> => {
    const activity = (): Promise<unknown> => runActivity(world, timeout !== undefined, work)
    try {
      return await (timeout !== undefined && supervisor.limited ? supervisor.limited(timeout, activity) : activity())
    } catch (error) {
      throw await supervisor.judge(world, error)
    }
  }
  const inTime = (world: object, awaited: string, work: () => unknown): Promise<unknown> => {
    // In Cucumber's words, which people search for.
    const complaint = `function timed out, ensure the ${awaited} within ${timeout} milliseconds`
    return withinLimit(world, timeout ?? -1, complaint, run(world, work))
  }
  const wrapped: Code = function (...args) {
    // Cucumber always passes a callback last, and a function that names it must not return a promise.
    if (code.length !== args.length || isAsync(code))
      return inTime(this, 'promise resolves', () => code.apply(this, args))
    const done = args.at(-1) as (error: unknown, result?: unknown) => void
    const work = (): Promise<unknown> =>
      new Promise((pass, reject) =>
        code.call(this, ...args.slice(0, -1), (error: unknown, result: unknown) =>
          error ? reject(error as Error) : pass(result),
        ),
      )
    return void inTime(this, 'callback is executed', work).then((result) => done(undefined, result), done)
  }
  return Object.defineProperty(wrapped, 'length', { value: code.length })
}

function isAsync(code: object): boolean {
  return code.constructor.name === 'AsyncFunction'
}
