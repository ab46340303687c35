// What a run prints: one line for a scenario that passed, and all that is known about one that did not.
import { relative, sep } from 'node:path'
import { now } from '../../core/clock'
import { printable } from '../../core/mistake'
import type { Profile } from '../../suite/model'
import { causeOf } from '../causes'
import { markInWords } from '../judgement'
import { interrupted } from '../../core/message-names'
import { titleOf } from '../outlines'
import { ownFrames } from '../own-frames'
import { Progress, type ProgressPlan } from './progress'
import { countsInWords, elapsed, type Paint, recapOf, scenarios } from './recap'
import type { ScenarioResult } from '../results'
import { canRedraw, showStatusLine } from './status-line'
import type { Failure, Summary } from '../summary'

/** This process's own output, or whatever else shows a run's lines. */
export type TerminalStream = NodeJS.WriteStream | { readonly isTTY?: false; write(text: string): unknown }

export interface TerminalOptions {
  readonly stream: TerminalStream
  readonly root: string
  /** How the user starts a run, such as `npm run bdd --`. */
  readonly command: string
  readonly dryRun: boolean
}

export class Terminal {
  /** Causes that have been printed in full. A missing server breaks every scenario in the same way. */
  private readonly brokenBy = new Set<string>()
  private readonly colours: boolean
  /** The headless shells that Trellis has chosen, or that a profile has named. */
  private readonly shells = new Set<string>()
  private started = 0
  private progress?: Progress
  private hideProgress?: () => void

  constructor(private readonly options: TerminalOptions) {
    const { NO_COLOR, FORCE_COLOR } = process.env
    this.colours =
      !NO_COLOR && (FORCE_COLOR ? FORCE_COLOR !== '0' : options.stream.isTTY === true && options.stream.hasColors())
  }

  begin(count: number, profiles: readonly Profile[]): void {
    const names = profiles.map(({ name, description }) => (description ? `${name} (${description})` : name))
    this.print(
      `${this.options.dryRun ? 'Dry run of' : 'Running'} ${scenarios(count)} on ${printable(names.join(', '))}\n`,
    )
  }

  /** Keeps a status line under the results until `end`, if this is a terminal. Says whether it is. */
  follow(plan: ProgressPlan): boolean {
    const { stream } = this.options
    if (!stream.isTTY || !canRedraw(stream)) return false
    this.progress = new Progress(plan, (this.started = now()))
    const text = (): string => this.paint('dim', printable(this.progress?.describe(now()) ?? '').replace(/\s/g, ' '))
    this.hideProgress = showStatusLine(stream, text)
    return true
  }

  /** For when the devices have been counted. */
  replan(plan: ProgressPlan): void {
    this.progress &&= new Progress(plan, this.started)
  }

  /** What has happened in the lab, outside any one scenario. */
  news(text: string): void {
    this.print(this.paint('yellow', printable(text)))
  }

  result(result: ScenarioResult, failure: Failure | undefined): void {
    this.progress?.add(result)
    if (result.device?.startsWith('chrome-headless-shell')) this.shells.add(result.device)
    const { status, cause, file, line, attempt, slot, link } = result
    const name = printable(`${titleOf(result)} (${result.profile})`).replaceAll('\n', ' ')
    const notes = result.steps.flatMap(({ attachments }) =>
      attachments.flatMap(({ note }) => (note === undefined ? [] : `  ${this.paint('dim', printable(note))}`)),
    )
    if (status === 'passed') {
      const remark = failure ? this.paint('yellow', `  flaky: passed on attempt ${attempt + 1}`) : ''
      return this.print(
        `${this.paint('green', '✓')} ${name}  ${this.paint('dim', elapsed(result.stop - result.start))}${remark}`,
        ...notes,
      )
    }
    // One that an interrupt has left undone is only counted.
    if (status === 'skipped' && cause?.message === interrupted) return undefined
    if (status === 'skipped') return this.print(this.paint('dim', `- ${name}${this.options.dryRun ? '' : '  skipped'}`))

    const heading = `${this.paint(status === 'failed' ? 'red' : 'yellow', `${status === 'failed' ? '✗' : '!'} ${name}`)}   ${printable(file)}:${line}`
    const message = cause?.message ?? ''
    if (status === 'broken' && result.willBeRetried) {
      const where = slot ? ` on ${printable(slot)}` : ''
      return this.print(`${heading}   broken${where}, and will be tried again`, `  ${printable(causeOf({ message }))}`)
    }
    if (status === 'broken' && this.brokenBy.has(message)) return this.print(`${heading}   no verdict, as above`)
    if (status === 'broken') this.brokenBy.add(message)
    const screenshots = result.steps
      .flatMap(({ attachments }) => attachments)
      .filter(({ name }) => /^Screenshot( of |$)/.test(name))
    const again = `${this.options.command} ${forShell(`${file}:${line}`)} --on ${forShell(result.profile)}`
    const lines = [
      ...(cause?.name ? [cause.name] : []),
      message,
      ...ownFrames(this.options.root, cause?.trace),
      ...(slot ? [`On: ${slot}`] : []),
      ...(link ? [`Session: ${link}`] : []),
      ...(result.brokenAttempts ? [result.brokenAttempts] : []),
      ...[
        ...new Map(screenshots.toReversed().map(({ name, file }) => [name, `${name}: ${this.shown(file)}`])).values(),
      ].reverse(),
      ...(result.trace ? [`Trace: ${this.shown(result.trace.file)}`] : []),
      ...(failure && !result.willBeRetried ? [likelyCause(failure)] : []),
      ...(result.willBeRetried ? ['It will be tried again.'] : status === 'failed' ? [`Run it again: ${again}`] : []),
    ]
    this.print(heading, ...notes, printable(lines.join('\n')).replace(/^/gm, '  '), '')
  }

  end(summary: Summary, reports: string): void {
    this.hideProgress?.()
    const paint: Paint = (colour, text) => this.paint(colour, text)
    const browsers = [...this.shells].map((shell) => paint('dim', `Browser: ${printable(shell)}`))
    this.print(
      '',
      ...recapOf(summary, paint),
      ...browsers,
      countsInWords(summary, paint),
      `Reports: ${this.shown(reports)}/`,
    )
  }

  print(...lines: readonly string[]): void {
    if (lines.length > 0) this.options.stream.write(`${lines.join('\n')}\n`)
  }

  private shown(path: string): string {
    return relative(this.options.root, path).replaceAll(sep, '/')
  }

  private paint(colour: keyof typeof codes, text: string): string {
    return this.colours ? `\x1b[${codes[colour]}m${text}\x1b[0m` : text
  }
}

const codes = { dim: 2, red: 31, green: 32, yellow: 33 }

function likelyCause(failure: Failure): string {
  const cause = failure.category === 'unknown' ? 'No likely cause' : `Likely cause: ${failure.category}`
  return `${cause} (${markInWords(failure)})`
}

function forShell(word: string): string {
  if (/^[\p{L}\p{N}_./:-]+$/u.test(word)) return word
  return /["$`\\!]/.test(word) ? `'${word.replaceAll("'", "'\\''")}'` : `"${word}"`
}
