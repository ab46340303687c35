// Follows `paths` and `baseUrl` of the tsconfig.json that is nearest to a file.
import { isBuiltin } from 'node:module'
import { dirname, isAbsolute } from 'node:path'

export class PathAliases {
  private readonly byFolder = new Map<string, Matcher | undefined>()

  /** The paths that `request` may mean in `file`, in the order in which to try them. */
  candidates(request: string, file: string): string[] {
    if (request.startsWith('.') || isAbsolute(request) || isBuiltin(request)) return []
    const folder = dirname(file)
    if (!this.byFolder.has(folder)) this.byFolder.set(folder, matcherFor(folder))
    return this.byFolder.get(folder)?.(request) ?? []
  }
}

type Matcher = (request: string) => string[]

function matcherFor(folder: string): Matcher | undefined {
  const { getTsconfig, createPathsMatcher } = module.require('get-tsconfig') as typeof import('get-tsconfig')
  try {
    const tsconfig = getTsconfig(folder)
    return (tsconfig && createPathsMatcher(tsconfig)) ?? undefined
  } catch {
    // It may be the app's, and extend a package that the tests do not install.
    return undefined
  }
}
