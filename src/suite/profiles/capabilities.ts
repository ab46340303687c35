// Merges a profile's capabilities with those that it extends, and gives their values the types that drivers expect.
import type { Expansion } from '../expansion'
import type { Capabilities, Json } from '../model'
import type { YamlEntry, YamlNode } from '../yaml/nodes'
import type { Values } from '../yaml/values'

/** Maps merge key by key, at any depth; anything else replaces. `identity` says which top-level keys are the same. */
export function merge(base: YamlNode, own: YamlNode, identity = (key: string) => key): YamlNode {
  if (base.kind !== 'map' || own.kind !== 'map') return own
  const entries = new Map(base.entries)
  const inherited = new Map([...base.entries.values()].map((entry) => [identity(entry.key), entry]))
  for (const entry of own.entries.values()) {
    const earlier = inherited.get(identity(entry.key))
    inherited.delete(identity(entry.key))
    if (earlier && earlier.key !== entry.key) entries.delete(earlier.key)
    entries.set(entry.key, earlier ? { ...entry, value: merge(earlier.value, entry.value) } : entry)
  }
  return { ...own, entries }
}

export function withoutPrefix(key: string): string {
  return key.replace(/^appium:/, '')
}

export function readCapabilities(node: YamlNode, what: string, expansion: Expansion, values: Values): Capabilities {
  const convert = (written: YamlNode, key: string, asText: boolean): Json => {
    const each = expansion.of(written)
    if (each.kind === 'list') return each.items.map((item) => convert(item, key, asText))
    if (each.kind === 'map') return Object.fromEntries([...each.entries.values()].map((entry) => pair(entry, asText)))
    if (each.kind !== 'text') return values.text(each, `"${key}"`)?.value ?? null
    if (each === written && each.plain && /^(null|~)$/.test(each.value)) return null
    if (each === written && /^(\$[A-Z][A-Z\d_]+|%[A-Z][A-Z\d_]+%)$/.test(each.value)) {
      const remedy = `For the variable, write \${${each.value.replace(/[$%]/g, '')}}.`
      values.warn(each.at, `${each.value} is passed on as it stands.`, remedy)
    }
    return each.plain && !asText ? typed(each.value, key) : each.value
  }
  const pair = ({ key, value }: YamlEntry, asText: boolean): [string, Json] => [
    key,
    convert(value, key, asText || allText.test(withoutPrefix(key))),
  ]

  const seen = new Map<string, YamlEntry>()
  for (const entry of values.entries(node, what) ?? []) {
    const earlier = seen.get(withoutPrefix(entry.key))
    if (earlier) {
      values.refuse(
        entry.at,
        `"${entry.key}" is already on line ${earlier.at.line}, as "${earlier.key}".`,
        'Delete one of the two.',
      )
    } else seen.set(withoutPrefix(entry.key), entry)
  }
  return Object.fromEntries([...seen.values()].map((entry) => pair(entry, false)).filter(([, value]) => value !== null))
}

/** Command-line arguments and environments hold only text. */
const allText = /^(args|env|environment|arguments)$/

/** By the last word of the key: these are names, though they may be all digits. */
const textWords = new Set(
  'version udid id name password passcode pin key token secret user username build project tag tags identifier serial avd package locale language'.split(
    ' ',
  ),
)
const fractionWords = new Set(['ratio', 'scale', 'factor', 'threshold', 'latitude', 'longitude', 'altitude'])

function typed(text: string, key: string): Json {
  if (/^(true|false)$/i.test(text)) return text.toLowerCase() === 'true'
  if (!/^-?\d+(\.\d+)?$/.test(text)) return text
  const words = key.replace(/([a-z])([A-Z])/g, '$1 $2').toLowerCase()
  const word = words.split(/[^a-z]/).at(-1) ?? ''
  // Android's userProfile is a number, and so is a display's id.
  if (textWords.has(word) && !words.endsWith('display id')) return text
  return String(Number(text)) === text || fractionWords.has(word) ? Number(text) : text
}
