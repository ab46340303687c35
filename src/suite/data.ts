// What `${…}` stands for in a step: a text that was remembered, a unique value, a variable, or data of the suite.
import { randomInt } from 'node:crypto'
import { SuiteError } from '../core/mistake'
import type { DataFiles } from './data-files'
import { textOf, valueAt } from './json'
import type { Account, Json, Profile } from './model'
import { fillPlaceholders } from './placeholders'
import { keepSecret, reshaped } from '../secrets/secrets'
import { didYouMean } from '../core/spelling'

export type Values = Readonly<Record<string, string>>

/** What filling a text takes. */
export interface Recaller {
  /** Whether `${name}` is to be filled in, and is not plain text. */
  claims(name: string): boolean
  /** A number or a flag keeps its type, for the body of a request. */
  recall(name: string): Json
}

export interface MemorySources {
  readonly account?: Account
  readonly profile?: Pick<Profile, 'name' | 'values'>
  readonly dataFiles?: DataFiles
}

/** One person's in one scenario. */
export class Memory implements Recaller {
  /** Has no fields when the profile lists no accounts. */
  readonly account: Account
  /** While it is set, it gets each value that differs from scenario to scenario, as it is first recalled. */
  recalled?: Map<string, Json>

  /** `remembered` and `unique` are the scenario's. */
  constructor(
    private readonly sources: MemorySources = {},
    readonly remembered = new Map<string, Json>(),
    private readonly unique = new Map<string, string>(),
  ) {
    this.account = sources.account ?? {}
  }

  /** For another person in the same scenario. */
  sharedWith(own: Pick<MemorySources, 'account' | 'profile'>): Memory {
    return new Memory({ dataFiles: this.sources.dataFiles, ...own }, this.remembered, this.unique)
  }

  remember(name: string, value: Json): void {
    this.remembered.set(readDataName(name), value)
  }

  has(name: string): boolean {
    return this.remembered.has(name.normalize())
  }

  /** Until a scenario has remembered something, any other `${…}` in it is plain text. */
  claims(name: string): boolean {
    return this.remembered.size > 0 || this.knows(name)
  }

  /** For text that may well hold `${…}` of its own, as a doc string with a script does. */
  knows(name: string): boolean {
    const { dataFiles, profile } = this.sources
    if (name.startsWith('data.')) return dataFiles?.exist ?? false
    if (name.startsWith('profile.')) return profile?.values !== undefined
    return reserved.test(name) || this.has(name) || this.fieldIn(name) !== undefined
  }

  recall(name: string): Json {
    const { dataFiles, profile } = this.sources
    const [, kind, path = ''] = /^(env|secret|data|profile)\.(.+)$/.exec(name) ?? []
    if (kind === 'env' || kind === 'secret') return variableOf(path, kind === 'secret')
    if (kind === 'profile' && profile)
      return valueIn(profile.values ?? {}, path, `"values:" of the profile "${profile.name}"`)
    if (kind === 'data' && dataFiles) {
      const { file, content, rest } = dataFiles.find(path)
      const value = valueIn(content, rest, file)
      return typeof value === 'string' ? fillText(value, {}, variablesOnly) : value
    }
    const field = this.fieldIn(name)
    if (field !== undefined) return fieldOf(this.account, field)
    const make = Object.hasOwn(makers, name) ? makers[name] : undefined
    if (make && !this.unique.has(name)) this.unique.set(name, make())
    const value = this.unique.get(name) ?? this.remembered.get(name.normalize())
    if (value !== undefined && !this.recalled?.has(name)) this.recalled?.set(name, value)
    if (value !== undefined) return value
    throw new UnknownData({
      cause: `Nothing is remembered as "${name}" at this step.`,
      remedy: `${didYouMean(name, [...this.remembered.keys(), ...Object.keys(makers)], 'The names are')} For the signs themselves, write \\\${.`,
    })
  }

  private fieldIn(name: string): string | undefined {
    return Object.keys(this.account).length > 0 ? /^account\.(.+)$/.exec(name)?.[1] : undefined
  }
}

export class UnknownData extends SuiteError {}
export class UnsetVariable extends SuiteError {}

/** Fills a method's `<holes>` and the `${data}` in one pass, so that what is put in is never read again. */
export function fillText(
  text: string,
  values: Values,
  memory: Recaller,
  escape: (data: string, comesFirst: boolean) => string = (data) => data,
): string {
  const holes = (part: string): string => fillParameters(part, values)
  let [result, from] = ['', 0]
  for (const { 0: written, 1: name = '', index } of text.includes('${') ? text.matchAll(/\\?\$\{([^{}]+)\}/g) : []) {
    if (!memory.claims(name)) continue
    result += holes(text.slice(from, index))
    result += written.startsWith('\\')
      ? written.slice(1)
      : reshaped(textOf(memory.recall(holes(name))), (data) => escape(data, result === ''))
    from = index + written.length
  }
  return result + holes(text.slice(from))
}

/** For the table or doc string of a suite's own step, where `${…}` that names nothing stays as it is. */
export function fillKnown(text: string, memory: Pick<Memory, 'knows' | 'recall'>): string {
  return fillText(text, {}, { claims: (name) => memory.knows(name), recall: (name) => memory.recall(name) })
}

export function fillParameters(text: string, values: Values): string {
  return fillPlaceholders(text, (name) => (Object.hasOwn(values, name) ? values[name] : undefined))
}

export function readDataName(written: string): string {
  if (/^[\p{L}\p{N}_]([\p{L}\p{M}\p{N}_ -]*[\p{L}\p{M}\p{N}_])?$/u.test(written) && !reserved.test(written))
    return written.normalize()
  throw new SuiteError({
    cause: `Nothing can be remembered as "${written}".`,
    remedy: 'Give a name of letters, digits and spaces, other than "unique". Later steps write it as ${name}.',
  })
}

const reserved = /^(unique$|(unique|env|secret)\.)/

const makers: Readonly<Record<string, () => string>> = {
  // It starts with a letter, as many names must.
  unique: () => randomInt(10, 36).toString(36) + randomDigits(9, 36),
  'unique.number': () => String(randomInt(1, 10)) + randomDigits(8, 10),
}

/** A data file keeps a password out of git as `${secret.NAME}`. */
const variablesOnly: Recaller = {
  claims: (name) => /^(env|secret)\./.test(name),
  recall: (name) => new Memory().recall(name),
}

function valueIn(content: Json, path: string, where: string): Json {
  const found = valueAt(content, path)
  if ('value' in found) return found.value
  const { missing, under, keys } = found
  throw new SuiteError({
    cause: `There is no "${missing}"${under && ` under "${under}"`} in ${where}.`,
    remedy: keys.length > 0 ? didYouMean(missing, keys, 'It has') : 'Add it there, or correct the name.',
  })
}

function fieldOf(account: Account, field: string): string {
  if (Object.hasOwn(account, field)) return account[field] as string
  throw new SuiteError({
    cause: `The profile's accounts have no "${field}".`,
    remedy: didYouMean(field, Object.keys(account), 'Their fields are'),
  })
}

function randomDigits(count: number, base: number): string {
  return Array.from({ length: count }, () => randomInt(base).toString(base)).join('')
}

/** A CI system hands a secret that it lacks over as an empty text. */
function variableOf(name: string, secret: boolean): string {
  const value = process.env[name]
  if (typeof value !== 'string' || (secret && value === '')) {
    throw new UnsetVariable({
      cause: `The variable ${name} is ${value === '' ? 'empty' : 'not set'}.`,
      remedy: `Set it in the environment, or add ${name}=… to the suite's .env file.`,
    })
  }
  if (secret) keepSecret(value)
  return value
}
