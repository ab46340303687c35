// The variables that profiles may use: the suite's .env file, under the real environment.
import { statSync } from 'node:fs'
import { resolve } from 'node:path'
import type { Mistake } from '../core/mistake'
import { runVariables } from '../core/run-variables'
import { readSource, type Source } from './source'

export function readVariables(
  root: string,
  env: Readonly<Record<string, string | undefined>>,
): { variables: Record<string, string>; mistakes: Mistake[] } {
  const found = new Map<string, string>()
  const mistakes: Mistake[] = []
  for (const file of [...(hasDotEnv(root) ? ['.env'] : []), ...envFiles()]) {
    const source = readSource(root, file)
    if ('cause' in source) mistakes.push({ ...source, at: source.at && { ...source.at, text: '' } })
    else readLines(source, found, mistakes)
  }
  for (const [name, value] of Object.entries(env)) if (value !== undefined) found.set(name, value)
  return { variables: Object.fromEntries(found), mistakes }
}

/** Those of `--env-file`. A later one wins, and all win over .env. */
export function envFiles(): string[] {
  return JSON.parse(process.env[runVariables.envFiles] ?? '[]') as string[]
}

/** A folder of that name is a Python environment. */
function hasDotEnv(root: string): boolean {
  try {
    return !statSync(resolve(root, '.env')).isDirectory()
  } catch {
    return false
  }
}

const assignment = /^(?:export\s+|set\s+|\$env:)?([\p{L}_][\p{L}\p{N}_.-]*)\s*[=＝](.*)$/isu
const closers = new Map(Object.entries({ '"': '"', "'": "'", '`': '`', '“': '”', '”': '”', '„': '“', '‘': '’' }))

function readLines({ file, lines }: Source, found: Map<string, string>, mistakes: Mistake[]): void {
  const firstSeen = new Map<string, number>()
  for (let index = 0; index < lines.length; index++) {
    const text = (lines[index] ?? '').replace(/^[\s\u200b]+/, '')
    if (text === '' || text.startsWith('#')) continue
    const [, name, rest = ''] = assignment.exec(text) ?? []
    // Mistakes end up in CI logs, and this file is where secrets are kept.
    const at = { file, line: index + 1, column: 1, text: name === undefined ? '' : `${name}=…` }
    if (name === undefined) {
      mistakes.push({
        at,
        cause: 'This line does not set a variable.',
        remedy: 'Write NAME=value, or start a comment with "#".',
      })
      continue
    }
    const quoted = closers.has(rest.trimStart().charAt(0)) ? readQuoted(rest.trimStart(), lines, index) : undefined
    if (quoted === 'unclosed') {
      const remedy = 'End the value with the same quote. If the quote is part of it, put the other kind around it all.'
      mistakes.push({ at, cause: `The value of ${name} starts with a quote, but does not end with one.`, remedy })
      continue
    }
    const value = quoted?.value ?? rest.replace(/\s#.*/s, '').trim()
    const earlier = firstSeen.get(name)
    if (earlier !== undefined) {
      const cause = `${name} is already set on line ${earlier}. This later value is used.`
      mistakes.push({ at, cause, remedy: 'Delete one of the two.', warning: true })
    }
    if (/\$\{\w+\}/.test(value) && !rest.trimStart().startsWith("'")) {
      const remedy =
        'Write the value out, or join the parts in the profile. If it is meant as text, put it in single quotes.'
      mistakes.push({ at, cause: `Variables inside the value of ${name} are not filled in.`, remedy, warning: true })
    }
    firstSeen.set(name, earlier ?? at.line)
    found.set(name, value)
    index = quoted?.last ?? index
  }
}

/** A quoted value may run over several lines, as a key in PEM does. */
function readQuoted(
  start: string,
  lines: readonly string[],
  first: number,
): { value: string; last: number } | 'unclosed' {
  const opener = start.charAt(0)
  const closer = closers.get(opener) ?? opener
  const end = new RegExp(`${closer}\\s*(?:\\s#.*)?$`)
  const parts: string[] = []
  for (let last = first; last < Math.min(lines.length, first + 500); last++) {
    const text = last === first ? start.slice(1) : (lines[last] ?? '')
    const at = text.search(end)
    // A forgotten quote must not swallow the variables below it.
    const runsOn = last > first && /^\s*[A-Z_][A-Z\d_]*=[^=]/.test(text)
    if (runsOn || (at === -1 && text.replaceAll('\\"', '').includes(closer))) break
    parts.push(at === -1 ? text : text.slice(0, at))
    if (at !== -1) return { value: opener === '"' ? unescape(parts.join('\n')) : parts.join('\n'), last }
  }
  return 'unclosed'
}

function unescape(value: string): string {
  if (/^([A-Za-z]:|\.{1,2})\\(?!\\)|^\\\\\w/.test(value)) return value
  return value.replace(/\\([n"\\])/g, (_, character: string) => (character === 'n' ? '\n' : character))
}
