// Runs Cucumber's formatters and plugins on the messages of a run, in the process that holds its results.
import { EventEmitter } from 'node:events'
import { register } from 'node:module'
import { resolve } from 'node:path'
import { Writable } from 'node:stream'
import { pathToFileURL } from 'node:url'
import type { Envelope } from '@cucumber/messages'
import type { Assembly } from './assemble'
import { prepareForSuiteCode } from './code/require-hooks'
import {
  type Configuration,
  type CucumberOptions,
  formatsToStdout,
  hasListeners,
  readConfiguration,
} from './configuration'
import { internal, type SourcedPickle } from './internals'
import { leavePlainCucumber } from './plain'

export interface Formatters {
  /** The scenarios as `--order` and the plugins want them. */
  arranged<Each extends SourcedPickle>(pickles: readonly Each[]): Promise<readonly Each[]>
  /** Before the first message. */
  start(assembly: Assembly): Promise<void>
  add(envelope: Envelope): void
  /** False if one could not write its file. */
  close(): Promise<boolean>
}

export async function openFormatters(
  root: string,
  given: Configuration,
  options: CucumberOptions,
): Promise<Formatters> {
  leavePlainCucumber()
  prepareForSuiteCode()
  const { run } = given.lacksFunctions ? await readConfiguration(root, options) : given
  for (const loader of run.support.loaders ?? []) register(loader, pathToFileURL('./'))
  const quiet = !formatsToStdout(given)
  const stdout = quiet ? new Writable({ write: (_chunk, _encoding, done) => done() }) : process.stdout
  const environment = internal('environment/index').makeEnvironment({ cwd: root, stdout })
  // Trellis has selected and sharded already.
  const sources = { ...run.sources, names: [], tagExpression: '', shard: undefined }
  const pluginManager = await internal('api/plugins').initializeForRunCucumber({ ...run, sources }, environment)
  const eventBroadcaster = new EventEmitter().setMaxListeners(0)
  let cleanUp: (() => Promise<void>) | undefined
  let isWhole = true
  return {
    async arranged(pickles) {
      const sourcePaths = [...new Set(pickles.map(({ pickle }) => resolve(root, pickle.uri)))]
      pluginManager.emit('paths:resolve', { unexpandedSourcePaths: [], sourcePaths, requirePaths: [], importPaths: [] })
      return pluginManager.transform('pickles:order', await pluginManager.transform('pickles:filter', pickles))
    },
    async start(assembly) {
      if (!hasListeners(given)) return
      eventBroadcaster.on('envelope', (envelope) => pluginManager.emit('message', envelope))
      cleanUp = await internal('api/formatters').initializeFormatters({
        ...{ ...environment, eventBroadcaster, pluginManager },
        eventDataCollector: new (internal('formatter/helpers/event_data_collector').default)(eventBroadcaster),
        supportCodeLibrary: libraryFrom(root, assembly),
        // Cucumber insists on a formatter for its standard output, and `rerun` does the least.
        configuration: { ...given.run.formats, options: run.formats.options, ...(quiet && { stdout: 'rerun' }) },
        onStreamError: () => (isWhole = false),
      })
    },
    add: (envelope) => void eventBroadcaster.emit('envelope', envelope),
    async close() {
      await pluginManager.cleanup()
      await cleanUp?.()
      return isWhole
    },
  }
}

function libraryFrom(root: string, { support, outline }: Assembly): object {
  const builder = new (internal('support_code_library_builder/index').SupportCodeLibraryBuilder)()
  builder.reset(root, String)
  for (const { name, regularExpressions, useForSnippets } of support.flatMap((each) => each.parameterType ?? []))
    builder.methods.defineParameterType({ name, regexp: [...regularExpressions], useForSnippets })
  return { ...builder.finalize(), ...outline }
}
