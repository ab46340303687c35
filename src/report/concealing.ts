// Takes secrets out of messages, results, attachments and files, and leaves their structure whole.
import { isUtf8 } from 'node:buffer'
import { closeSync, lstatSync, openSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Attachment, Envelope } from '@cucumber/messages'
import { conceal, concealedDocument, isJson } from '../secrets/secrets'
import { linesOf, replaceFile } from './lines'

/** A copy, or the value itself if it holds no secret. Ids, statuses and the like are never touched. */
export function concealed<Value>(value: Value): Value {
  if (typeof value === 'string') return conceal(value) as Value
  if (typeof value !== 'object' || value === null) return value
  let copy: Record<string, unknown> | undefined
  for (const key of Object.keys(value)) {
    const inner = (value as Record<string, unknown>)[key]
    const shown = structural.has(key) && (typeof inner === 'string' || Array.isArray(inner)) ? inner : concealed(inner)
    if (shown === inner) continue
    copy ??= Object.assign(Array.isArray(value) ? [] : {}, value) as Record<string, unknown>
    copy[key] = shown
  }
  return (copy ?? value) as Value
}

export function concealedMessage(envelope: Envelope): Envelope {
  const { attachment, testCase } = envelope
  if (attachment) {
    const [body, fileName] = [concealedBody(attachment), concealed(attachment.fileName)]
    const same = body === attachment.body && fileName === attachment.fileName
    return same ? envelope : { attachment: { ...attachment, body, fileName } }
  }
  const shown = concealed(envelope)
  if (!testCase || shown === envelope) return shown
  // Arguments are places in the step's text, and their inner groups may be pieces of a secret.
  const testSteps = testCase.testSteps.map((step, index) =>
    step === shown.testCase?.testSteps[index]
      ? step
      : { ...step, stepMatchArgumentsLists: [{ stepMatchArguments: [] }] },
  )
  return { testCase: { ...testCase, testSteps } }
}

export function concealedBytes(content: Buffer): Buffer {
  const encoding = isUtf8(content) ? 'utf8' : 'latin1'
  const text = content.toString(encoding)
  const shown = concealedDocument(text)
  return shown === text ? content : Buffer.from(shown, encoding)
}

/** Whether a secret could only be in it as pixels, sound or compressed data. */
export function isOpaque(mediaType: string): boolean {
  return /^(image\/(?!svg)|video\/|audio\/|application\/(zip|gzip|pdf|vnd\.allure\.image))/.test(mediaType)
}

/** For a file, or all that a folder holds, that was written before some secret was known. */
export function concealOnDisk(path: string): void {
  // A link is left alone: a formatter may have been given /dev/stdout.
  const found = lstatSync(path, { throwIfNoEntry: false })
  if (found?.isDirectory()) for (const name of readdirSync(path)) concealOnDisk(join(path, name))
  if (!found?.isFile()) return
  if (!/\.(log|ndjson)$/.test(path) && found.size < 50_000_000) {
    const content = readFileSync(path)
    const shown = content.includes(messagesInPage) ? concealedPage(content) : concealedBytes(content)
    if (shown !== content) replaceFile(path, [shown.toString('latin1')], 'latin1')
    return
  }
  const descriptor = openSync(path, 'r')
  const lines = function* (): Generator<string> {
    try {
      for (const line of linesOf(descriptor)) yield path.endsWith('.ndjson') ? concealedLine(line) : conceal(line)
    } finally {
      closeSync(descriptor)
    }
  }
  replaceFile(path, lines())
}

/** A line of Cucumber's messages, or any other. */
export function concealedLine(line: string): string {
  if (!isJson(line)) return conceal(line)
  const envelope = JSON.parse(line) as Envelope
  const shown = concealedMessage(envelope)
  return shown === envelope ? line : `${JSON.stringify(shown)}\n`
}

const structural = new Set(
  `id ids uuid historyId testCaseId testCaseStartedId testRunStartedId testRunHookStartedId testStepId hookId pickleId
  pickleStepId stepDefinitionIds astNodeId astNodeIds workerId worker status stage type category code mediaType
  contentEncoding keyword keywordType language uri file platform profile protocolVersion source`.split(/\s+/),
)

const messagesInPage = 'window.CUCUMBER_MESSAGES = '

function concealedBody({ body, contentEncoding, mediaType }: Attachment): string {
  if (isOpaque(mediaType)) return body
  if (contentEncoding !== 'BASE64') return concealedDocument(body)
  const content = Buffer.from(body, 'base64')
  const shown = concealedBytes(content)
  return shown === content ? body : shown.toString('base64')
}

/** The page of Cucumber's `html` formatter, whose program must stay as it is. */
function concealedPage(content: Buffer): Buffer {
  const page = content.toString().replace(/(?<=^\s*window\.CUCUMBER_MESSAGES = )\[[^\n]*\]/m, (list) => {
    const json = list.replace(/\\\\|\\x3C/g, (escape) => (escape === '\\x3C' ? '<' : escape))
    if (!isJson(json)) return conceal(list)
    return JSON.stringify((JSON.parse(json) as Envelope[]).map(concealedMessage)).replaceAll('<', '\\x3C')
  })
  return Buffer.from(page)
}
