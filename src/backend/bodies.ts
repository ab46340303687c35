// Makes the body of a request or of a stub from what a step gives: a table, a doc string, a form or a file.
import { randomUUID } from 'node:crypto'
import { readFileSync, statSync } from 'node:fs'
import { basename, extname } from 'node:path'
import { limits } from '../core/limits'
import { SuiteError } from '../core/mistake'
import type { Content } from '../suite/json'
import { type Body, tooLarge } from './messages'

export function bodyOf(given: Content): Body {
  const [type, text] = 'json' in given ? ['json', JSON.stringify(given.json)] : [given.type, given.text]
  const content = Buffer.from(text)
  if (content.length <= limits.bodyBytes) return { mediaType: mediaTypeOf(type), content }
  throw new SuiteError({ cause: `The body ${tooLarge}.`, remedy: 'Use a smaller one.' })
}

/** `type` is what follows a doc string's opening quotes, such as `xml` or `text/csv`. */
function mediaTypeOf(type: string): string {
  return type.includes('/') ? type : (mediaTypes.get(type.toLowerCase()) ?? 'application/octet-stream')
}

export function fileBody(path: string): Body {
  if (statSync(path).size > limits.bodyBytes)
    throw new SuiteError({ cause: `The file ${basename(path)} ${tooLarge}.`, remedy: 'Use a smaller one.' })
  return { mediaType: mediaTypeOf(extname(path).slice(1)), content: readFileSync(path) }
}

/** As a browser sends a form. With files, by the names of their fields, it has several parts. */
export function formBody(
  fields: readonly (readonly [string, string])[],
  files: Readonly<Record<string, string>> = {},
): Body {
  if (Object.keys(files).length === 0) {
    const text = new URLSearchParams(fields as [string, string][]).toString()
    return { mediaType: 'application/x-www-form-urlencoded', content: Buffer.from(text) }
  }
  const boundary = randomUUID()
  const quoted = (name: string): string => `"${name.replace(/["\r\n]/g, encodeURIComponent)}"`
  const start = (name: string): string => `--${boundary}\r\nContent-Disposition: form-data; name=${quoted(name)}`
  const parts = [
    ...fields.map(([name, value]) => `${start(name)}\r\n\r\n${value}\r\n`),
    ...Object.entries(files).flatMap(([name, path]) => {
      const { mediaType, content } = fileBody(path)
      return [
        `${start(name)}; filename=${quoted(basename(path))}\r\nContent-Type: ${mediaType}\r\n\r\n`,
        content,
        '\r\n',
      ]
    }),
    `--${boundary}--\r\n`,
  ]
  return {
    mediaType: `multipart/form-data; boundary=${boundary}`,
    content: Buffer.concat(parts.map((part) => Buffer.from(part))),
  }
}

const mediaTypes = new Map(
  Object.entries({
    ...{ json: 'application/json', xml: 'application/xml', pdf: 'application/pdf', zip: 'application/zip' },
    ...{
      text: 'text/plain',
      txt: 'text/plain',
      html: 'text/html',
      css: 'text/css',
      csv: 'text/csv',
      js: 'text/javascript',
    },
    ...{
      png: 'image/png',
      jpg: 'image/jpeg',
      jpeg: 'image/jpeg',
      gif: 'image/gif',
      svg: 'image/svg+xml',
      webp: 'image/webp',
    },
  }).map(([name, type]) => [name, type.startsWith('text/') ? `${type}; charset=utf-8` : type]),
)
