// Writes messages.ndjson as the messages come, and at the end makes cucumber.html from it.
import { closeSync, existsSync, openSync } from 'node:fs'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import type { Envelope } from '@cucumber/messages'
import { concealedLine } from './concealing'
import { linesOf, LineWriter, replaceFile } from './lines'

export class MessageLog {
  private readonly writer: LineWriter

  constructor(private readonly folder: string) {
    this.writer = new LineWriter(openSync(join(folder, 'messages.ndjson'), 'w+'))
  }

  add(envelope: Envelope): void {
    this.writer.write(`${JSON.stringify(envelope)}\n`)
    // Whoever follows the file sees each scenario begin and end.
    if (envelope.testCaseStarted || envelope.testCaseFinished) this.writer.flush()
  }

  /** `stale` says that a secret became known after some messages were written. */
  async close(stale: boolean): Promise<void> {
    this.writer.flush()
    const { descriptor } = this.writer
    const [head, foot] = await frameOfPage()
    function* lines(): Generator<string> {
      for (const line of linesOf(descriptor)) yield stale ? concealedLine(line) : line
    }
    function* page(): Generator<string> {
      let separator = ''
      yield head
      for (const line of lines()) {
        // As Cucumber's formatter does, so that no text can end the script.
        yield separator + line.trimEnd().replaceAll('<', '\\x3C')
        separator = ','
      }
      yield foot
    }
    function* lastReading(): Generator<string> {
      yield* lines()
      closeSync(descriptor)
    }
    replaceFile(join(this.folder, 'cucumber.html'), page())
    const file = join(this.folder, 'messages.ndjson')
    // It may have been deleted while it was open.
    if (stale || !existsSync(file)) replaceFile(file, lastReading())
    else closeSync(descriptor)
  }
}

/** What stands before and after the messages in Cucumber's page. */
async function frameOfPage(): Promise<[string, string]> {
  const { CucumberHtmlStream } = module.require('@cucumber/html-formatter') as typeof import('@cucumber/html-formatter')
  const marker = { trellisMarker: true }
  const [head = '', foot = ''] = (await text(new CucumberHtmlStream().end(marker))).split(JSON.stringify(marker))
  return [head, foot]
}
