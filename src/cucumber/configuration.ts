// Reads Cucumber's configuration, from cucumber.js and the command line.
import { existsSync } from 'node:fs'
import { join, resolve } from 'node:path'
import type { IConfiguration, IRunConfiguration } from '@cucumber/cucumber/api'
import { type Mistake, SuiteError } from '../core/mistake'
import { closest } from '../core/spelling'
import { asMistake } from './code/as-mistake'
import { internal } from './internals'

/** Cucumber's part of a command line. */
export interface CucumberOptions {
  readonly file?: string
  readonly profiles: readonly string[]
  readonly provided: Partial<IConfiguration>
}

export interface Configuration {
  readonly flat: IConfiguration
  readonly run: IRunConfiguration
  readonly lacksFunctions?: true
}

export async function readConfiguration(
  root: string,
  { file, profiles, provided }: CucumberOptions,
): Promise<Configuration> {
  // Cucumber can run in this order, and its configuration refuses the word.
  const reversed = String(provided.order) === 'reverse' && { order: provided.order as IConfiguration['order'] }
  try {
    const { useConfiguration, runConfiguration } = await internal('api/load_configuration').loadConfiguration(
      { file, profiles: [...profiles], provided: { ...provided, ...(reversed && { order: 'defined' }) } },
      { cwd: root },
    )
    const hasFile = file !== undefined || listsConfiguration(root)
    if (profiles.length > 0 && !hasFile) throw new Error(`Requested profile "${profiles[0]}" doesn't exist`)
    refuseMisspeltKeys(useConfiguration)
    const sources = { ...runConfiguration.sources, ...reversed }
    return { flat: { ...useConfiguration, ...reversed }, run: { ...runConfiguration, sources } }
  } catch (error) {
    const [, missing] = /^Requested profile "(.*)" doesn't exist/.exec((error as Error).message) ?? []
    if (missing === undefined) throw asMistake(error, root, "Correct Cucumber's configuration or the command line.")
    throw new SuiteError({
      cause: `cucumber.js has no profile "${missing}".`,
      remedy: `--profile names a tier of cucumber.js. For a file in profiles/, write --on ${missing}.`,
    })
  }
}

/** Whether the user has given one of Cucumber's formatters the standard output. */
export function formatsToStdout({ flat, run }: Configuration): boolean {
  return (
    flat.format.length > Object.keys(run.formats.files).length &&
    (run.formats.stdout !== 'progress' || flat.format.some((format) => String(format) === 'progress'))
  )
}

/** Whether any of Cucumber's formatters or plugins wants the messages. It then keeps them all, screenshots too. */
export function hasListeners(configuration: Configuration): boolean {
  const { formats, plugins } = configuration.run
  const named = [...Object.keys(formats.files), ...(plugins?.specifiers ?? [])]
  return named.length > 0 || Boolean(formats.publish) || formatsToStdout(configuration)
}

/** A copy that can be sent to another process. Options that hold functions cannot, and are read again there. */
export function sendable({ flat, run }: Configuration): Configuration {
  try {
    return structuredClone({ flat, run })
  } catch {
    return { ...(JSON.parse(JSON.stringify({ flat, run })) as Configuration), lacksFunctions: true }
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
