// Says what the suite's code threw as a mistake, with the line that threw it.
import { readFileSync } from 'node:fs'
import { join, relative, resolve, sep } from 'node:path'
import { fileURLToPath } from 'node:url'
import { stripVTControlCharacters } from 'node:util'
import { SuiteError } from '../../core/mistake'
import type { Position } from '../../suite/model'

export function asMistake(thrown: unknown, root: string, remedy: string): SuiteError {
  if (thrown instanceof SuiteError) return thrown
  const error = thrown instanceof Error && thrown.cause instanceof Error ? thrown.cause : thrown
  const message = stripVTControlCharacters(error instanceof Error ? error.message : String(error))
  const [, file, line, column, diagnostic] =
    /^(.+?)(?:\(|:)(\d+)[,:](\d+)\)?:? (?:- )?error TS\d+: (.*)/m.exec(message) ?? []
  if (file) return new SuiteError({ at: positionOf(root, file, line, column), cause: `${diagnostic}`, remedy })
  const frames = [
    ...(error instanceof Error ? (error.stack ?? '') : '').matchAll(
      /((?:file:\/\/)?(?:[A-Za-z]:)?[\\/][^\n():]+):(\d+)(?::(\d+))?/g,
    ),
  ]
  const places = frames.map(([, path = '', ...place]) =>
    positionOf(root, path.startsWith('file:') ? fileURLToPath(path) : path, ...place),
  )
  const at = places.find(
    (place) =>
      place &&
      !/node_modules|^\.\./.test(place.file) &&
      !resolve(root, place.file).startsWith(join(__dirname, '..', '..')),
  )
  return new SuiteError({ at, cause: message.replace(/\nRequire stack:.*/s, '').trim(), remedy })
}

function positionOf(root: string, path: string, line = '1', column = '1'): Position | undefined {
  try {
    const text = readFileSync(resolve(root, path), 'utf8').split(/\r\n?|\n/)[Number(line) - 1] ?? ''
    return {
      file: relative(root, resolve(root, path)).replaceAll(sep, '/'),
      line: Number(line),
      column: Number(column),
      text,
    }
  } catch {
    return undefined
  }
}
