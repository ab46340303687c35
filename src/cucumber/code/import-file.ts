// Imports one of the suite's files, which may be TypeScript.
import { pathToFileURL } from 'node:url'
import { TopLevelAwait } from './module-syntax'

/** TypeScript goes through `require` as the page classes do, so that a module which both use is loaded once. */
export async function importFile(path: string): Promise<unknown> {
  try {
    if (/\.c?ts$/.test(path)) return module.require(path) as unknown
  } catch (error) {
    if (!(error instanceof TopLevelAwait && readsTypeScript())) throw error
  }
  return import(pathToFileURL(path).href)
}

/** Node itself does from 22.18 on, and so does a loader such as tsx. */
function readsTypeScript(): boolean {
  const options = [...process.execArgv, process.env.NODE_OPTIONS].join(' ')
  return Boolean((process.features as { typescript?: unknown }).typescript) || /--(import|loader)\b/.test(options)
}
