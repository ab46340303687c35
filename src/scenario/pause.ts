// Holds a scenario where it is, and takes steps and questions from the terminal.
import { createInterface } from 'node:readline'
import { StepFailure } from '../core/failure'
import { printable, SuiteError } from '../core/mistake'
import type { ScenarioContext } from '../page/context'
import { listControls } from '../page/inspecting/controls'
import { locate } from '../page/inspecting/locating'
import { listedSteps } from '../steps/listing'
import { readPages } from '../suite/locators/read'
import type { PageDefinition, Pages } from '../suite/model'
import { hasTerminal, typedInterrupt } from '../system/terminal'
import { driverMessage } from '../webdriver/errors'

export interface PauseOptions {
  /** That of whoever is acting, which a typed step may change. */
  context(): ScenarioContext
  /** The step that has failed, and its message. */
  readonly failure?: string
  /** Runs what one line asks for. */
  around(work: () => Promise<string>): Promise<string>
}

/** True if the failed step is to be tried again. */
export async function pause({ context, failure, around }: PauseOptions): Promise<boolean> {
  if (!hasTerminal())
    throw new StepFailure('This step needs a terminal, and this run has none.\nRemove the step.', { code: 'misuse' })
  const commands = ['screen', 'locate ', ...(failure ? ['retry'] : []), 'continue']
  const terminal = createInterface({
    ...{ input: process.stdin, output: process.stdout, prompt: 'trellis> ' },
    completer: (line: string) => completions(line, commands, context().pages),
  })
  // The terminal is raw, so Ctrl-C has reached this process alone, and it is the run's own that ends the run.
  terminal.on('SIGINT', () => (terminal.close(), (process as NodeJS.EventEmitter).emit(typedInterrupt)))
  say(failure ? `\nPaused at a failure:\n${failure.replace(/^/gm, '  ')}\n` : '\nPaused.')
  say(helpFor(failure !== undefined))
  try {
    terminal.prompt()
    for await (const typed of terminal) {
      const line = typed.trim()
      if (line === 'continue') break
      try {
        readLocatorsAgain(context())
        if (line === 'retry' && failure) return true
        if (line === 'retry' || line === 'help') say(helpFor(failure !== undefined))
        else if (line) say(await around(() => answer(line, context())))
      } catch (error) {
        say(driverMessage(error))
      }
      terminal.prompt()
    }
    return false
  } finally {
    terminal.close()
  }
}

/** The candidates, and the end of the line that they replace. Inside quotes they are the suite's names. */
export function completions(line: string, commands: readonly string[], pages: Pages): [string[], string] {
  const [, name] = /^locate +(.*)$/.exec(line) ?? /^[^"]*(?:"[^"]*"[^"]*)*"([^"]*)$/.exec(line) ?? []
  const names = [...pages.values()].flatMap((page) =>
    [...page.elements.keys(), ...page.methods.keys()].map((each) => `${page.name}.${each}`),
  )
  const phrases = listedSteps().flatMap((step) => [...step.phrases, ...step.chinese])
  const starts = phrases.map((phrase) => phrase.replace(/[<(].*/, '')).filter((start) => start !== '"' && start !== '')
  const [all, begun] = name === undefined ? [[...commands, ...starts], line.replace(keyword, '')] : [names, name]
  return [[...new Set(all)].filter((each) => each.startsWith(begun)), begun]
}

const keyword = /^(Given|When|Then|And|But|\*) +/

async function answer(line: string, context: ScenarioContext): Promise<string> {
  if (line === 'screen') return listControls(context)
  if (line.startsWith('locate ')) return locate(context, line.slice('locate '.length))
  await context.runStep({ value: line.replace(keyword, '') }, {})
  return '✓'
}

/** In place, since page objects and later scenarios hold on to the pages. */
function readLocatorsAgain({ root, pages }: ScenarioContext): void {
  const fresh = readPages(root)
  const errors = fresh.mistakes.filter(({ warning }) => !warning)
  if (errors.length > 0) throw new SuiteError(...errors)
  for (const [name, page] of fresh.pages)
    (pages as Map<string, PageDefinition>).set(name, Object.assign(pages.get(name) ?? {}, page))
}

function helpFor(hasFailed: boolean): string {
  return [
    'Type a step, or one of these. Tab completes.',
    '  screen              list the controls',
    '  locate { id: ok }   try a locator, or the name of an element',
    ...(hasFailed ? ['  retry               run the failed step again, with the locator files as they are now'] : []),
    `  continue            ${hasFailed ? 'let the scenario fail, and go on with the run' : 'go on'}`,
  ].join('\n')
}

function say(text: string): void {
  process.stdout.write(`${printable(text)}\n`)
}
