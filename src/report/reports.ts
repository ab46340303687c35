// Turns the messages of one run into its reports and its terminal output. What is finished goes to the disk.
import { appendFileSync, mkdirSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import type { Envelope } from '@cucumber/messages'
import type { History } from './history/model'
import type { Profile } from '../suite/model'
import { keptSecrets } from '../secrets/secrets'
import { AllureResults } from './allure/results'
import { allureCategories } from './allure/marks'
import { environmentOf, executorOf } from './build'
import { type Fault, faultOf } from './causes'
import { concealed, concealedMessage } from './concealing'
import { failureIn } from './judgement'
import { type Case, JUnitReport } from './junit'
import { replaceFile } from './lines'
import { MessageLog } from './messages'
import { journalFile, type Outcome, recordFile, type RunFacts, type RunRecord } from './record'
import { Results, type ScenarioResult } from './results'
import { SlowSteps } from './slow-steps'
import { Spool } from './spool'
import { unstartedRecord } from './summary-file'
import { isQuarantined, type LinkTemplates, ownerOf } from './tags'
import type { Terminal } from './terminal/terminal'

export interface ReportOptions {
  readonly facts: RunFacts
  readonly history: History
  readonly profiles: readonly Profile[]
  readonly links: LinkTemplates
  /** How many scenarios the run has. */
  readonly planned: number
  readonly strict: boolean
  readonly failOnFlaky: boolean
  idOf(pickleId: string): string
}

export class Reports {
  private readonly results: Results
  private readonly allure: AllureResults
  private readonly junit: JUnitReport
  private readonly messages: MessageLog
  private readonly cases: Spool<Case>
  private readonly slowSteps = new SlowSteps()
  /** Of the scenarios that are being tried again. */
  private readonly firstFailures = new Map<string, { readonly fault: Fault; readonly detail: string }>()
  private readonly secretsAtStart = keptSecrets().size
  private trouble?: Error

  /** Removes what an earlier run wrote, and nothing else. */
  constructor(
    private readonly folder: string,
    private readonly terminal: Terminal,
    private readonly options: ReportOptions,
  ) {
    const { facts, history, profiles, links, strict, failOnFlaky, idOf } = options
    for (const name of written) rmSync(join(folder, name), { recursive: true, force: true, maxRetries: 3 })
    mkdirSync(join(folder, 'allure-results'), { recursive: true })
    this.allure = new AllureResults(join(folder, 'allure-results'), links)
    this.allure.writeEnvironment(environmentOf(profiles, facts.build))
    this.allure.writeFile('categories.json', JSON.stringify(allureCategories()))
    const number = Math.max(0, ...history.runs.map((run) => run.number)) + 1
    this.allure.writeFile('executor.json', JSON.stringify(executorOf(facts.build, number)))
    this.results = new Results({ strict, idOf, store: (attachment) => this.allure.store(attachment) })
    this.junit = new JUnitReport(failOnFlaky)
    this.messages = new MessageLog(folder)
    this.cases = new Spool(folder)
    // If the run is killed, the results that it leaves must not be merged as a whole run.
    const killed = unstartedRecord(facts, 3, 'The run was killed before its end.')
    const record = { ...killed, started: true, profiles: this.profiles, planned: options.planned }
    this.allure.writeFile(recordFile, JSON.stringify(record))
  }

  /** Whether a secret has become known since the first message. */
  get stale(): boolean {
    return keptSecrets().size > this.secretsAtStart
  }

  get profiles(): RunRecord['profiles'] {
    return concealed(this.options.profiles.map(({ name, platform, description }) => ({ name, platform, description })))
  }

  /** Gives the message without its secrets. */
  add(envelope: Envelope): Envelope {
    const shown = concealedMessage(envelope)
    this.guarded(() => {
      this.messages.add(shown)
      const result = this.results.add(shown)
      if (result) this.record(result)
    })
    return shown
  }

  /** Writes what needs the whole run. Call it once no process can learn another secret. */
  async close(): Promise<Pick<RunRecord, 'outcomes' | 'slowSteps'>> {
    if (this.trouble) throw this.trouble
    const caseAt = (place: number): Case => (this.stale ? concealed(this.cases.at(place)) : this.cases.at(place))
    if (this.stale) this.allure.concealAgain()
    this.junit.write(join(this.folder, 'junit.xml'), caseAt)
    await this.messages.close(this.stale)
    const outcomes = Array.from({ length: this.cases.length }, (_, place) => caseAt(place).outcome)
    this.cases.close()
    return { outcomes, slowSteps: concealed(this.slowSteps.standingOut()) }
  }

  keep(record: RunRecord): void {
    replaceFile(join(this.folder, 'allure-results', recordFile), [JSON.stringify(record)])
    rmSync(this.journal, { force: true })
  }

  private get journal(): string {
    return join(this.folder, 'allure-results', journalFile)
  }

  /** A full disk is told at the end. Cucumber would take an error from here for one of the running step. */
  private guarded(write: () => void): void {
    try {
      write()
    } catch (error) {
      this.trouble ??= error as Error
    }
  }

  private record(given: ScenarioResult): void {
    const result = this.stale ? concealedResult(given) : given
    const { id, status, cause, steps, repetition, willBeRetried } = result
    const key = `${id} ${repetition}`
    const detail = cause?.trace ?? cause?.message ?? ''
    const own = cause && status !== 'skipped' ? { fault: faultOf(cause), detail } : undefined
    const earlier = this.firstFailures.get(key)
    const blamed = status === 'passed' ? earlier : own
    const outcome = outcomeOf(result, blamed?.fault)
    const failure = failureIn(outcome, this.options.history)
    this.allure.write(result, failure)
    if (!willBeRetried) appendFileSync(this.journal, `${JSON.stringify(outcome)}\n`)
    this.terminal.result(result, failure)
    this.slowSteps.add(result)
    // A fault of the lab says nothing about the scenario, so it does not make a later pass flaky.
    if (willBeRetried) return void (own && status === 'failed' && this.firstFailures.set(key, earlier ?? own))
    this.firstFailures.delete(key)
    const log = [
      ...steps.filter(({ hook }) => !hook).map((step) => `${step.status.padEnd(8)}${step.name}`),
      ...[result.seat && `On ${result.seat}`, result.link, result.brokenAttempts].flatMap((line) => line ?? []),
    ]
    this.junit.add(outcome, this.cases.add({ outcome, detail: blamed?.detail ?? detail, log: log.join('\n') }))
  }
}

const written = [
  'allure-results',
  'allure-report',
  'allure-report.html',
  'logs',
  'junit.xml',
  'cucumber.html',
  'messages.ndjson',
  'summary.json',
]

function concealedResult({ cause, ...rest }: ScenarioResult): ScenarioResult {
  const shown = concealed(rest)
  return { ...shown, cause: cause && (shown.steps[rest.steps.indexOf(cause)] ?? concealed(cause)) }
}

function outcomeOf(result: ScenarioResult, fault: Fault | undefined): Outcome {
  const { id, title, feature, file, line, platform, profile, status, tags, repetition } = result
  const [first] = result.steps
  return {
    ...{ id, scenario: title, feature, file, line, platform, profile, status, repetition, fault },
    quarantined: isQuarantined(tags),
    duration: result.stop - result.start,
    opening: first?.hook ? first.stop - first.start : undefined,
    retries: result.attempt,
    brokenAttempts: result.brokenAttempts?.split('\n').length,
    owner: ownerOf(tags),
  }
}
