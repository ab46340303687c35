// Loads a suite's code into this process, and describes it for the others.
import { existsSync } from 'node:fs'
import { register } from 'node:module'
import { join, relative, resolve, sep } from 'node:path'
import { pathToFileURL } from 'node:url'
import type { StepDefinition, UnknownParameterType } from '../steps/definitions'
import { listFiles } from '../suite/files'
import { asMistake } from './code/as-mistake'
import { importFile } from './code/import-file'
import { prepareForSuiteCode } from './code/require-hooks'
import { warmCompiler } from './code/transpile'
import { type Configuration, type CucumberOptions, readConfiguration } from './configuration'
import { internal, type Library } from './internals'
import { isSuites, scenarioHooks } from './library'
import type { OwnSupport } from './own-support'
import { leavePlainCucumber } from './plain'

/** All that planning and checking need to know of a suite's code. It can be sent to another process. */
export interface SuiteCode {
  readonly configuration: Configuration
  readonly steps: readonly StepDefinition[]
  readonly unknownTypes: readonly UnknownParameterType[]
  /** The suite's own hooks around scenarios and steps. */
  readonly hooks: readonly Pick<StepDefinition, 'uri' | 'line'>[]
  /** Those that Cucumber was given to load, from the suite's folder. */
  readonly files: readonly string[]
}

/** A process does this once, since code cannot be unloaded. Without a configuration it reads one. */
export async function loadSuiteCode(
  root: string,
  given: CucumberOptions | Configuration,
  ownSupport: OwnSupport,
): Promise<{ library: Library; code: SuiteCode }> {
  leavePlainCucumber()
  prepareForSuiteCode()
  const configuration = 'flat' in given ? given : await readConfiguration(root, given)
  try {
    const { library, files } = await load(root, configuration, ownSupport)
    const { own, unknownTypes } = ownSupport.definitions
    const steps = own.map(({ code: _code, argumentsIn: _argumentsIn, valuesBelow: _valuesBelow, ...step }) => step)
    const hooks = scenarioHooks
      .flatMap((kind) => library[kind].map(({ uri, line }) => ({ uri, line })))
      .filter(isSuites)
    return { library, code: { configuration, steps, unknownTypes, hooks, files } }
  } catch (error) {
    throw asMistake(error, root, "Correct the suite's code: it fails as soon as it is loaded.")
  }
}

/** For a process that has time now, and will have none when its suite's code comes. */
export function preloadCucumber(): void {
  leavePlainCucumber()
  prepareForSuiteCode()
  module.require(join(__dirname, '..', 'index.js'))
  warmCompiler()
}

async function load(
  root: string,
  configuration: Configuration,
  ownSupport: OwnSupport,
): Promise<{ library: Library; files: string[] }> {
  const { requireModules = [], loaders = [] } = configuration.run.support
  const { requirePaths, importPaths } = await pathsOf(root, configuration)
  const builder = internal('support_code_library_builder/index').default
  let lastId = 0
  // Counted, so that a definition has the same id in each worker.
  builder.reset(root, () => `code-${++lastId}`, { requireModules, requirePaths, importPaths, loaders })
  ownSupport.define(builder)
  const webdriverio = await wdioConfigOf(root)
  if (webdriverio) await (await import('./webdriverio/hooks.js')).joinWebdriverIO(root, webdriverio, builder)
  for (const path of [...requireModules, ...requirePaths]) internal('try_require').default(path)
  for (const loader of loaders) register(loader, pathToFileURL('./'))
  for (const path of importPaths) await (loaders.length > 0 ? import(pathToFileURL(path).href) : importFile(path))
  const files = [...requirePaths, ...importPaths].map((path) => relative(root, path).replaceAll(sep, '/'))
  return { library: ownSupport.adapt(builder.finalize(), builder), files }
}

/** A worker has no other use for the reader of settings, so a suite with none does not load it. */
async function wdioConfigOf(root: string): Promise<string | undefined> {
  if (!existsSync(join(root, 'trellis.yaml'))) return undefined
  return (await import('../suite/settings/read.js')).readSettings(root).webdriverio
}

async function pathsOf(
  root: string,
  { run: { sources, support } }: Configuration,
): Promise<{ requirePaths: string[]; importPaths: string[] }> {
  const { requirePaths = [], importPaths = [] } = support
  if (requirePaths.length + importPaths.length > 0) {
    const { logger } = internal('environment/index').makeEnvironment({ cwd: root })
    // With a feature path that matches nothing, Cucumber looks only for the code.
    const noFeatures = { ...sources, paths: [`${__filename}.none`] }
    return internal('paths/paths').resolvePaths(logger, root, noFeatures, { requirePaths, importPaths })
  }
  const find = (...extensions: string[]): string[] =>
    ['step-definitions', 'features']
      .flatMap((folder) => listFiles(root, folder, extensions))
      .filter((file) => !file.endsWith('.d.ts'))
      .map((file) => resolve(root, file))
  return { requirePaths: find('.ts', '.cjs'), importPaths: find('.js', '.mjs') }
}
