// Puts off loading the libraries that Cucumber imports at once and seldom uses, such as its own command line's.
import Module from 'node:module'
import { sep } from 'node:path'

export function deferCucumbersLibraries(): void {
  const load = Module.prototype.require
  Module.prototype.require = function (this: NodeJS.Module, request: string): unknown {
    if (request === 'regexp-match-indices' && this.filename?.includes(expressions))
      return nativeIndices(() => load.call(this, request) as Exec)
    const waits = seldomUsed.has(request) && this.filename?.includes(cucumber)
    return waits ? standIn(() => load.call(this, request) as Exports) : load.call(this, request)
  }
}

type Exports = Record<PropertyKey, unknown>
type Exec = (pattern: RegExp, text: string) => RegExpExecArray | null

const cucumber = ['', '@cucumber', 'cucumber', 'lib', ''].join(sep)
const expressions = ['', '@cucumber', 'cucumber-expressions', ''].join(sep)

const seldomUsed = new Set([
  '@cucumber/gherkin-utils',
  '@cucumber/message-streams',
  'assertion-error-formatter',
  'cli-table3',
  'commander',
  'luxon',
  'mkdirp',
  'progress',
  'semver',
  'yaml',
])

/** That library parses and rewrites each pattern to learn what the flag `d` tells. It is left the patterns with a state. */
function nativeIndices(load: () => Exec): Exec {
  const twins = new WeakMap<RegExp, RegExp>()
  return (pattern, text) => {
    if (pattern.global || pattern.sticky) return load()(pattern, text)
    const twin = twins.get(pattern) ?? new RegExp(pattern, `${pattern.flags.replace('d', '')}d`)
    twins.set(pattern, twin)
    return twin.exec(text)
  }
}

/** Cucumber is compiled TypeScript, which reads each imported name at the place where it is used. */
function standIn(load: () => Exports): unknown {
  let loaded: Exports | undefined
  const get = (_: object, name: PropertyKey): unknown => {
    if (name === '__esModule') return true
    loaded ??= load()
    return name === 'default' && !loaded.__esModule ? loaded : loaded[name]
  }
  return new Proxy({}, { get })
}
