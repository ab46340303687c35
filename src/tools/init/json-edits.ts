// Adds to a JSON file, leaving its values, comments, indentation and line ends as they are.
import { applyEdits, type JSONPath, modify, parse, type ParseError } from 'jsonc-parser'

export type JsonObject = Record<string, unknown>

/** Undefined unless the text is an object. Comments and trailing commas are allowed, as editors allow them. */
export function readJson(text: string): JsonObject | undefined {
  const errors: ParseError[] = []
  const value: unknown = parse(text.replace(/^\ufeff/, ''), errors, {
    allowTrailingComma: true,
    allowEmptyContent: true,
  })
  if (errors.length > 0) return undefined
  return value === undefined ? {} : isObject(value) ? value : undefined
}

/** Missing keys and list items are added. `clashes` are the keys that already have another value. */
export function withAdditions(text: string, additions: JsonObject): { text: string; clashes: string[] } | undefined {
  const present = readJson(text)
  if (!present) return undefined
  const mark = text.startsWith('\ufeff') ? '\ufeff' : ''
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  '
  const eol = text.includes('\r\n') ? '\r\n' : '\n'
  const formattingOptions = { insertSpaces: !indent.startsWith('\t'), tabSize: indent.length, eol }
  const clashes: string[] = []
  let result = text.slice(mark.length)
  if (parse(result) === undefined) result = `${result.trim() && `${result.trimEnd()}${eol}`}{}${eol}`

  // Put first, a key leaves the lines of the others, and the comments at their ends, untouched.
  const insert = (path: JSONPath, value: unknown): void => {
    const isEmpty =
      Object.keys(path.slice(0, -1).reduce<JsonObject>((at, key) => at[key] as JsonObject, present)).length === 0
    const getInsertionIndex = isEmpty ? undefined : (): number => 0
    result = applyEdits(result, modify(result, path, value, { formattingOptions, getInsertionIndex }))
  }
  const merge = (path: JSONPath, has: unknown, wanted: unknown): void => {
    if (has === undefined) insert(path, wanted)
    else if (isObject(has) && isObject(wanted))
      for (const [key, value] of Object.entries(wanted)) merge([...path, key], has[key], value)
    else if (Array.isArray(has) && Array.isArray(wanted))
      for (const item of wanted.filter((each) => !has.includes(each))) insert([...path, -1], item)
    else if (has !== wanted) clashes.push(path.join('.'))
  }
  merge([], present, additions)
  return { text: mark + result, clashes }
}

function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}
