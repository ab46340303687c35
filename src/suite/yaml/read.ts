// Reads a YAML file into a tree in which every value is text and knows its position.
import { COLLECTION_STYLE, EVENT_ID, getScalarValue, SCALAR_STYLE } from 'js-yaml'
import type { AliasEvent, MappingEvent, ScalarEvent, SequenceEvent } from 'js-yaml'
import { limits } from '../../core/limits'
import type { Mistake } from '../../core/mistake'
import type { Position } from '../model'
import { positionAt, readSource, type Source } from '../source'
import { commentedOut, keyAlone, swallowed, tightColon } from './mistakes'
import { type ParsedYaml, parseYaml, quote } from './syntax'
import type { YamlNode, YamlEntry } from './nodes'

export function readYaml(root: string, file: string, mistakes: Mistake[]): YamlNode {
  const source = readSource(root, file)
  if (!('cause' in source)) return yamlFrom(source, mistakes)
  mistakes.push(source)
  return { kind: 'broken', at: positionAt({ file, lines: [] }, 1) }
}

export function yamlFrom(source: Source, mistakes: Mistake[]): YamlNode {
  const at = positionAt(source, 1)
  const parsed = parseYaml(source, mistakes)
  return parsed ? new Tree(parsed, mistakes).document(at) : { kind: 'broken', at }
}

class Tree {
  private next = 0
  /** How many values there would be so far with every alias written out, and how many of them aliases add. */
  private size = 0
  private aliased = 0
  private deepest = 0
  private readonly aliases: ReadonlySet<string>
  private readonly anchors = new Map<string, { node: YamlNode; size: number; height: number }>()

  constructor(
    private readonly yaml: ParsedYaml,
    private readonly mistakes: Mistake[],
  ) {
    const aliases = yaml.events.filter((event) => event.type === EVENT_ID.ALIAS)
    this.aliases = new Set(aliases.map((alias) => yaml.text.slice(alias.anchorStart, alias.anchorEnd)))
  }

  document(start: Position): YamlNode {
    let first: YamlNode | undefined
    for (; this.next < this.yaml.events.length; this.next++) {
      this.next++
      const node = this.node(start, 0)
      if (node.kind === 'empty') continue
      if (first)
        this.refuse(node.at, 'A second YAML document starts here.', 'Delete the "---" above, or split the file.')
      first ??= node
    }
    return this.aliased > limits.aliasedValues ? { kind: 'broken', at: start } : (first ?? { kind: 'empty', at: start })
  }

  /** An empty value has no offset of its own, so it takes the position `near`. */
  private node(near: Position, depth: number): YamlNode {
    const event = this.yaml.events[this.next++]
    if (!event || event.type === EVENT_ID.POP || event.type === EVENT_ID.DOCUMENT) return { kind: 'empty', at: near }
    if (event.type === EVENT_ID.ALIAS) return this.alias(event, depth)
    const [sizeBefore, deepestBefore] = [this.size++, this.deepest]
    this.deepest = depth
    let node: YamlNode
    if (event.type === EVENT_ID.SCALAR) node = this.scalar(event, near)
    else node = event.type === EVENT_ID.SEQUENCE ? this.list(event, depth) : this.map(event, depth)

    const tag = event.tagStart < 0 ? undefined : this.yaml.text.slice(event.tagStart, event.tagEnd)
    if (tag === '!!str' && node.kind === 'text') node = { ...node, plain: false }
    else if (tag !== undefined) node = this.swallowed(event.tagStart, `"${tag}" as a tag`)
    if (event.anchorStart >= 0) {
      const name = this.yaml.text.slice(event.anchorStart, event.anchorEnd)
      if (node.kind === 'text' && !this.aliases.has(name)) {
        const slip = swallowed(
          this.yaml.positionOf(event.anchorStart - 1),
          `"&${name}" as an anchor, which nothing uses`,
        )
        // "&timeout 20s" may be waiting for its alias; "&Save as" and "&amp; more" are text.
        this.mistakes.push(/^[a-z][\w-]*$/.test(name) ? { ...slip, warning: true } : slip)
      }
      this.anchors.set(name, { node, size: this.size - sizeBefore, height: this.deepest - depth })
    }
    this.deepest = Math.max(this.deepest, deepestBefore)
    return node
  }

  private alias({ anchorStart, anchorEnd }: AliasEvent, depth: number): YamlNode {
    const name = this.yaml.text.slice(anchorStart, anchorEnd)
    const at = this.yaml.positionOf(anchorStart - 1)
    const anchor = this.anchors.get(name)
    if (!anchor) return this.swallowed(anchorStart - 1, `"*${name}" as an alias, but no anchor above has that name`)
    if (this.aliased > limits.aliasedValues) return { kind: 'broken', at }
    this.size += anchor.size
    this.aliased += anchor.size
    if (this.aliased > limits.aliasedValues) {
      return this.refuse(
        at,
        `The aliases stand for more than the limit of ${limits.aliasedValues} values.`,
        'Use fewer.',
      )
    }
    if (depth + anchor.height > limits.yamlDepth) {
      return this.refuse(at, `This is nested deeper than the limit of ${limits.yamlDepth} levels.`, 'Flatten it.')
    }
    this.deepest = Math.max(this.deepest, depth + anchor.height)
    return anchor.node
  }

  private scalar(event: ScalarEvent, near: Position): YamlNode {
    if (event.valueStart < 0) return { kind: 'empty', at: near }
    const { text } = this.yaml
    const plain = event.style === SCALAR_STYLE.PLAIN
    const quoted = event.style === SCALAR_STYLE.SINGLE_QUOTED || event.style === SCALAR_STYLE.DOUBLE_QUOTED
    const at = this.yaml.positionOf(event.valueStart - (quoted ? 1 : 0))
    const written = text.slice(event.valueStart, event.valueEnd)
    if (event.style === SCALAR_STYLE.DOUBLE_QUOTED && lostBackslash.test(written.replaceAll('\\\\', ''))) {
      const cause = 'Inside double quotes, YAML takes a backslash for the start of an escape.'
      return this.refuse(at, cause, `Write: ${quote(written)}`)
    }
    const value = getScalarValue(text, event)
    trailingComment.lastIndex = event.valueEnd
    const comment = plain ? trailingComment.exec(text)?.[1]?.trimEnd() : undefined
    return {
      kind: 'text',
      value: plain || quoted ? value : value.trimEnd(),
      plain,
      joined: plain && written.includes('\n'),
      comment,
      at,
    }
  }

  private list({ start }: SequenceEvent, depth: number): YamlNode {
    const at = this.yaml.positionOf(start)
    const items: YamlNode[] = []
    while (!this.ends()) items.push(this.node(items.at(-1)?.at ?? at, depth + 1))
    return { kind: 'list', items, at }
  }

  private map({ start, style }: MappingEvent, depth: number): YamlNode {
    const at = this.yaml.positionOf(start)
    const entries = new Map<string, YamlEntry>()
    const merged: YamlNode[] = []
    let broken = false
    while (!this.ends()) {
      const keyEvent = this.yaml.events[this.next]
      const key = this.node(at, depth + 1)
      let value = this.node(key.at, depth + 1)
      if (key.kind !== 'text') {
        if (key.kind !== 'broken') this.swallowed(start, 'this as a map with no name for a key')
        broken = true
        continue
      }
      if (value.kind === 'empty' && keyEvent?.type === EVENT_ID.SCALAR) {
        afterKey.lastIndex = keyEvent.valueEnd
        const [, colon, comment] = afterKey.exec(this.yaml.text) ?? []
        if (comment) value = this.report(commentedOut(key, comment.trimEnd()))
        if (!colon && style === COLLECTION_STYLE.FLOW) {
          if (!broken) this.report(keyAlone(key, [...entries.values()].at(-1), at))
          broken = true
        }
      }
      if (key.plain && /^[^:]+:[{["']/.test(key.value)) value = this.report(tightColon(key.at, key.at.text.trim()))
      const earlier = entries.get(key.value)
      if (key.value === '<<' && key.plain) merged.push(value)
      else if (!earlier) entries.set(key.value, { key: key.value, value, at: key.at })
      else
        this.refuse(key.at, `"${key.value}" is already on line ${earlier.at.line}.`, 'Rename or delete one of the two.')
    }
    for (const other of merged.flatMap((node) => (node.kind === 'list' ? node.items : [node]))) {
      if (other.kind === 'map') other.entries.forEach((entry, key) => entries.has(key) || entries.set(key, entry))
      else if (other.kind !== 'broken') this.refuse(other.at, '"<<" merges maps only.', 'Give it an alias of a map.')
      broken ||= other.kind !== 'map'
    }
    return broken ? { kind: 'broken', at } : { kind: 'map', entries, at }
  }

  private swallowed(offset: number, reading: string): YamlNode {
    return this.report(swallowed(this.yaml.positionOf(offset), reading))
  }

  private ends(): boolean {
    const ends = (this.yaml.events[this.next]?.type ?? EVENT_ID.POP) === EVENT_ID.POP
    if (ends) this.next++
    return ends
  }

  private refuse(at: Position, cause: string, remedy: string): YamlNode {
    return this.report({ at, cause, remedy })
  }

  private report(mistake: Mistake & { at: Position }): YamlNode {
    this.mistakes.push(mistake)
    return { kind: 'broken', at: mistake.at }
  }
}

const trailingComment = /[ \t]+(#.*)/y
const afterKey = /["']?\s*(:)?(?:[ \t]+(#[^\s#].*))?/y

/** A Windows path, or an escape such as the `\b` of a regular expression, that nobody means as a control character. */
export const lostBackslash =
  /^(?:[A-Za-z]:|\.{1,2}|\$\{[\w.]+\})\\|\\[abefv]|\\[nrt][\w-]*\.(?:apk|aab|ipa|app|exe|zip|png)$/
