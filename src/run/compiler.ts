// Lets a suite's code be TypeScript, and import Trellis and Cucumber whether or not it has them installed.
import { existsSync } from 'node:fs'
import Module from 'node:module'
import { dirname, join, normalize } from 'node:path'
import { runningCucumber, standInForOtherCopy } from './cucumber-copy'
import { transpile } from './transpile'

type Loader = (module: NodeJS.Module, file: string) => unknown
type Compilable = NodeJS.Module & { _compile(code: string, file: string): unknown }
type Resolve = (request: string, ...rest: unknown[]) => string

const internals = Module as unknown as { _extensions: Record<string, Loader | undefined>; _resolveFilename: Resolve }

const compiled = new Map<string, string>()
let redirected = false

export function compileTypeScript(): void {
  const root = process.cwd()
  const loader: Loader = (module, file) => {
    if (compiled.size === 0) mapStackTraces()
    const code = transpile(root, file)
    compiled.set(normalize(file), code)
    return (module as Compilable)._compile(code, file)
  }
  for (const extension of ['.ts', '.cts']) internals._extensions[extension] ??= loader
}

/** Steps that were registered with another copy of either package would never run. */
export function resolveToThisCopy(): void {
  if (redirected) return
  redirected = true
  const own = new Map([
    ['trellis-bdd', join(__dirname, '..', 'index.js')],
    ['trellis-bdd/register', join(__dirname, '..', 'register.js')],
    ...runningCucumber(),
  ])
  const resolve = internals._resolveFilename
  internals._resolveFilename = function (request, ...rest) {
    try {
      return own.get(request) ?? resolve.call(this, request, ...rest)
    } catch (error) {
      // In a project of ES modules, TypeScript wants login.ts to be imported as "./login.js".
      const from = (rest[0] as Partial<NodeJS.Module> | undefined)?.filename
      const source = from && /^\..*\.js$/.test(request) && join(dirname(from), request.replace(/js$/, 'ts'))
      if (source && existsSync(source)) return source
      throw error
    }
  }
  standInForOtherCopy(process.cwd())
}

/** With ts-node's own library, which ts-node would tell only of the files that were not in the cache. */
function mapStackTraces(): void {
  const { install } = module.require('@cspotcode/source-map-support') as typeof import('@cspotcode/source-map-support')
  install({
    environment: 'node',
    redirectConflictingLibrary: true,
    retrieveFile: (file) => compiled.get(normalize(file)) ?? '',
  })
}
