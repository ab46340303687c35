// Fills in a profile's ${VARIABLES}. A value goes in once, as text: it is never read as YAML or expanded again.
import { limits } from '../core/limits'
import { quoteForShell, type Shell } from '../system/shell-quoting'
import { closest } from '../core/spelling'
import type { YamlNode, YamlText } from './yaml/nodes'
import type { Values } from './yaml/values'

/** It stays in a profile's capabilities until a session opens, since each device has a relay of its own. */
export const relayVariable = '${relay.url}'

export class Expansion {
  /** The names of the `${port.NAME}` variables met so far, which stay in the text for `fillPorts`. */
  readonly ports = new Set<string>()

  constructor(
    private readonly root: string,
    private readonly variables: Readonly<Record<string, string>>,
    private readonly values: Values,
  ) {}

  /** The node with its variables filled in, if it is text. Give `shell` for a command line. */
  of(node: YamlNode, shell?: Shell): YamlNode {
    if (node.kind !== 'text') return node
    if (/^#\d/.test(node.comment ?? '')) this.values.cutOff(node)
    if (!node.value.includes('${')) return node
    const failures = this.values.failures
    const value = this.expand(node.value, '', { node, shell, depth: 0 })
    return this.values.failures > failures ? { kind: 'broken', at: node.at } : { ...node, value }
  }

  /** Returns `before` with the expanded `text` after it. */
  private expand(text: string, before: string, place: ExpansionSite): string {
    let [result, done] = [before, 0]
    for (let start = text.indexOf('${'); start !== -1; start = text.indexOf('${', done)) {
      if (start > done && text[start - 1] === '$') {
        const port = text.startsWith(portStart, start)
        result += text.slice(done, start - 1) + (port ? literalPortStart : '${')
        done = start + (port ? portStart.length : 2)
        continue
      }
      const end = closingBrace(text, start)
      if (end === -1) {
        this.refuse(place, '${', 'This "${" is never closed.', 'Add "}". For the text "${" itself, write "$${".')
        return result
      }
      result = this.variable(text.slice(start, end + 1), result + text.slice(done, start), place)
      done = end + 1
    }
    return result + text.slice(done)
  }

  private variable(written: string, before: string, place: ExpansionSite): string {
    const [, name = '', fallback] = /^\$\{\s*([\p{L}_][\p{L}\p{N}_.-]*)\s*(?::-(.*))?\}$/su.exec(written) ?? []
    if (name === 'relay.url') return before + relayVariable
    if (/^port\.(shared\.)?[\w-]+$/.test(name)) {
      this.ports.add(name.slice('port.'.length))
      return `${before}\${${name}}`
    }
    const value = name === 'suite.root' ? this.root : this.lookUp(name)
    if (name === '' || (value === undefined && /^(suite|ports?|env|relay)\./.test(name))) {
      const forms = '${NAME}, ${NAME:-default}, ${suite.root}, ${port.NAME} or ${relay.url}'
      this.refuse(
        place,
        written,
        `${written} is not a variable.`,
        `Write ${forms}. For the text "\${" itself, write "$\${".`,
      )
    } else if (!value && fallback !== undefined) {
      if (place.depth < limits.variableDepth) return this.expand(fallback, before, { ...place, depth: place.depth + 1 })
      this.refuse(place, written, `Defaults are nested deeper than the limit of ${limits.variableDepth}.`, 'Use fewer.')
    } else if (value === undefined) {
      const guess = closest(name, Object.keys(this.variables))
      const remedy = `Set it in the environment or in .env, or give it a default: \${${name}:-value}`
      this.refuse(place, written, `${name} is not set.`, guess ? `Did you mean ${guess}?\n${remedy}` : remedy)
    } else {
      const text = place.shell ? quoteForShell(value, before, place.shell) : value
      if (text !== undefined) return before + text.replaceAll(portStart, literalPortStart)
      const cause = `The value of ${name} cannot be quoted safely at this place in a command.`
      this.refuse(place, written, cause, 'Hand it over under "env:", and let the program read it from there.')
    }
    return before
  }

  lookUp(name: string): string | undefined {
    if (Object.hasOwn(this.variables, name)) return this.variables[name]
    if (process.platform !== 'win32') return undefined
    return Object.entries(this.variables).find(([key]) => key.toUpperCase() === name.toUpperCase())?.[1]
  }

  private refuse({ node: { at } }: ExpansionSite, written: string, cause: string, remedy: string): void {
    this.values.refuse({ ...at, column: at.text.indexOf(written, at.column - 1) + 1 || at.column }, cause, remedy)
  }
}

export function fillPorts(text: string, portOf: (name: string) => number | undefined): string {
  return text.replace(/\$\{port\.([\w.-]*)\}/g, (written, name: string) =>
    name === '' ? portStart : String(portOf(name) ?? written),
  )
}

interface ExpansionSite {
  readonly node: YamlText
  readonly shell: Shell | undefined
  readonly depth: number
}

const portStart = '${port.'

/** Stands for the text `${port.` until the ports are filled in, so that it is not taken for one. */
const literalPortStart = '${port.}'

function closingBrace(text: string, start: number): number {
  let depth = 0
  for (let at = start + 1; at < text.length; at++) {
    if (text[at] === '{') depth++
    if (text[at] === '}' && --depth === 0) return at
  }
  return -1
}
