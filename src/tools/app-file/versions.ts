// Reads the version of each profile's app from its file, for the reports.
import { resolve } from 'node:path'
import type { Profile } from '../../suite/model'
import type { AppFile } from './app-file'

/** By profile, such as `2.1.0 (45)`. An app that is no file on this machine, or cannot be read, is left out. */
export async function appVersionsOf(root: string, profiles: readonly Profile[]): Promise<Record<string, string>> {
  const versions: Record<string, string> = {}
  for (const profile of profiles) {
    const { version, build } = (await appOf(root, profile).catch(() => undefined)) ?? {}
    const words = version && build ? `${version} (${build})` : (version ?? build)
    if (words) versions[profile.name] = words
  }
  return versions
}

async function appOf(root: string, { platform, capabilities }: Profile): Promise<AppFile | undefined> {
  const app = capabilities.app ?? capabilities['appium:app']
  if (typeof app !== 'string' || app.includes('://')) return undefined
  if (platform === 'android') return (await import('./android.js')).readAndroidApp(resolve(root, app))
  return platform === 'ios' ? (await import('./ios.js')).readIosApp(resolve(root, app)) : undefined
}
