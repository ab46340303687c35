// Turns the `specs`, `suites` and `cucumberOpts` of a wdio.conf.js into the text of a cucumber.js.
import { dirname, relative, resolve, sep } from 'node:path'
import { fileURLToPath } from 'node:url'
import { glob } from 'glob'
import type { WdioConfig } from '../../../cucumber/webdriverio/config'
import { manifestIn } from '../manifests'

/** Adds to `notes` what it has to leave out. */
export async function cucumberConfig(config: WdioConfig, root: string, file: string, notes: string[]): Promise<string> {
  const options = (config.cucumberOpts ?? {}) as Readonly<Record<string, unknown>>
  const fromRoot = (paths: unknown, base: string): string[] =>
    textsOf(paths).map((path) =>
      relative(root, path.startsWith('file:') ? fileURLToPath(path) : resolve(base, path)).replaceAll(sep, '/'),
    )
  // Specs start from the config's folder, and code from the working folder.
  const folder = dirname(resolve(root, file))
  const ignore = fromRoot(config.exclude, folder)
  if (ignore.length > 0) notes.push('exclude: "paths" lists the other feature files one by one, so add new ones there')
  const features = async (specs: unknown): Promise<string[]> =>
    ignore.length > 0
      ? (await glob(fromRoot(specs, folder), { cwd: root, ignore, posix: true })).sort()
      : fromRoot(specs, folder)

  const code = fromRoot(options.require, root)
  const isModule = manifestIn(root)?.type === 'module' || code.some((path) => path.endsWith('.mjs'))
  const shared = withoutDefaults({
    requireModule: textsOf(options.requireModule).filter((name) => !/^(ts-node|tsx|tsconfig-paths)\b/.test(name)),
    require: isModule ? [] : code,
    import: [...(isModule ? code : []), ...fromRoot(options.import, root)],
    tags: options.tags || options.tagExpression,
    name: [options.name ?? options.names ?? []].flat().map((name) => (name instanceof RegExp ? name.source : name)),
    ...Object.fromEntries(sameInCucumber.map((key) => [key, options[key]])),
  })
  for (const key of Object.keys(withoutDefaults(options)))
    if (!sameInCucumber.includes(key) && !carried.test(key)) notes.push(`cucumberOpts.${key}`)
  if ([options.requireModule ?? []].flat().some((entry) => typeof entry !== 'string'))
    notes.push('cucumberOpts.requireModule: the entries that are functions or have options')

  const tiers: Record<string, object> = {}
  for (const [name, specs] of Object.entries({ ...(config.suites as object | undefined), default: config.specs }))
    tiers[name] = { paths: await features(specs), ...shared }
  const text = JSON.stringify({ default: tiers.default, ...tiers }, null, 2)
  return `// Cucumber's own config. Its profiles are the suite's tiers: npx trellis run --profile NAME\nmodule.exports = ${text}\n`
}

const sameInCucumber = [
  ...['backtrace', 'dryRun', 'failFast', 'format', 'formatOptions', 'language', 'order', 'retry', 'retryTagFilter'],
  'worldParameters',
]

/** By other means, or because Trellis always does so. */
const carried = /^(require|requireModule|import|tags|tagExpression|names?|timeout|strict|snippets|source|failAmbig.*)$/

function textsOf(value: unknown): string[] {
  return [value].flat(2).filter((each) => typeof each === 'string')
}

function withoutDefaults(options: Readonly<Record<string, unknown>>): Record<string, unknown> {
  const isSet = (value: unknown): boolean =>
    Boolean(value) && value !== 'defined' && (typeof value !== 'object' || Object.keys(value as object).length > 0)
  return Object.fromEntries(Object.entries(options).filter(([, value]) => isSet(value)))
}
