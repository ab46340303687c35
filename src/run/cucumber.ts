// Has Cucumber run a plan. Cucumber would read feature files itself, strictly and once each, so it is handed
// ready pickles instead, and the messages that describe them are put into its stream.
import type { EventEmitter } from 'node:events'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { Writable } from 'node:stream'
import { pathToFileURL } from 'node:url'
import { runCucumber } from '@cucumber/cucumber/api'
import type { Envelope } from '@cucumber/messages'
import type { ScenarioRun } from '../check/subject'
import type { PlanOptions } from './cucumber-plugin'
import type { Prepared } from './prepare'
import type { Dispatcher } from './queue/dispatcher'
import { attemptOnce } from './queue/one-attempt'
import type { Item } from './queue/queue'
import type { Adapter } from './queue/workers'
import { sourcesOf } from './sources'
import { unusedBuiltIns } from './support'

export interface CucumberRun {
  readonly root: string
  readonly runs: readonly ScenarioRun[]
  /** 0 runs the scenarios in this process. */
  readonly workers: number
  readonly dispatcher: Dispatcher
  readonly env: NodeJS.ProcessEnv
  /** Gets each message before any of Cucumber's formatters and plugins does, and may replace its contents. */
  onMessage(envelope: Envelope): void
}

/** Whether the user has given one of Cucumber's formatters the standard output. */
export function formatsToStdout({ configuration: { flat, run } }: Prepared): boolean {
  return (
    flat.format.length > Object.keys(run.formats.files).length &&
    (run.formats.stdout !== 'progress' || flat.format.some((format) => String(format) === 'progress'))
  )
}

export async function runPlan(
  prepared: Prepared,
  { root, runs, workers, dispatcher, env, onMessage }: CucumberRun,
): Promise<boolean> {
  const {
    configuration: { run },
    support,
  } = prepared
  const { envelopes, pickles } = sourcesOf(runs)
  const folder = mkdtempSync(join(tmpdir(), 'trellis-'))
  const trellis: PlanOptions = { placeholder: join(folder, 'empty.feature'), pickles }
  writeFileSync(trellis.placeholder, '')
  const removeFolder = (): void => rmSync(folder, { recursive: true, force: true })
  process.once('exit', removeFolder)

  const unused = unusedBuiltIns(
    support,
    runs.flatMap(({ pickle }) => pickle.steps.map(({ text }) => text)),
  )
  const quiet = !formatsToStdout(prepared)
  const { files, publish } = run.formats
  // Cucumber keeps every result and screenshot for its formatters, even when there are none.
  const overheard = !quiet || Object.keys(files).length > 0 || publish || run.plugins?.specifiers?.length

  // Cucumber calls this as a listener of the emitter that feeds its formatters, first of all with `meta`.
  function takeOver(this: EventEmitter, meta: Envelope): void {
    const emit = this.off('envelope', takeOver).emit.bind(this)
    const pass = (envelope: Envelope): void => {
      const steps = envelope.testCase?.testSteps ?? []
      onMessage(envelope)
      if (overheard) emit('envelope', envelope)
      // It also keeps each test case, whose arguments only reports read.
      else for (const step of steps) step.stepMatchArgumentsLists = undefined
    }
    this.emit = (_event, next: Envelope) => {
      if (next.gherkinDocument) envelopes.splice(0).forEach(pass)
      else if (!next.source && !unused.has(next.stepDefinition?.id ?? '')) pass(next)
      return true
    }
    onMessage(meta)
  }

  attemptOnce()
  dispatchBy((...args) => {
    removeFolder()
    return dispatcher.run(...args)
  })
  const { success } = await runCucumber(
    {
      sources: { ...run.sources, paths: [trellis.placeholder], names: [], tagExpression: '', shard: undefined },
      support,
      runtime: { ...run.runtime, parallel: workers },
      // Cucumber insists on a formatter for its standard output, and `rerun` does the least.
      formats: quiet ? { ...run.formats, stdout: 'rerun' } : run.formats,
      plugins: {
        specifiers: [pathToFileURL(join(__dirname, 'cucumber-plugin.js')).href, ...(run.plugins?.specifiers ?? [])],
        options: { ...run.plugins?.options, trellis } as never,
      },
    },
    { cwd: root, env, stdout: quiet ? new Writable({ write: (_chunk, _encoding, done) => done() }) : process.stdout },
    takeOver,
  )
  return success
}

/** Cucumber's own scheduling knows no slots, cannot run a scenario elsewhere, and waits for ever for a dead worker. */
function dispatchBy(dispatch: Dispatcher['run']): void {
  const { prototype } = (module.require('@cucumber/cucumber/lib/runtime/coordinator') as CoordinatorModule).Coordinator
  const { run } = prototype
  prototype.run = function (this: Coordinator) {
    const { adapter, eventBroadcaster } = this
    adapter.run = (items) => dispatch(adapter, items, (envelope) => eventBroadcaster.emit('envelope', envelope))
    return run.call(this)
  }
}

interface CoordinatorModule {
  readonly Coordinator: { readonly prototype: Coordinator }
}

interface Coordinator {
  readonly adapter: Adapter & { run(items: readonly Item[]): Promise<boolean> }
  readonly eventBroadcaster: EventEmitter
  run(): Promise<boolean>
}
