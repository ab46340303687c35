// Keeps node_modules as package-lock.json describes it.
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { exitCodeOf, SetUpError } from './child.mjs'
import { readIfPresent, root } from './project.mjs'

/** @typedef {{ version?: string, optional?: boolean, extraneous?: boolean }} LockedPackage */

/** The variable that tells the `prepare` script who started npm. */
export const insideSetUp = 'TRELLIS_SETTING_UP'

/** @type {import('./set-up.mjs').Task} */
export const packages = {
  title: 'Installing the npm packages',
  isNeeded() {
    // npm writes this record last, so an install that was cut short has none.
    const installed = packagesIn('node_modules/.package-lock.json')
    if (!installed) return true
    return Object.entries(packagesIn('package-lock.json') ?? {})
      .filter(([path, { optional, extraneous }]) => path !== '' && !optional && !extraneous)
      .some(([path, { version }]) => installed[path]?.version !== version || !existsSync(join(root, path)))
  },
  async run() {
    // `npm ci` empties node_modules first, which would break any run that is using it.
    const command = existsSync(join(root, 'node_modules')) ? 'install' : 'ci'
    const flags = [
      '--include=dev',
      '--include=optional',
      '--omit-lockfile-registry-resolved',
      // A lock file that `npm install` has rewritten lacks packages that Appium's drivers bundle, and `npm ci` rejects it.
      '--no-save',
      '--no-audit',
      '--no-fund',
    ]
    if ((await npm([command, ...flags, '--loglevel=error'])) !== 0) {
      throw new SetUpError(`"npm ${command}" failed. Its reasons are above.`)
    }
  },
}

/** The settings that say how to reach a registry, and where npm's own files are. */
const connectionSetting =
  /^npm_config_(registry|.*:.*|_auth.*|(https?[_-]|no)?proxy|ca|cafile|cert|key|strict[_-]ssl|fetch[_-].*|maxsockets|(prefer[_-])?offline|cache|userconfig|globalconfig|nodedir)$/i

/**
 * npm turns the flags before "--" into variables. `npm run bdd --dry-run` would otherwise make the install a dry run.
 * @param {NodeJS.ProcessEnv} env
 */
function withoutSwallowedFlags(env) {
  const isKept = (/** @type {string} */ name) => !/^npm_config_/i.test(name) || connectionSetting.test(name)
  return Object.fromEntries(Object.entries(env).filter(([name]) => isKept(name)))
}

/** @param {string[]} args */
function npm(args) {
  const env = { ...withoutSwallowedFlags(process.env), [insideSetUp]: '1' }
  const script = process.env.npm_execpath
  if (script?.endsWith('npm-cli.js')) return exitCodeOf(process.execPath, [script, ...args], { env })
  // On Windows npm is a batch file, which only a shell can start.
  if (process.platform === 'win32') return exitCodeOf(`npm ${args.join(' ')}`, [], { env, shell: true })
  return exitCodeOf('npm', args, { env })
}

/**
 * @param {string} lockFile
 * @returns {Record<string, LockedPackage> | undefined}
 */
function packagesIn(lockFile) {
  const text = readIfPresent(lockFile)
  try {
    return text === undefined ? undefined : JSON.parse(text).packages
  } catch {
    throw new SetUpError(`${lockFile} is not valid JSON. Run "npm install" to mend it.`)
  }
}
