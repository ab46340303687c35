// Reads an iOS app's identity from the Info.plist of an .app folder, an .ipa or a zipped .app, with no Xcode.
import { existsSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { type AppFile, reading, textOf } from './app-file'
import { readFromZip } from '../../system/zip'
import { bundled } from '../../system/bundled'

export interface IosApp extends AppFile {
  /** The name under its icon, in the language that it was written in. */
  readonly title?: string
  /** A build runs on simulators or on real devices, never on both. */
  readonly forSimulator: boolean
}

export function readIosApp(path: string): Promise<IosApp> {
  return reading(path, 'an iOS app', 'Name an .ipa file, an .app folder, or a .zip of one.', async () => {
    const bytes = await infoPlist(path)
    if (!bytes) throw new Error('it holds no app with an Info.plist')
    const { parse, parseBinary } = bundled('plist')
    const parsed = bytes.toString('latin1', 0, 6) === 'bplist' ? parseBinary(bytes) : parse(bytes.toString())
    const info = Object(parsed) as Record<string, unknown>
    const id = textOf(info.CFBundleIdentifier)
    if (!id || !/^[\w.-]+$/.test(id)) throw new Error('its Info.plist names no bundle id')
    const builtFor = String(info.CFBundleSupportedPlatforms ?? info.DTPlatformName ?? '')
    return {
      id,
      title: textOf(info.CFBundleDisplayName) || textOf(info.CFBundleName),
      version: textOf(info.CFBundleShortVersionString),
      build: textOf(info.CFBundleVersion),
      forSimulator: builtFor ? /simulator/i.test(builtFor) : !/\.ipa$/i.test(path),
    }
  })
}

async function infoPlist(path: string): Promise<Buffer | undefined> {
  if (!statSync(path).isDirectory()) return readFromZip(path, isOwnPlist)
  const file = join(path, 'Info.plist')
  return existsSync(file) ? readFileSync(file) : undefined
}

/** A watch app or an App Clip lies inside the app, and has an Info.plist of its own. */
function isOwnPlist(name: string): boolean {
  return name.endsWith('.app/Info.plist') && name.split('.app/').length === 2 && !name.startsWith('__MACOSX/')
}
