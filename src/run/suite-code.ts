// Loads cucumber.js and the suite's code, and says where it went wrong if that fails.
import { existsSync, readFileSync } from 'node:fs'
import { join, relative, resolve, sep } from 'node:path'
import { fileURLToPath } from 'node:url'
import { stripVTControlCharacters } from 'node:util'
import {
  type IConfiguration,
  type IRunConfiguration,
  type ISupportCodeLibrary,
  loadConfiguration,
  loadSupport,
} from '@cucumber/cucumber/api'
import { listFiles } from '../suite/files'
import { type Mistake, SuiteError } from '../core/mistake'
import type { Position } from '../suite/model'
import { closest } from '../core/spelling'
import { compileTypeScript, resolveToThisCopy } from './compiler'

/** Cucumber's part of a command line. */
export interface CucumberOptions {
  readonly file?: string
  readonly profiles: readonly string[]
  readonly provided: Partial<IConfiguration>
}

export interface Configuration {
  readonly flat: IConfiguration
  readonly run: IRunConfiguration
}

export async function readConfiguration(
  root: string,
  { file, profiles, provided }: CucumberOptions,
): Promise<Configuration> {
  resolveToThisCopy()
  try {
    const { useConfiguration, runConfiguration } = await loadConfiguration(
      { file, profiles: [...profiles], provided },
      { cwd: root },
    )
    const hasFile = file !== undefined || listsConfiguration(root)
    if (profiles.length > 0 && !hasFile) throw new Error(`Requested profile "${profiles[0]}" doesn't exist`)
    refuseMisspeltKeys(useConfiguration)
    return { flat: useConfiguration, run: runConfiguration }
  } catch (error) {
    const [, missing] = /^Requested profile "(.*)" doesn't exist/.exec((error as Error).message) ?? []
    if (missing === undefined) throw asMistake(error, root, "Correct Cucumber's configuration or the command line.")
    throw new SuiteError({
      cause: `cucumber.js has no profile "${missing}".`,
      remedy: `--profile names a tier of cucumber.js. For a file in profiles/, write --on ${missing}.`,
    })
  }
}

export async function loadCode(
  root: string,
  { run: { sources, support } }: Configuration,
): Promise<ISupportCodeLibrary> {
  compileTypeScript()
  const { requireModules = [], requirePaths = [], importPaths = [], loaders } = support
  const configured = requirePaths.length + importPaths.length > 0
  // Cucumber reads these as patterns, where a backslash is no escape.
  const find = (...extensions: string[]): string[] =>
    configured
      ? []
      : ['step-definitions', 'features']
          .flatMap((folder) => listFiles(root, folder, extensions))
          .filter((file) => !file.endsWith('.d.ts'))
          .map((file) => file.replace(/[*?[\]()!+@]/g, '[$&]').replaceAll('[!]', '!'))
  const register = join(__dirname, '..', 'register.js')
  const coordinates = {
    requireModules: [register, ...requireModules],
    requirePaths: [...requirePaths, ...find('.ts', '.cjs')],
    importPaths: [...importPaths, ...find('.js', '.mjs')],
    loaders,
  }
  try {
    // With no feature paths, Cucumber finds no code by itself.
    return await loadSupport(
      { sources: { ...sources, paths: [register.replace(/\.js$/, '.none')] }, support: coordinates },
      { cwd: root },
    )
  } catch (error) {
    throw asMistake(error, root, "Correct the suite's code: it fails as soon as it is loaded.")
  }
}

/** Cucumber takes each path for a pattern, which may match nothing. A configuration may name a file that is optional. */
export function missingCode(root: string, { flat }: Configuration, { provided }: CucumberOptions): Mistake[] {
  return (['require', 'import'] as const).flatMap((key) =>
    flat[key]
      .filter((path) => !/[*?{[(]/.test(path) && !existsSync(resolve(root, path.replaceAll('\\', '/'))))
      .map((path) => ({
        cause: `There is no file or folder "${path}" to ${key}.`,
        ...(provided[key]?.includes(path)
          ? { remedy: `Correct the path after --${key}.` }
          : { remedy: `Correct "${key}" in Cucumber's configuration.`, warning: true }),
      })),
  )
}

/** Cucumber ignores a key that it does not know, so `tag: '@smoke'` would run everything. */
function refuseMisspeltKeys(configuration: IConfiguration): void {
  for (const key of Object.keys(configuration)) {
    const guess = cucumberKeys.includes(key) ? undefined : closest(key, cucumberKeys)
    if (guess)
      throw new SuiteError({
        cause: `Cucumber's configuration has no key "${key}".`,
        remedy: `Did you mean "${guess}"?`,
      })
  }
}

/** Those that decide what runs. */
const cucumberKeys = ['tags', 'name', 'paths', 'require', 'requireModule', 'import', 'retry', 'dryRun', 'strict']

function listsConfiguration(root: string): boolean {
  return ['js', 'cjs', 'mjs', 'json', 'yaml', 'yml', 'ts', 'mts', 'cts'].some((ending) =>
    existsSync(join(root, `cucumber.${ending}`)),
  )
}

export function asMistake(thrown: unknown, root: string, remedy: string): SuiteError {
  if (thrown instanceof SuiteError) return thrown
  const error = thrown instanceof Error && thrown.cause instanceof Error ? thrown.cause : thrown
  const message = stripVTControlCharacters(error instanceof Error ? error.message : String(error))
  const [, file, line, column, diagnostic] =
    /^(.+?)(?:\(|:)(\d+)[,:](\d+)\)?:? (?:- )?error TS\d+: (.*)/m.exec(message) ?? []
  if (file) return new SuiteError({ at: positionOf(root, file, line, column), cause: `${diagnostic}`, remedy })
  const frames = [
    ...(error instanceof Error ? (error.stack ?? '') : '').matchAll(
      /((?:file:\/\/)?(?:[A-Za-z]:)?[\\/][^\n():]+):(\d+)(?::(\d+))?/g,
    ),
  ]
  const places = frames.map(([, path = '', ...place]) =>
    positionOf(root, path.startsWith('file:') ? fileURLToPath(path) : path, ...place),
  )
  const at = places.find(
    (place) =>
      place && !/node_modules|^\.\./.test(place.file) && !resolve(root, place.file).startsWith(join(__dirname, '..')),
  )
  return new SuiteError({ at, cause: message.replace(/\nRequire stack:.*/s, '').trim(), remedy })
}

function positionOf(root: string, path: string, line = '1', column = '1'): Position | undefined {
  try {
    const text = readFileSync(resolve(root, path), 'utf8').split(/\r\n?|\n/)[Number(line) - 1] ?? ''
    return {
      file: relative(root, resolve(root, path)).replaceAll(sep, '/'),
      line: Number(line),
      column: Number(column),
      text,
    }
  } catch {
    return undefined
  }
}
