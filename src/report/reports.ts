// Turns the messages of one run into its reports and its terminal output. What is finished goes to the disk.
import { appendFileSync, existsSync, mkdirSync, rmSync } from 'node:fs'
import { join, relative, sep } from 'node:path'
import type { Attachment as SentAttachment, Envelope } from '@cucumber/messages'
import { actionsType } from '../core/actions-attachment'
import { withoutFailure } from '../core/step-result'
import { recordingType } from '../core/trace'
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
import { type Attachment, Results, type ScenarioResult } from './results'
import { SlowSteps } from './slow-steps'
import { Spool } from './spool'
import type { Summary } from './summary'
import { unstartedRecord, writeSummary } from './summary-file'
import { isQuarantined, type LinkTemplates, ownerOf } from './tags'
import type { Terminal } from './terminal/terminal'
import { Traces, tracesFolder } from './traces/traces'

export interface ReportOptions {
  readonly facts: RunFacts
  readonly history: History
  readonly profiles: readonly Profile[]
  /** By profile. */
  readonly appVersions?: Readonly<Record<string, string>>
  readonly links: LinkTemplates
  /** Called before the attempt's last message is given back. */
  onTrace?(attemptId: string, file: string): void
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
  private readonly traces?: Traces
  /** By attempt, until that ends. */
  private readonly recordings = new Map<string | undefined, string>()
  private readonly slowSteps = new SlowSteps()
  /** Of the scenarios that are being tried again. */
  private readonly firstFailures = new Map<string, { readonly fault: Fault; readonly detail: string }>()
  private readonly secretsAtStart = keptSecrets().size
  private readonly troubles = new Set<string>()

  /** Removes what an earlier run wrote, and nothing else. */
  constructor(
    private readonly folder: string,
    private readonly terminal: Terminal,
    private readonly options: ReportOptions,
  ) {
    const { facts, links, strict, failOnFlaky, idOf } = options
    for (const name of written) rmSync(join(folder, name), { recursive: true, force: true, maxRetries: 3 })
    mkdirSync(join(folder, 'allure-results'), { recursive: true })
    this.allure = new AllureResults(join(folder, 'allure-results'), links)
    this.describeRun()
    this.results = new Results({ strict, idOf, store: (attachment) => this.store(attachment) })
    this.junit = new JUnitReport(failOnFlaky)
    this.messages = new MessageLog(folder)
    this.cases = new Spool(folder)
    if (options.profiles.some(({ trace }) => trace)) this.traces = new Traces(folder, options.profiles)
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

  /** What could not be written, in words. */
  get losses(): string[] {
    return [...this.troubles]
  }

  /** Gives the message without its secrets, unless it is a trace's recording, which is for no other reader. */
  add(envelope: Envelope): Envelope | undefined {
    const { attachment, testCaseFinished } = envelope
    if (attachment?.mediaType === recordingType)
      return void this.recordings.set(attachment.testCaseStartedId, Buffer.from(attachment.body, 'base64').toString())
    const shown = concealedMessage(envelope)
    this.attempt(() => this.messages.add(withoutFailure(shown)))
    const result = this.results.add(shown)
    if (result) this.record(this.withTrace(result, testCaseFinished?.testCaseStartedId))
    return shown
  }

  /** Writes what needs the whole run. Call it once no process can learn another secret. */
  async close(problems: readonly string[]): Promise<Pick<RunRecord, 'outcomes' | 'slowSteps'>> {
    const caseAt = (place: number): Case => (this.stale ? concealed(this.cases.at(place)) : this.cases.at(place))
    if (!existsSync(join(this.folder, 'allure-results', recordFile))) {
      this.troubles.add('The reports were deleted during the run, so Allure has only the later scenarios.')
      this.attempt(() => this.describeRun())
    }
    if (this.stale) this.attempt(() => this.allure.concealAgain())
    this.attempt(() => this.traces?.close(this.stale))
    this.attempt(() => this.junit.write(join(this.folder, 'junit.xml'), caseAt, problems))
    await this.messages.close(this.stale).catch((error: unknown) => this.noteTrouble(error))
    const outcomes = Array.from({ length: this.cases.length }, (_, place) => caseAt(place).outcome)
    this.cases.close()
    return { outcomes, slowSteps: concealed(this.slowSteps.standingOut()) }
  }

  keep(record: RunRecord, summary: Summary): void {
    this.attempt(() => {
      replaceFile(join(this.folder, 'allure-results', recordFile), [JSON.stringify(record)])
      rmSync(this.journal, { force: true })
    })
    this.attempt(() => writeSummary(this.folder, summary))
  }

  /** What one file lacks, as on a full disk, costs no other. */
  attempt<Written>(write: () => Written): Written | undefined {
    try {
      return write()
    } catch (error) {
      return this.noteTrouble(error)
    }
  }

  private get journal(): string {
    return join(this.folder, 'allure-results', journalFile)
  }

  private noteTrouble(error: unknown): undefined {
    const [reason] = (error as Error).message.split(',')
    const trouble = `The reports are incomplete, because some could not be written: ${reason}`
    if (!this.troubles.has(trouble)) this.terminal.news(trouble)
    this.troubles.add(trouble)
  }

  private describeRun(): void {
    const { facts, history, profiles, appVersions } = this.options
    this.allure.writeEnvironment(environmentOf(profiles, facts.build, appVersions))
    this.allure.writeFile('categories.json', JSON.stringify(allureCategories()))
    const number = Math.max(0, ...history.runs.map((run) => run.number)) + 1
    this.allure.writeFile('executor.json', JSON.stringify(executorOf(facts.build, number)))
  }

  private store(attachment: SentAttachment): Attachment {
    return this.attempt(() => this.allure.store(attachment)) ?? { name: 'Lost', mediaType: 'text/plain', file: '' }
  }

  private withTrace(result: ScenarioResult, attempt: string | undefined): ScenarioResult {
    const recording = this.recordings.get(attempt)
    if (!recording) return result
    this.recordings.delete(attempt)
    let copy: Attachment | undefined
    const attach = (page: string): string => (copy = this.allure.attach('Trace', 'text/html', page)).file
    const file = this.attempt(() => this.traces?.add(result, recording, attach))
    if (file && attempt) this.options.onTrace?.(attempt, file)
    return file && copy ? { ...result, trace: { file, copy } } : result
  }

  private record(given: ScenarioResult): void {
    const result = this.stale ? concealedResult(given) : given
    const { id, status, cause, steps, repetition, willBeRetried } = result
    const key = `${id} ${repetition}`
    const detail = cause?.trace ?? cause?.message ?? ''
    const own =
      cause && status !== 'skipped'
        ? { fault: { ...faultOf(cause), evidence: evidenceOf(result, this.folder) }, detail }
        : undefined
    const earlier = this.firstFailures.get(key)
    const blamed = status === 'passed' ? earlier : own
    const outcome = outcomeOf(result, blamed?.fault)
    const failure = failureIn(outcome, this.options.history)
    this.attempt(() => this.allure.write(result, failure))
    if (!willBeRetried) this.attempt(() => appendFileSync(this.journal, `${JSON.stringify(outcome)}\n`))
    this.terminal.result(result, failure)
    this.slowSteps.add(result)
    // A fault of the lab says nothing about the scenario, so it does not make a later pass flaky.
    if (willBeRetried) return void (own && status === 'failed' && this.firstFailures.set(key, earlier ?? own))
    this.firstFailures.delete(key)
    const log = [
      ...steps.filter(({ hook }) => !hook).map((step) => `${step.status.padEnd(8)}${step.name}`),
      ...[result.slot && `On ${result.slot}`, result.link, result.brokenAttempts].flatMap((line) => line ?? []),
    ]
    const attachments = this.picturesOf(result)
    this.junit.add(
      outcome,
      this.cases.add({ outcome, detail: blamed?.detail ?? detail, log: log.join('\n'), attachments }),
    )
  }

  /** Screenshots and videos, from the top of the job's checkout. GitLab shows the first, so the failure's leads. */
  private picturesOf({ steps, cause }: ScenarioResult): string[] {
    const top = process.env.CI_PROJECT_DIR || (process.env.JENKINS_URL && process.env.WORKSPACE) || process.cwd()
    const all = [...steps.slice(cause ? steps.indexOf(cause) : 0), ...steps].flatMap(({ attachments }) => attachments)
    const files = ['image/', 'video/'].flatMap((kind) => all.filter(({ mediaType }) => mediaType.startsWith(kind)))
    const paths = files.map(({ file }) => relative(top, file).replaceAll(sep, '/'))
    return [...new Set(paths)]
  }
}

const written = [
  'allure-results',
  'allure-report',
  'allure-report.html',
  'logs',
  tracesFolder,
  'junit.xml',
  'cucumber.html',
  'messages.ndjson',
  'summary.json',
]

function concealedResult({ cause, ...rest }: ScenarioResult): ScenarioResult {
  const shown = concealed(rest)
  return { ...shown, cause: cause && (shown.steps[rest.steps.indexOf(cause)] ?? concealed(cause)) }
}

/** The files of a result, but for the log of actions, which only Allure's steps are made from. */
function evidenceOf({ steps, trace }: ScenarioResult, folder: string): Fault['evidence'] {
  const attached = steps.flatMap(({ attachments }) => attachments)
  return [...(trace ? [{ ...trace.copy, file: trace.file }] : []), ...attached]
    .filter(({ file, note, mediaType }) => file && note === undefined && mediaType !== actionsType)
    .slice(0, 30)
    .map(({ name, file }) => ({ name, file: relative(folder, file).replaceAll(sep, '/') }))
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
