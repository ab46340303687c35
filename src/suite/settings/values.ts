// Takes single values out of trellis.yaml, with their variables filled in.
import { Expansion } from '../expansion'
import type { Mistake } from '../../core/mistake'
import type { YamlEntry, YamlNode } from '../yaml/nodes'
import { Values } from '../yaml/values'

/** What is wrong with a variable is kept apart, in `lacking`: it is wrong on this machine only, and stops no run. */
export class SettingValues {
  readonly lacking: Mistake[] = []
  /** The values that must appear nowhere. */
  readonly secrets: string[] = []
  private readonly filled = new Values(this.lacking)
  private readonly expansion: Expansion

  constructor(
    root: string,
    variables: Readonly<Record<string, string>>,
    readonly written: Values,
  ) {
    // A CI service passes a secret that nobody has defined as an empty variable.
    const set = Object.entries(variables).filter(([, value]) => value.trim() !== '')
    this.expansion = new Expansion(root, Object.fromEntries(set), this.filled)
  }

  read<T>(entry: YamlEntry | undefined, from: Reader<T>): T | undefined {
    if (!entry) return undefined
    const { key, value } = entry
    if (value.kind !== 'text' || !value.value.includes('${')) return from(value, `"${key}"`, this.written)
    const node = this.expansion.of(value)
    // As in ${NAME:-}, which makes a key optional.
    return node.kind === 'text' && node.value === '' ? undefined : from(node, `"${key}"`, this.filled)
  }

  text(entry: YamlEntry | undefined): string | undefined {
    return this.read(entry, (node, what, values) => values.text(node, what)?.value.trim())
  }

  secret(entry: YamlEntry | undefined): string | undefined {
    const text = this.text(entry)
    if (text) this.secrets.push(text)
    return text
  }

  /** One item may stand for a list of one, and a variable may hold several with commas between them. */
  list(entry: YamlEntry | undefined, problem?: (item: string) => Omit<Mistake, 'at'> | undefined): string[] {
    const items = (entry && this.written.items(entry.value, `"${entry.key}"`)) ?? []
    const read: Reader<string[]> = (node, what, values) => {
      const parts = values.text(node, what)?.value.match(/(?:"[^"]*"|[^,;，；])+/g) ?? []
      const words = parts.map((part) => part.trim()).filter(Boolean)
      const wrong = words.map((word) => problem?.(word)).find(Boolean)
      return wrong ? values.refuse(node.at, wrong.cause, wrong.remedy) : words
    }
    return items.flatMap((value) => this.read(entry && { ...entry, value }, read) ?? [])
  }

  flag(entry: YamlEntry | undefined): boolean | undefined {
    return this.read(entry, readFlag)
  }

  oneOf<Word extends string>(entry: YamlEntry | undefined, words: readonly Word[]): Word | undefined {
    return this.read(entry, (node, what, values) => values.oneOf(node, words, what))
  }

  url(entry: YamlEntry | undefined): string | undefined {
    return this.read(entry, httpUrl)
  }

  headers(entry: YamlEntry | undefined): Record<string, string> {
    const headers: Record<string, string> = {}
    for (const each of (entry && this.written.entries(entry.value, '"headers"')) ?? []) {
      if (!/^[\w!#$%&'*+.^`|~-]+$/.test(each.key))
        this.written.refuse(each.at, `"${each.key}" cannot be a header's name.`, 'Write, for example, X-Api-Key.')
      const value = this.read(each, (node, what, values) => {
        const text = values.text(node, what)?.value.trim()
        if (text === undefined || /^[ -~]+$/.test(text)) return text
        return values.refuse(node.at, `${what} has a character that no header can.`, 'Keep to one line of ASCII.')
      })
      if (value === undefined) continue
      headers[each.key] = value
      if (/auth|token|key|secret|cookie|pass|sign/i.test(each.key)) this.secrets.push(value.replace(/^\w+ +/, ''))
    }
    return headers
  }
}

export type Reader<T> = (node: YamlNode, what: string, values: Values) => T | undefined

/** The value is never repeated in the message: a webhook's URL is its key. */
export function httpUrl(node: YamlNode, what: string, values: Values): string | undefined {
  const url = values.text(node, what)?.value.trim()
  if (url === undefined || (/^https?:\/\/\S+$/i.test(url) && URL.canParse(url))) return url
  const variable = /^[$%]\w/.test(url) ? ' A variable is written ${NAME}.' : ''
  return values.refuse(
    node.at,
    `${what} is not an http or https URL.`,
    `Write it in full, from https:// on.${variable}`,
  )
}

export function readFlag(node: YamlNode, what: string, values: Values): boolean {
  return node.kind === 'text' && /^(yes|no|on|off)$/i.test(node.value)
    ? /^(yes|on)$/i.test(node.value)
    : values.oneOf(node, ['true', 'false'], what) === 'true'
}
