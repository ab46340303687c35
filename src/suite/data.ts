// What `${…}` stands for in a step: a text that was remembered, a unique value, a variable, or a field of the account.
import { randomInt } from 'node:crypto'
import { SuiteError } from '../core/mistake'
import type { Account } from './model'
import { fillPlaceholders } from './placeholders'
import { keepSecret, reshaped } from '../secrets/secrets'
import { didYouMean } from '../core/spelling'

export type Values = Readonly<Record<string, string>>

/** One scenario's. */
export class Memory {
  private readonly remembered = new Map<string, string>()
  private readonly unique = new Map<string, string>()

  /** Has no fields when the profile lists no accounts. */
  constructor(readonly account: Account = {}) {}

  remember(name: string, text: string): void {
    this.remembered.set(readDataName(name), text)
  }

  has(name: string): boolean {
    return this.remembered.has(name.normalize())
  }

  /** Until a scenario has remembered something, any other `${…}` in it is plain text. */
  claims(name: string): boolean {
    return reserved.test(name) || this.remembered.size > 0 || this.fieldIn(name) !== undefined
  }

  recall(name: string): string {
    const [, kind, variable] = /^(env|secret)\.(.+)$/.exec(name) ?? []
    if (variable !== undefined) return variableOf(variable, kind === 'secret')
    const field = this.fieldIn(name)
    if (field !== undefined) return fieldOf(this.account, field)
    const make = Object.hasOwn(makers, name) ? makers[name] : undefined
    if (make && !this.unique.has(name)) this.unique.set(name, make())
    const text = this.unique.get(name) ?? this.remembered.get(name.normalize())
    if (text !== undefined) return text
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
  memory: Pick<Memory, 'claims' | 'recall'>,
  escape = (data: string): string => data,
): string {
  const holes = (part: string): string => fillParameters(part, values)
  let [result, from] = ['', 0]
  for (const { 0: written, 1: name = '', index } of text.includes('${') ? text.matchAll(/\\?\$\{([^{}]+)\}/g) : []) {
    if (!memory.claims(name)) continue
    result += holes(text.slice(from, index))
    result += written.startsWith('\\') ? written.slice(1) : reshaped(memory.recall(holes(name)), escape)
    from = index + written.length
  }
  return result + holes(text.slice(from))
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
