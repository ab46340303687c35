// Tells whether parsed JSON has the shape of a stored file, so that the code behind it need not look.
import { type History, historyVersion } from './model'

export type Shape = (value: unknown) => boolean

export const text: Shape = (value) => typeof value === 'string'
export const flag: Shape = (value) => typeof value === 'boolean'
/** Small enough to be a date. */
export const number: Shape = (value) => typeof value === 'number' && Math.abs(value) <= 8.64e15

export function oneOf(...values: readonly unknown[]): Shape {
  return (value) => values.includes(value)
}

export function optional(shape: Shape): Shape {
  return (value) => value === undefined || shape(value)
}

export function listOf(shape: Shape): Shape {
  return (value) => Array.isArray(value) && value.every(shape)
}

export function fields(shapes: Readonly<Record<string, Shape>>): Shape {
  const entries = Object.entries(shapes)
  return (value) => isObject(value) && entries.every(([key, shape]) => shape(value[key]))
}

export function isHistory(value: unknown): value is History {
  return history(value)
}

function mapOf(shape: Shape): Shape {
  return (value) => isObject(value) && Object.values(value).every(shape)
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

const run = fields({
  id: text,
  parts: listOf(text),
  number,
  at: number,
  duration: number,
  outcome: text,
  selection: text,
  statuses: mapOf(number),
  categories: mapOf(number),
  retries: number,
  build: optional(fields({ number: optional(number), url: optional(text) })),
})

const result = fields({
  run: text,
  at: number,
  status: oneOf('passed', 'failed', 'broken', 'flaky'),
  duration: number,
  cause: optional(text),
  signature: optional(text),
  since: optional(number),
})

const history = fields({
  version: oneOf(historyVersion),
  runs: listOf(run),
  scenarios: mapOf(fields({ profile: text, results: listOf(result) })),
})
