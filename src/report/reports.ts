// Turns the messages of one run into its four reports and its terminal output.
import { createWriteStream, mkdirSync, rmSync, type WriteStream } from 'node:fs'
import { join } from 'node:path'
import { finished, pipeline } from 'node:stream/promises'
import { CucumberHtmlStream } from '@cucumber/html-formatter'
import type { Envelope } from '@cucumber/messages'
import type { Profile } from '../suite/model'
import { AllureResults } from './allure'
import { JUnitReport } from './junit'
import { Results, type ScenarioResult, type Status } from './results'
import type { Tally, Terminal } from './terminal'

export class Reports {
  private readonly results: Results
  private readonly allure: AllureResults
  private readonly junit = new JUnitReport()
  private readonly stream: WriteStream
  private readonly html = new CucumberHtmlStream()
  private readonly written: Promise<unknown>
  private readonly tally = { passed: 0, failed: 0, broken: 0, skipped: 0, flaky: 0 }
  private open = true

  /** Removes what an earlier run wrote, and nothing else. */
  constructor(
    private readonly folder: string,
    private readonly terminal: Terminal,
    { profiles, strict }: { readonly profiles: readonly Profile[]; readonly strict: boolean },
  ) {
    for (const name of ['allure-results', 'allure-report', 'logs', 'junit.xml'])
      rmSync(join(folder, name), { recursive: true, force: true })
    mkdirSync(join(folder, 'allure-results'), { recursive: true })
    this.results = new Results(strict)
    this.allure = new AllureResults(join(folder, 'allure-results'))
    this.allure.writeEnvironment(
      Object.fromEntries(profiles.map(({ name, platform, description }) => [name, description ?? platform])),
    )
    this.stream = createWriteStream(join(folder, 'messages.ndjson'))
    this.written = Promise.all([
      finished(this.stream),
      pipeline(this.html, createWriteStream(join(folder, 'cucumber.html'))),
    ])
    this.written.catch(() => undefined)
  }

  add(envelope: Envelope): void {
    if (!this.open) return
    this.stream.write(`${JSON.stringify(envelope)}\n`)
    this.html.write(envelope)
    const result = this.results.add(envelope)
    if (result) this.record(result)
  }

  /** A scenario that has no verdict by now gets this status and message. */
  async close(status: Status, message: string): Promise<Tally> {
    this.open = false
    for (const result of this.results.unfinished(status, message)) this.record(result)
    this.junit.write(join(this.folder, 'junit.xml'))
    this.stream.end()
    this.html.end()
    await this.written
    return this.tally
  }

  private record(result: ScenarioResult): void {
    this.terminal.result(result, this.allure.write(result))
    if (result.willBeRetried) return
    this.junit.add(result)
    this.tally[result.status]++
    if (result.status === 'passed' && result.attempt > 0) this.tally.flaky++
  }
}
