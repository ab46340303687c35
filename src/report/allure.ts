// Writes results in Allure's format, each as soon as it is known.
import { createHash, randomUUID } from 'node:crypto'
import { join } from 'node:path'
import type * as allure from 'allure-js-commons'
import { FileSystemWriter } from 'allure-js-commons/sdk/reporter'
import type { Attachment, ScenarioResult, StepResult } from './results'

export class AllureResults {
  private readonly writer: FileSystemWriter

  constructor(private readonly folder: string) {
    this.writer = new FileSystemWriter({ resultsDir: folder })
  }

  /** Gives the file that each attachment went into. */
  write(result: ScenarioResult): ReadonlyMap<Attachment, string> {
    const files = new Map<Attachment, string>()
    const { title, feature, rule, platform, profile, file, cause } = result
    const labels = {
      feature,
      story: rule,
      parentSuite: profile,
      suite: feature,
      subSuite: rule,
      package: file,
      thread: result.worker,
      language: 'javascript',
      framework: 'trellis',
    }
    // A hook is noise unless it failed or has something to show.
    const shown = result.steps.filter((step) => !step.hook || step === cause || step.attachments.length > 0)
    const statusDetails = {
      message: cause?.message,
      trace: cause?.trace,
      flaky: result.attempt > 0 && result.status === 'passed',
    }
    this.writer.writeResult({
      uuid: randomUUID(),
      historyId: hash(result.identity),
      testCaseId: hash(`${file}\n${rule}\n${title}`),
      name: title,
      fullName: `${file}#${title}`,
      description: result.description ? asPlainMarkdown(result.description) : undefined,
      status: result.status as allure.Status,
      statusDetails,
      stage: 'finished' as allure.Stage,
      start: result.start,
      stop: result.stop,
      labels: [...Object.entries(labels), ...result.tags.map((tag) => ['tag', tag.slice(1)] as const)].flatMap(
        ([name, value]) => (value ? { name, value } : []),
      ),
      parameters: [
        ['platform', platform],
        ...(profile === platform ? [] : [['profile', profile]]),
        ...result.example,
      ].map(([name = '', value = '']) => ({ name, value })),
      steps: shown.map((step) => this.stepOf(step, files)),
      links: [],
      attachments: [],
    })
    return files
  }

  writeEnvironment(facts: Readonly<Record<string, string>>): void {
    this.writer.writeEnvironmentInfo(facts)
  }

  private stepOf(step: StepResult, files: Map<Attachment, string>): allure.StepResult {
    const attachments = [...argumentOf(step), ...step.attachments].map((attachment) => {
      const { name, mediaType, content } = attachment
      const type = mediaType === 'text/x.cucumber.log+plain' ? 'text/plain' : mediaType
      const source = `${randomUUID()}-attachment${extensions[type] ?? ''}`
      this.writer.writeAttachment(source, content)
      files.set(attachment, join(this.folder, source))
      return { name: name ?? (type === mediaType ? 'Attachment' : 'Log'), type, source }
    })
    const { name, status, message, trace, start, stop } = step
    return {
      name,
      status: status as allure.Status,
      statusDetails: { message, trace },
      stage: 'finished' as allure.Stage,
      start,
      stop,
      attachments,
      steps: [],
      parameters: [],
    }
  }
}

const extensions: Readonly<Record<string, string>> = {
  'image/png': '.png',
  'image/jpeg': '.jpg',
  'text/plain': '.txt',
  'text/csv': '.csv',
  'text/html': '.html',
  'application/xml': '.xml',
  'application/json': '.json',
  'application/vnd.allure.image.diff': '.imagediff',
}

function argumentOf({ argument: { dataTable, docString } = {} }: StepResult): Attachment[] {
  const rows = dataTable?.rows.map(({ cells }) =>
    cells.map(({ value }) => `"${value.replaceAll('"', '""')}"`).join(','),
  )
  return [
    ...(rows ? [{ name: 'Table', mediaType: 'text/csv', content: Buffer.from(rows.join('\n')) }] : []),
    ...(docString ? [{ name: 'Doc string', mediaType: 'text/plain', content: Buffer.from(docString.content) }] : []),
  ]
}

/** Allure reads a description as Markdown, which lets HTML through. */
function asPlainMarkdown(text: string): string {
  return text.replace(/[&<>[\]]/g, (character) => `&#${character.charCodeAt(0)};`)
}

function hash(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 32)
}
