// Takes values of the expected shape out of a YAML tree, and reports those of another shape.
import { parseDuration } from '../../core/durations'
import { ownKeyPrefix, platformKeys } from '../keys'
import type { Mistake } from '../../core/mistake'
import { type ByPlatform, type Platform, platforms, type Position } from '../model'
import type { Keys } from '../shapes'
import { closest, didYouMean } from '../../core/spelling'
import type { YamlEntry, YamlNode, YamlText } from './nodes'
import { quote } from './syntax'

export type Fields<Key extends string> = Partial<Record<Key, YamlEntry>>

/** Each method returns undefined for a value that it refuses. `what` names the value in messages. */
export class Values {
  /** Rises with each value that could not be used, whoever reported it. */
  failures = 0

  constructor(readonly mistakes: Mistake[]) {}

  refuse(at: Position, cause: string, remedy: string): undefined {
    this.mistakes.push({ at, cause, remedy })
    this.failures++
    return undefined
  }

  warn(at: Position, cause: string, remedy: string): void {
    this.mistakes.push({ at, cause, remedy, warning: true })
  }

  /** Reports a value of which YAML took the end for a comment. */
  cutOff({ value, comment, at }: YamlText, how: 'refuse' | 'warn' = 'refuse'): void {
    const remedy = `Quote it: ${quote(`${value} ${comment}`)}\nIf it is a comment, put a space after the "#".`
    this[how](at, `YAML read ${comment} as a comment, which leaves only: ${value}`, remedy)
  }

  entries(node: YamlNode, what: string): YamlEntry[] | undefined {
    if (node.kind === 'map') return [...node.entries.values()]
    if (node.kind === 'text' && /^[^\s:]+:[^\s/]/.test(node.value)) {
      return this.refuse(node.at, 'YAML needs a space after the colon.', 'Write each key as "key: value".')
    }
    return this.wrongShape(node, what, 'Write "key: value" lines under it, indented, with no "-" in front.')
  }

  fields<Key extends string>(node: YamlNode, keys: Keys<Key>, what: string, top = false): Fields<Key> | undefined {
    const entries = this.entries(node, what)
    if (!entries) return undefined
    const fields: Fields<Key> = {}
    for (const entry of entries) {
      if (Object.hasOwn(keys, entry.key)) fields[entry.key as Key] = entry
      else if (!top || !entry.key.startsWith(ownKeyPrefix)) {
        const known = Object.keys(keys)
        const remedy =
          known.length > 0 ? didYouMean(entry.key, known, 'The keys here are') : 'Delete it: none is known here.'
        this.refuse(entry.at, `"${entry.key}" is not a key of ${what}.`, remedy)
      }
    }
    return fields
  }

  text(node: YamlNode, what: string): YamlText | undefined {
    if (node.kind === 'text' && node.value.trim() !== '') return node
    const written = node.at.text.slice(node.at.column - 1).trim()
    if (node.kind === 'list' && written.startsWith('[')) {
      const list = written.slice(0, written.lastIndexOf(']') + 1) || written
      return this.refuse(node.at, `YAML read ${list} as a list.`, `Quote it: ${quote(list)}`)
    }
    if (node.kind === 'map' && /(-|:)\s+$/.test(node.at.text.slice(0, node.at.column - 1)) && written[0] !== '{') {
      return this.refuse(
        node.at,
        'YAML read this as a key and a value, because of its colon.',
        `Quote it: ${quote(written)}`,
      )
    }
    return this.wrongShape(node, what, 'Write one value after the colon.')
  }

  /** One item may stand for a list of one. */
  items(node: YamlNode, what: string): readonly YamlNode[] | undefined {
    if (node.kind !== 'list') return [node]
    return node.items.length > 0
      ? node.items
      : this.refuse(node.at, `${capital(what)} is empty.`, 'Fill it in, or delete it.')
  }

  oneOf<Word extends string>(node: YamlNode, words: readonly Word[], what: string): Word | undefined {
    const text = this.text(node, what)?.value.normalize('NFKC').trim()
    if (text === undefined) return undefined
    const word = words.find((each) => each === text.toLowerCase())
    if (word) return word
    const guess = closest(text, words)
    return this.refuse(
      node.at,
      `${capital(what)} cannot be "${text}".`,
      guess ? `Did you mean "${guess}"?` : `Write ${either(words)}.`,
    )
  }

  duration(node: YamlNode, what: string): number | undefined {
    const text = this.text(node, what)
    const duration = text && parseDuration(text.value)
    return typeof duration === 'object' ? this.refuse(node.at, duration.cause, duration.remedy) : duration
  }

  /** One value for all platforms, or a map with a value for each. */
  byPlatform<T>(node: YamlNode, what: string, read: (node: YamlNode) => T | undefined): ByPlatform<T> {
    if (node.kind !== 'map') {
      const shared = read(node)
      return spread(() => shared)
    }
    if (node.entries.size === 0) this.refuse(node.at, `${capital(what)} is empty.`, 'Fill it in, or delete it.')
    const fields = Object.entries(this.fields(node, platformKeys, what) ?? {})
    const values = new Map(fields.map(([key, entry]) => [key, read(entry.value)]))
    return spread((platform) => values.get(platform) ?? (isMobile(platform) ? values.get('mobile') : undefined))
  }

  private wrongShape(node: YamlNode, what: string, remedy: string): undefined {
    if (node.kind === 'broken') {
      this.failures++
      return undefined
    }
    if (node.kind === 'empty' || (node.kind === 'text' && node.value.trim() === '')) {
      return this.refuse(node.at, `${capital(what)} has no value.`, 'Give it one, or delete it.')
    }
    return this.refuse(
      node.at,
      `${capital(what)} cannot be ${node.kind === 'text' ? 'plain text' : `a ${node.kind}`}.`,
      remedy,
    )
  }
}

export function spread<T>(valueOn: (platform: Platform) => T | undefined): ByPlatform<T> {
  const values: Partial<Record<Platform, T>> = {}
  for (const platform of platforms) {
    const value = valueOn(platform)
    if (value !== undefined) values[platform] = value
  }
  return values
}

export function isMobile(platform: Platform): boolean {
  return platform === 'android' || platform === 'ios'
}

function capital(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1)
}

function either(words: readonly string[]): string {
  return words.join(', ').replace(/, (?=[^,]*$)/, ' or ')
}
