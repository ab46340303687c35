// The parts of Cucumber's runtime that Trellis calls. Its package exports them under lib/, alike in versions 12 and 13.
import type { EventEmitter } from 'node:events'
import type { DataTable, supportCodeLibraryBuilder } from '@cucumber/cucumber'
import type * as api from '@cucumber/cucumber/api'
import type * as messages from '@cucumber/messages'
import { requireCucumber } from './code/one-copy'

export type Builder = typeof supportCodeLibraryBuilder
export type Library = ReturnType<Builder['finalize']>
export type NewId = () => string

/** Each is loaded on first use: all of Cucumber takes three times as long to load as what runs a scenario. */
export function internal<Path extends keyof Internals>(path: Path): Internals[Path] {
  return requireCucumber(`@cucumber/cucumber/lib/${path}`) as Internals[Path]
}

export interface SourcedPickle {
  readonly gherkinDocument: messages.GherkinDocument
  readonly pickle: messages.Pickle
}

export interface TestCaseRunner {
  runAttempt(attempt: number, mayRetry: boolean): Promise<boolean>
  invokeStep(...args: unknown[]): Promise<{ readonly result: messages.TestStepResult; readonly error?: unknown }>
}

export interface PluginManager {
  emit(event: string, value: unknown): void
  transform<Value>(event: string, value: Value): Promise<Value>
  cleanup(): Promise<void>
}

interface Environment {
  readonly logger: object
}

interface Paths {
  readonly requirePaths: string[]
  readonly importPaths: string[]
}

interface Internals {
  'api/emit_support_code_messages': {
    emitMetaMessage(emitter: EventEmitter, env: NodeJS.ProcessEnv): Promise<void>
    emitSupportCodeMessages(given: { eventBroadcaster: EventEmitter; supportCodeLibrary: Library; newId: NewId }): void
  }
  'api/formatters': { initializeFormatters(given: object): Promise<() => Promise<void>> }
  'api/load_configuration': Pick<typeof api, 'loadConfiguration'>
  'api/plugins': { initializeForRunCucumber(configuration: object, environment: Environment): Promise<PluginManager> }
  'assemble/assemble_test_cases': {
    assembleTestCases(
      runId: string,
      emitter: EventEmitter,
      newId: NewId,
      pickles: readonly Pick<SourcedPickle, 'pickle'>[],
      library: Library,
    ): Promise<{ testCase: messages.TestCase }[]>
  }
  'environment/index': { makeEnvironment(given: api.IRunEnvironment): Environment }
  'formatter/builder': { default: { getStepDefinitionSnippetBuilder(given: object): Promise<Snippets> } }
  'formatter/helpers/event_data_collector': { default: new (emitter: EventEmitter) => object }
  'models/data_table': { default: typeof DataTable }
  'paths/paths': { resolvePaths(logger: object, cwd: string, sources: object, support: object): Promise<Paths> }
  'runtime/format_error': {
    formatError(error: unknown, filter: boolean): Pick<messages.TestStepResult, 'message' | 'exception'>
  }
  'runtime/helpers': { retriesForPickle(pickle: messages.Pickle, options: api.IRunConfiguration['runtime']): number }
  'runtime/scope/index': { runInTestRunScope<Result>(store: { context: object }, work: () => Result): Promise<Result> }
  'runtime/test_case_runner': { default: new (options: object) => TestCaseRunner }
  'support_code_library_builder/index': { default: Builder; SupportCodeLibraryBuilder: new () => Builder }
  try_require: { default(path: string): unknown }
  user_code_runner: { default: { run(given: object): Promise<{ error?: unknown }> } }
}

export interface Snippets {
  buildMultiple(request: unknown): string[]
}
