// Chooses a driver that fits the browser: an installed one, or else one from the cache or from its maker.
import { existsSync } from 'node:fs'
import { homedir } from 'node:os'
import { basename, dirname, join, resolve } from 'node:path'
import { EnvironmentError } from '../../../core/failure'
import type { Profile } from '../../../suite/model'
import { ask, versionIn } from '../../../system/ask-program'
import { variableIn } from '../../../system/environment'
import { asRecord, w3cCapabilities } from '../../../webdriver/capabilities'
import { type DriverRelease, driverRelease } from './driver-releases'
import { familyOf } from './family'
import { askBrowser, browsers, installedBrowser, installedDriver } from './installed'

export interface CachedDriver {
  /** It may not be there yet. */
  readonly program: string
  readonly release: DriverRelease
  readonly browser: string
  /** One of another version. */
  readonly installed?: string
}

/** Undefined if the installed driver fits, or if there is no way to tell which would. */
export async function cachedDriverFor(profile: Profile, root: string): Promise<CachedDriver | undefined> {
  const capabilities = w3cCapabilities(profile.capabilities)
  const family = familyOf(capabilities)
  if (family !== 'chrome' && family !== 'edge' && family !== 'firefox') return undefined
  const around = { root, env: { ...process.env, ...profile.env } }
  const { options, driver } = browsers[family]
  const { binary, debuggerAddress } = asRecord(capabilities[options])
  const browser = typeof binary === 'string' ? resolve(root, binary) : installedBrowser(family, around.env)
  const installed = installedDriver(family, around)
  if (!browser || !existsSync(browser)) return undefined
  if (installed && (family === 'firefox' || debuggerAddress || arePackagedTogether(browser, installed)))
    return undefined

  const answers = await Promise.all([
    askBrowser(browser, around),
    installed ? ask([installed, '--version'], around) : undefined,
  ])
  const [version = '', driverVersion = ''] = answers.map((answer) => versionIn(answer?.stdout ?? ''))
  if (family !== 'firefox' && (!version || parseInt(version) === parseInt(driverVersion))) return undefined
  const release = driverRelease(family, version, around.env)
  if (!release) return undefined
  const folder = [driver, family === 'firefox' ? release.version : parseInt(version), release.system].join('-')
  const program = join(cacheFolder(around.env), folder, process.platform === 'win32' ? `${driver}.exe` : driver)
  return { program, release, browser, installed }
}

export async function fittingDriver(
  profile: Profile,
  root: string,
  tell: (news: string) => void,
): Promise<string | undefined> {
  const cached = await cachedDriverFor(profile, root)
  if (!cached || existsSync(cached.program)) return cached?.program
  const { program, release, browser, installed } = cached
  try {
    await (await import('./driver-download.js')).downloadDriver(release, program, tell)
    return program
  } catch (error) {
    const address = release.archive(release.version)
    const source = URL.canParse(address) ? new URL(address).host : release.mirror
    const reason = (await import('../../../system/http.js')).reasonOf(error)
    const cause = `The ${basename(program)} for ${browser} could not be downloaded from ${source}: ${reason}.`
    if (installed) return void tell(`${cause} Trying ${installed}, which is for another version.`)
    throw new EnvironmentError(
      `${cause}\nGo online, or name a proxy in HTTPS_PROXY or a mirror in ${release.mirror}. Or put that driver on the PATH.`,
    )
  }
}

/** A Linux keeps its Chromium and that driver in step, and to ask both would slow every run. */
function arePackagedTogether(browser: string, driver: string): boolean {
  return basename(browser).startsWith('chromium') && dirname(browser) === dirname(driver)
}

/** The last name is the version of its layout. */
function cacheFolder(env: NodeJS.ProcessEnv): string {
  const usual = process.platform === 'darwin' ? 'Library/Caches' : '.cache'
  const named = variableIn(env, process.platform === 'win32' ? 'LOCALAPPDATA' : 'XDG_CACHE_HOME')
  return join(named || join(homedir(), usual), 'trellis', 'drivers', 'v1')
}
