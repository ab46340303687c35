// Loads a wdio.conf.js, and says which of its parts Trellis runs.
import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { SuiteError } from '../../core/mistake'
import { asMistake } from '../code/as-mistake'
import { importFile } from '../code/import-file'
import { prepareForSuiteCode } from '../code/require-hooks'

export type WdioConfig = Readonly<Record<string, unknown>>

export const supportedHooks = [
  ...['onPrepare', 'onComplete', 'before', 'after', 'beforeFeature', 'afterFeature'],
  ...['beforeScenario', 'afterScenario', 'beforeStep', 'afterStep', 'beforeCommand', 'afterCommand'],
] as const

export async function loadWdioConfig(root: string, file: string): Promise<WdioConfig> {
  const path = resolve(root, file)
  const remedy = 'Name the file that you give to "wdio run".'
  if (!existsSync(path)) throw new SuiteError({ cause: `There is no WebdriverIO config at ${file}.`, remedy })
  prepareForSuiteCode()
  const loaded = (await importFile(path).catch((error: unknown) => {
    throw asMistake(error, root, `Install the project's packages, or correct ${file}: it fails as it is loaded.`)
  })) as { config?: unknown; default?: { config?: unknown } }
  const config = loaded.config ?? loaded.default?.config
  if (typeof config === 'object' && config) return config as WdioConfig
  throw new SuiteError({ cause: `${file} exports no "config".`, remedy })
}

/** An entry is a name or a class, alone or in a list with its options. */
export function servicesOf({ services }: WdioConfig): { name: string; options: unknown }[] {
  return (Array.isArray(services) ? (services as unknown[]) : []).map((entry) => {
    const [service, options = {}] = Array.isArray(entry) ? (entry as unknown[]) : [entry]
    const name = typeof service === 'function' ? service.name : typeof service === 'string' ? service : 'of your own'
    return { name: name.replace(/^(@wdio\/|wdio-)(.*)-service$/, '$2'), options }
  })
}

/** A hook is a function, or a list of them. */
export function hooksOf(config: WdioConfig, name: string): ((...values: unknown[]) => unknown)[] {
  return [config[name]].flat().filter((hook): hook is () => unknown => typeof hook === 'function')
}
