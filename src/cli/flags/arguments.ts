// Reads a command line against a table of flags.
import { parseArgs } from 'node:util'
import type { IConfiguration } from '@cucumber/cucumber/api'
import type { Request } from '../../run/plan/prepare'
import { SuiteError } from '../../core/mistake'
import { closest } from '../../core/spelling'
import type { Flag, Flags } from './table'

export interface Arguments {
  readonly positionals: readonly string[]
  /** Each flag that was given, with its values. */
  readonly given: ReadonlyMap<string, readonly string[]>
}

export function readArguments(args: readonly string[], flags: Flags): Arguments {
  const options = Object.fromEntries(
    Object.entries(flags).map(([name, { value, short }]) => [
      name,
      { type: value ? 'string' : 'boolean', ...(short && { short }) } as const,
    ]),
  )
  // npm passes a second `--` on, and word processors turn two hyphens into a dash.
  const words = args.filter((arg) => arg !== '--').map((arg) => arg.replace(/^[\u2013\u2014]-?(?=[a-z]{2})/, '--'))
  const positionals: string[] = []
  const given = new Map<string, string[]>()
  for (const token of parseArgs({ args: words, options, strict: false, tokens: true }).tokens) {
    if (token.kind === 'positional') positionals.push(token.value)
    if (token.kind !== 'option') continue
    const flag = Object.hasOwn(flags, token.name) ? flags[token.name] : undefined
    if (!flag) {
      const guess = closest(token.name, Object.keys(flags))
      throw new SuiteError({
        cause: `There is no flag ${token.rawName}.`,
        remedy: guess ? `Did you mean --${guess}?` : 'Add --help to see them all.',
      })
    }
    if (flag.value && (!token.value?.trim() || (!token.inlineValue && /^--?[a-z]/.test(token.value))))
      throw missingValue(token.name, flag)
    if (!flag.value && token.value !== undefined)
      throw new SuiteError({ cause: `--${token.name} takes no value.`, remedy: 'Give it alone, or leave it out.' })
    given.set(token.name, [...(given.get(token.name) ?? []), ...(token.value === undefined ? [] : [token.value])])
  }
  return { positionals, given }
}

export function missingValue(name: string, flag: Flag): SuiteError {
  const remedy =
    flag.cucumber?.[1] === 'tags'
      ? `PowerShell drops a bare @word and a bare --, so quote both there:\n  npm run bdd '--' --${name} '@android'`
      : `Write --${name} ${flag.value}.`
  return new SuiteError({ cause: `--${name} came without its value.`, remedy })
}

export function requestOf({ positionals, given }: Arguments, flags: Flags): Request {
  const provided: Partial<Record<keyof IConfiguration, unknown>> = {}
  for (const [name, values] of given) {
    const [key, kind] = flags[name]?.cucumber ?? []
    if (key && kind) provided[key] = combined(name, values, kind)
  }
  const on = given.get('on')?.flatMap((names) => names.split(',')) ?? []
  return {
    root: process.cwd(),
    paths: positionals,
    on,
    keepGoing: given.has('keep-going'),
    everyDevice: given.has('every-device'),
    profiles: given.get('profile') ?? [],
    file: given.get('config')?.at(-1),
    provided: provided as Partial<IConfiguration>,
  }
}

function combined(name: string, values: readonly string[], kind: NonNullable<Flag['cucumber']>[1]): unknown {
  const last = values.at(-1) ?? ''
  switch (kind) {
    case 'on':
    case 'off':
      return kind === 'on'
    case 'last':
      return last
    case 'list':
      return values
    case 'tags':
      // cmd.exe leaves single quotes in place.
      return `(${values.map((value) => `(${value.replace(/^['‘“](.*)['’”]$/, '$1')})`).join(' and ')})`.replace(
        /^\((\([^()]*\))\)$/,
        '$1',
      )
    case 'count':
      if (/^\d+$/.test(last)) return Number(last)
      throw new SuiteError({
        cause: `--${name} takes a whole number, and "${last}" is not one.`,
        remedy: `Write, for example, --${name} 2.`,
      })
    case 'json':
      return values.map((value) => jsonObject(name, value)).reduce(merged)
  }
}

type JsonObject = Record<string, unknown>

function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

function merged(under: JsonObject, over: JsonObject): JsonObject {
  const entries = Object.entries(over).map(([key, value]) => [
    key,
    isObject(value) && isObject(under[key]) ? merged(under[key], value) : value,
  ])
  return { ...under, ...(Object.fromEntries(entries) as JsonObject) }
}

function jsonObject(name: string, text: string): JsonObject {
  try {
    const value: unknown = JSON.parse(text)
    if (isObject(value)) return value
  } catch {
    // The mistake below says it better.
  }
  throw new SuiteError({
    cause: `--${name} takes a JSON object, and got: ${text}`,
    remedy: `Keep the shell from eating its quotes: --${name} '{"key": "value"}'`,
  })
}
