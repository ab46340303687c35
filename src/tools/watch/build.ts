// Makes sure that a copy of a build is whole, and reads what it is.
import { createHash } from 'node:crypto'
import { createReadStream, renameSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { pipeline } from 'node:stream/promises'
import { readAndroidApp } from '../app-file/android'
import type { AppFile } from '../app-file/app-file'
import { readIosApp } from '../app-file/ios'
import { verifyZip } from '../../system/zip'
import { SuiteError } from '../../core/mistake'

/** A build is known by its bytes, since many carry the same version. */
export interface Identity extends AppFile {
  readonly sha256: string
  readonly platform: 'android' | 'ios'
  readonly activity?: string
}

/** Gives the reason if it is no whole app. Otherwise the copy is renamed, as Appium goes by a file's ending. */
export async function examine(draft: string): Promise<{ identity: Identity; copy: string } | string> {
  try {
    const names = await verifyZip(draft)
    const platform = names.includes('AndroidManifest.xml') ? 'android' : 'ios'
    if (platform === 'ios' && !names.some((name) => name.endsWith('.app/Info.plist'))) return 'it holds no app'
    const ending = platform === 'android' ? 'apk' : names.some((name) => name.startsWith('Payload/')) ? 'ipa' : 'zip'
    const hash = createHash('sha256')
    await pipeline(createReadStream(draft), hash)
    const sha256 = hash.digest('hex')
    const copy = join(dirname(draft), `${sha256.slice(0, 12)}.${ending}`)
    renameSync(draft, copy)
    const app: AppFile & { activity?: string } = await (platform === 'android' ? readAndroidApp : readIosApp)(copy)
    const { id, version, build, activity } = app
    return { identity: { sha256, platform, id, version, build, activity }, copy }
  } catch (error) {
    if (error instanceof SuiteError) return error.message.replace(/^.*? (cannot be read .*)\.\n[^]*/, 'it $1')
    const { message, syscall } = error as NodeJS.ErrnoException
    if (syscall) throw error
    return /central directory/i.test(message) ? 'it is cut short, or is no app' : message
  }
}
