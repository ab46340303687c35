// A YAML tree as plain data.
import { scalarOf } from '../json'
import type { Json } from '../model'
import type { YamlNode } from './nodes'

/** A number stays text unless it reads the same as a number, so `007` and `1.10` are kept as written. */
export function jsonOf(written: YamlNode, expand = (node: YamlNode): YamlNode => node): Json {
  const node = expand(written)
  if (node.kind === 'list') return node.items.map((item) => jsonOf(item, expand))
  if (node.kind === 'map')
    return Object.fromEntries([...node.entries.values()].map(({ key, value }) => [key, jsonOf(value, expand)]))
  if (node.kind !== 'text') return ''
  return node.plain && node === written
    ? scalarOf(node.value.replace(/^(true|false|null)$/i, (word) => word.toLowerCase()))
    : node.value
}
