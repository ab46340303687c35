// Lets a suite's code be TypeScript, and import Trellis and Cucumber whether or not it has them installed.
import { existsSync } from 'node:fs'
import { dirname, join, normalize, sep } from 'node:path'
import { requireCucumber, standInForOtherCopies } from './one-copy'
import { PathAliases } from './path-aliases'
import { transpile } from './transpile'

type Compilable = NodeJS.Module & { _compile(code: string, file: string): unknown }

/** By `require.extensions`, as ts-node does. A loader for `.ts` that the suite has installed is left in place. */
export function prepareForSuiteCode(): void {
  if (prepared) return
  prepared = true
  const { extensions } = require
  const root = process.cwd()
  const compiled = new Map<string, string>()
  const own = new Map([
    ['trellis-bdd', join(ownFolder, 'index.js')],
    ['trellis-bdd/register', join(ownFolder, 'register.js')],
    ...['@cucumber/cucumber', '@cucumber/cucumber/api'].map((name) => [name, requireCucumber.resolve(name)] as const),
    // It has no CommonJS build, and what steps take from it is Cucumber's.
    ['@wdio/cucumber-framework', requireCucumber.resolve('@cucumber/cucumber')],
  ])
  const plain = extensions['.js']
  extensions['.js'] = (module, file) => plain(file.startsWith(ownFolder) ? module : redirected(module, file, own), file)
  for (const extension of ['.ts', '.cts']) {
    // Node 23.6 to 24.2 list a loader of their own, which only strips types.
    const theirs = /^loadC?TS$/.test(extensions[extension]?.name ?? '') ? undefined : extensions[extension]
    extensions[extension] = (module, file) => {
      if (theirs) return theirs(redirected(module, file, own), file)
      if (compiled.size === 0) mapStackTraces(compiled)
      const code = transpile(root, file)
      compiled.set(normalize(file), code)
      return (redirected(module, file, own) as Compilable)._compile(code, file)
    }
  }
  standInForOtherCopies(root)
}

const ownFolder = join(__dirname, '..', '..') + sep
const aliases = new PathAliases()
let prepared = false

/** Steps that were registered with another copy of Trellis or of Cucumber would never run. */
function redirected(module: NodeJS.Module, file: string, own: ReadonlyMap<string, string>): NodeJS.Module {
  const load = module.require.bind(module)
  module.require = (request: string): unknown => load(own.get(request) ?? sourceFor(request, file) ?? request)
  return module
}

function sourceFor(request: string, from: string): string | undefined {
  if (from.includes(`${sep}node_modules${sep}`)) return undefined
  if (request.startsWith('.')) return typeScriptFor(join(dirname(from), request))
  return aliases
    .candidates(request, from)
    .map((path) => typeScriptFor(path) ?? resolved(path))
    .find(Boolean)
}

/** In a project of ES modules, TypeScript wants login.ts to be imported as "./login.js". */
function typeScriptFor(path: string): string | undefined {
  const source = path.replace(/\.js$/, '.ts')
  return source !== path && !existsSync(path) && existsSync(source) ? source : undefined
}

function resolved(path: string): string | undefined {
  try {
    return require.resolve(path)
  } catch {
    return undefined
  }
}

/** With ts-node's own library, which ts-node would tell only of the files that were not in the cache. */
function mapStackTraces(compiled: ReadonlyMap<string, string>): void {
  const { install } = module.require('@cspotcode/source-map-support') as typeof import('@cspotcode/source-map-support')
  install({
    environment: 'node',
    redirectConflictingLibrary: true,
    handleUncaughtExceptions: false,
    retrieveFile: (file) => compiled.get(normalize(file)) ?? '',
  })
}
