// Lets a suite's code be TypeScript, and import Trellis and Cucumber whether or not it has them installed.
import { existsSync } from 'node:fs'
import Module from 'node:module'
import { dirname, join } from 'node:path'

type Loader = (module: NodeJS.Module, file: string) => unknown
type Resolve = (request: string, ...rest: unknown[]) => string

const internals = Module as unknown as { _extensions: Record<string, Loader | undefined>; _resolveFilename: Resolve }

let redirected = false

/** The compiler takes most of a second to load, so it is loaded for the first file that needs it, and not before. */
export function compileTypeScript(): void {
  if (internals._extensions['.ts']) return
  internals._extensions['.ts'] = (module, file) => {
    Reflect.deleteProperty(internals._extensions, '.ts')
    const { register } = Module.createRequire(__filename)('ts-node') as typeof import('ts-node')
    register({
      transpileOnly: true,
      skipProject: true,
      compiler: require.resolve('typescript'),
      // Also in a project of ES modules.
      moduleTypes: { '/**/*': 'cjs' },
      compilerOptions: {
        module: 'commonjs',
        moduleResolution: 'node',
        target: 'es2022',
        esModuleInterop: true,
        experimentalDecorators: true,
      },
    })
    return internals._extensions['.ts']?.(module, file)
  }
}

/** Steps that were registered with another copy of either package would never run. */
export function resolveToThisCopy(): void {
  if (redirected) return
  redirected = true
  const own = new Map([
    ['trellis-bdd', join(__dirname, '..', 'index.js')],
    ['trellis-bdd/register', join(__dirname, '..', 'register.js')],
    ['@cucumber/cucumber', require.resolve('@cucumber/cucumber')],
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
}
