// Plain data, and the dotted paths into it that steps write, such as `items.0.sku`.
import { SuiteError } from '../core/mistake'
import type { Json } from './model'

/** Rows of a path, such as `items.0.sku`, and its value. */
export type Fields = readonly (readonly [path: string, value: Json])[]

/** A body as a step gives it. `type` is what follows a doc string's opening quotes. */
export type Content = { readonly json: Json } | { readonly text: string; readonly type: string }

/** Undefined if the text is not JSON. A whole number that is too long for JavaScript keeps its digits, as text. */
export function parseJson(text: string): Json | undefined {
  const token = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g
  const kept = (each: string): string =>
    /^-?\d+$/.test(each) && !Number.isSafeInteger(Number(each)) ? `"${each}"` : each
  try {
    return JSON.parse(/\d{16}/.test(text) ? text.replace(token, kept) : text) as Json
  } catch {
    return undefined
  }
}

/** A number, `true`, `false` or `null`, if the text is just how JSON would write it. Otherwise the text. */
export function scalarOf(text: string): Json {
  if (/^(true|false|null)$/.test(text)) return JSON.parse(text) as Json
  return /^-?\d/.test(text) && String(Number(text)) === text ? Number(text) : text
}

export function textOf(value: Json): string {
  return typeof value === 'string' ? value : JSON.stringify(value)
}

export function isContainer(value: Json | undefined): value is Readonly<Record<string, Json>> {
  return typeof value === 'object' && value !== null
}

export type PathResult =
  | { readonly value: Json }
  /** The part of the path that was not there, and the keys that were. */
  | { readonly missing: string; readonly under: string; readonly keys: readonly string[] }

/** A key may itself hold dots. A list also has a `length`. */
export function valueAt(top: Json, path: string): PathResult {
  let [value, parts] = [top, path === '' ? [] : path.normalize().split('.')]
  for (const all = parts; parts.length > 0;) {
    const level = isContainer(value) ? value : {}
    const count = parts.findLastIndex((_, last) => Object.hasOwn(level, parts.slice(0, last + 1).join('.'))) + 1
    if (count === 0)
      return { missing: parts[0] ?? '', under: all.slice(0, -parts.length).join('.'), keys: Object.keys(level) }
    ;[value, parts] = [level[parts.slice(0, count).join('.')] as Json, parts.slice(count)]
  }
  return { value }
}

/** A part of a path that is a number makes a list. */
export function nested(fields: Fields): Json {
  type Level = Record<string, unknown>
  const top: Level = {}
  for (const [path, value] of fields) {
    let [level, key] = [top, 'value']
    for (const part of path.split('.')) {
      const isIndex = /^\d+$/.test(part)
      const next = (level[key] ??= isIndex ? [] : Object.create(null)) as Level
      const fits = typeof next === 'object' && (Array.isArray(next) ? isIndex && Number(part) <= next.length : true)
      if (!fits || part === '') throw misfit(path)
      ;[level, key] = [next, part]
    }
    if (key in level) throw misfit(path)
    level[key] = structuredClone(value)
  }
  return top.value as Json
}

/** The fields that a JSON document expects: each of its values, and the length of each of its lists. */
export function fieldsIn(value: Json, path = ''): Fields {
  const entries = isContainer(value) ? Object.entries(value) : []
  if (entries.length === 0) return [[path, value]]
  const under = (key: string): string => (path ? `${path}.${key}` : key)
  const length: Fields = Array.isArray(value) ? [[under('length'), value.length]] : []
  return [...length, ...entries.flatMap(([key, inner]) => fieldsIn(inner, under(key)))]
}

function misfit(path: string): SuiteError {
  return new SuiteError({
    cause: `The path "${path}" does not fit with the rows above it.`,
    remedy: 'Give each path once, with dots between its names. Number the items of a list from 0, in order.',
  })
}
