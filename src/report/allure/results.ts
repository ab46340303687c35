// Writes results in Allure's format, each as soon as it is known.
import { randomUUID } from 'node:crypto'
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { stripVTControlCharacters } from 'node:util'
import type * as messages from '@cucumber/messages'
import type * as allure from 'allure-js-commons'
import { conceal } from '../../secrets/secrets'
import { type StepWithActions, withActions } from './actions'
import { allureIdOf, withMarks } from './marks'
import { concealed, concealOnDisk } from '../concealing'
import { brokenAttemptsName, closingHook, noteName, sessionName } from '../../core/message-names'
import { titleOf } from '../outlines'
import type { Attachment, ScenarioResult, StepResult } from '../results'
import type { Failure } from '../summary'
import { type LinkTemplates, linksOf, ownerOf, severityOf } from '../tags'

export class AllureResults {
  constructor(
    private readonly folder: string,
    private readonly links: LinkTemplates,
  ) {}

  store({ fileName, mediaType, body, contentEncoding }: messages.Attachment): Attachment {
    const [given = ''] = mediaType.toLowerCase().split(/\s*;/)
    const type = given === 'text/x.cucumber.log+plain' ? 'text/plain' : given
    const name = fileName ?? (type !== given ? 'Log' : type === 'text/uri-list' ? 'Links' : 'Attachment')
    const content = contentEncoding === 'BASE64' ? Buffer.from(body, 'base64') : body
    return { ...this.attach(name, type, content), note: name === noteName ? content.toString() : undefined }
  }

  write(result: ScenarioResult, failure: Failure | undefined): void {
    const { feature, rule, platform, profile, device, slot, link, file, cause, tags } = result
    const labels = {
      feature,
      story: rule,
      parentSuite: profile,
      suite: feature,
      subSuite: rule,
      package: file,
      host: profile,
      thread: result.worker,
      severity: severityOf(tags),
      owner: ownerOf(tags),
      language: 'javascript',
      framework: 'trellis',
    }
    const id = allureIdOf(result)
    const written: allure.TestResult = {
      uuid: randomUUID(),
      historyId: id,
      testCaseId: id,
      name: titleOf(result),
      fullName: `${file}#${titleOf(result)}`,
      description: result.description ? asPlainMarkdown(result.description) : undefined,
      status: result.status as allure.Status,
      statusDetails: detailsOf(cause),
      stage: 'finished' as allure.Stage,
      start: result.start,
      stop: result.stop,
      labels: [...Object.entries(labels), ...tags.map((tag) => ['tag', tag.slice(1)] as const)].flatMap(
        ([name, value]) => (value ? { name, value } : []),
      ),
      // Allure tells tests apart by those that are not excluded. The id says it all, and the device may change.
      parameters: [
        { name: 'platform', value: platform },
        ...[
          ...(profile === platform ? [] : [['profile', profile]]),
          ...(device ? [['device', device]] : []),
          ...(slot && slot !== device ? [['seat', slot]] : []),
          ...result.example,
        ].map(([name = '', value = '']) => ({ name, value, excluded: true })),
      ],
      steps: shownSteps(withActions(result)).map((step) => this.stepOf(step)),
      links: [
        ...linksOf(tags, this.links),
        ...(link && /^https?:\/\//i.test(link) ? [{ type: 'link', name: sessionName, url: link }] : []),
      ],
      attachments: [
        ...(result.trace ? [result.trace.copy] : []),
        ...(result.brokenAttempts ? [this.attach(brokenAttemptsName, 'text/plain', result.brokenAttempts)] : []),
      ].map(entryOf),
    }
    this.writeFile(`${written.uuid}-result.json`, JSON.stringify(failure ? withMarks(written, failure) : written))
  }

  /** As Java reads a file of properties. */
  writeEnvironment(facts: Readonly<Record<string, string | undefined>>): void {
    const escaped = (text: string, special: RegExp): string =>
      text.replace(special, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`)
    const lines = Object.entries(facts).flatMap(([name, value]) =>
      value ? `${escaped(name, /[^\w.-]/g)}=${escaped(conceal(value), /[^ -[\]-~]/g)}\n` : [],
    )
    this.writeFile('environment.properties', lines.join(''))
  }

  writeFile(name: string, content: string | Buffer): string {
    const file = join(this.folder, name)
    try {
      writeFileSync(file, content)
    } catch {
      // Another run in the same suite has cleared the folder.
      mkdirSync(this.folder, { recursive: true })
      writeFileSync(file, content)
    }
    return file
  }

  /** For when a secret has become known after some results were written. */
  concealAgain(): void {
    for (const name of readdirSync(this.folder)) {
      const file = join(this.folder, name)
      if (name.endsWith('-result.json')) {
        const { labels, ...rest } = JSON.parse(readFileSync(file, 'utf8')) as allure.TestResult
        const shown = labels.map((label) => ({ ...label, value: conceal(label.value) }))
        writeFileSync(file, JSON.stringify({ ...concealed(rest), labels: shown }))
      } else if (!/\.(png|jpg|gif|webp|mp4|webm|mov|zip|pdf|imagediff)$|^categories/.test(name)) concealOnDisk(file)
    }
  }

  attach(name: string, mediaType: string, content: string | Buffer): Attachment {
    const extension = extensions[mediaType] ?? /^[a-z]+\/([a-z\d]{1,5})$/.exec(mediaType)?.[1] ?? 'bin'
    return { name, mediaType, file: this.writeFile(`${randomUUID()}-attachment.${extension}`, content) }
  }

  private stepOf(step: StepWithActions): allure.StepResult {
    const { name, status, start, stop, argument: { dataTable, docString } = {} } = step
    const rows = dataTable?.rows.map(({ cells }) => cells.map(({ value }) => csvCell(value)).join(','))
    const attachments = [
      ...(rows ? [this.attach('Table', 'text/csv', rows.join('\n'))] : []),
      ...(docString ? [this.attach('Doc string', 'text/plain', docString.content)] : []),
      ...step.attachments,
    ]
    return {
      name,
      status: status as allure.Status,
      statusDetails: detailsOf(step),
      stage: 'finished' as allure.Stage,
      start,
      stop,
      attachments: attachments.map(entryOf),
      steps: step.actions ?? [],
      parameters: [],
    }
  }
}

/** Where the subtype is not the extension. */
const extensions: Readonly<Record<string, string>> = {
  'image/jpeg': 'jpg',
  'image/svg+xml': 'svg',
  'text/plain': 'txt',
  'text/uri-list': 'uri',
  'video/quicktime': 'mov',
  'application/vnd.allure.image.diff': 'imagediff',
}

/** A hook is noise unless it went wrong or has something to show. */
function shownSteps({ steps }: ScenarioResult): StepResult[] {
  const isBad = ({ status }: StepResult): boolean => status === 'failed' || status === 'broken'
  const [failed, closing] = [steps.find(isBad), steps.find(({ hook, name }) => hook && name === closingHook)]
  const moved = (step: StepResult): StepResult => {
    if (!failed || !closing || failed === closing) return step
    if (step === failed) return { ...step, attachments: [...step.attachments, ...closing.attachments] }
    return step === closing ? { ...step, attachments: [] } : step
  }
  const skipper = steps.find(({ status }) => status !== 'passed')
  return steps.map(moved).filter((step) => !step.hook || isBad(step) || step === skipper || step.attachments.length > 0)
}

/** A spreadsheet would run a cell that starts like a formula. A plain number may keep its sign. */
function csvCell(value: string): string {
  const isFormula = /^\s*[=+\-@\uff1d\uff0b\uff0d\uff20]|^[\t\r]/.test(value) && !/^[+-][\d.,]+$/.test(value)
  return `"${isFormula ? "'" : ''}${value.replaceAll('"', '""')}"`
}

function entryOf({ name, mediaType, file }: Attachment): allure.Attachment {
  return { name, type: mediaType, source: basename(file) }
}

function detailsOf(step: StepResult | undefined): allure.StatusDetails {
  const plain = (text?: string): string | undefined => text && stripVTControlCharacters(text)
  return { message: plain(step?.message), trace: plain(step?.trace) }
}

/** Allure reads a description as Markdown, which lets HTML through. */
function asPlainMarkdown(text: string): string {
  return text.replace(/[&<>[\]]|\*(?=\*)/g, (character) => `&#${character.charCodeAt(0)};`)
}
