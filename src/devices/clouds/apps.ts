// Puts an app at a cloud once for each content. The cloud itself is asked what it has, so nothing is stored here.
import { createHash } from 'node:crypto'
import { createReadStream, statSync } from 'node:fs'
import { basename, resolve } from 'node:path'
import { pipeline } from 'node:stream/promises'
import { cloudFacts } from '../../suite/profiles/clouds'
import type { Opening } from '../session'
import { NoSecondTry } from '../../webdriver/server'
import { type Api, type AppFile, CredentialsRefused } from './api'
import type { Order, Provider } from './provider'

/** Undefined if the profile names no app, or one that the cloud can get by itself. */
export async function appFileOf({ requested }: Order, { root, profile }: Opening): Promise<AppFile | undefined> {
  const app = requested['appium:app']
  if (typeof app !== 'string' || /^[a-z][a-z\d+.-]+:/i.test(app)) return undefined
  const path = resolve(root, app)
  const found = statSync(path, { throwIfNoEntry: false })
  const where = `"app:" in ${(profile.at.capabilities ?? profile.at.platform).file}`
  // Any other word is a name that the app was given at the cloud.
  if (!found?.isFile() && !/\.(apks?|aab|app|ipa|zip)$/i.test(path)) return undefined
  if (!found) throw new NoSecondTry(`The app ${path} does not exist.\nBuild it, or correct ${where}.`)
  if (!found.isFile()) throw new NoSecondTry(`A cloud takes no folder such as ${path}.\nZip it, and correct ${where}.`)
  const stamp = `${path} ${found.size} ${found.mtimeMs}`
  if (!hashes.has(stamp)) hashes.set(stamp, hashOf(path))
  return { path, name: basename(path), sha256: await (hashes.get(stamp) as Promise<string>) }
}

/** What the capability `app` must say. `doubted` is an earlier answer, with which the cloud has refused a session. */
export function placeApp(
  app: AppFile,
  { cloud }: Order,
  provider: Provider,
  api: Api,
  tell: (news: string) => void,
  doubted?: string,
): Promise<string> {
  const { title } = cloudFacts[cloud.name]
  const findOrUpload = async (): Promise<string> => {
    const found = await provider.findApp(api, app)
    if (found) return found
    tell(`Uploading ${app.name} to ${title}.`)
    const uploaded = await provider.uploadApp(api, app).catch(async (error: unknown) => {
      // It may have arrived although its answer did not.
      const arrived = await provider.findApp(api, app).catch(() => undefined)
      if (arrived) return arrived
      throw error
    })
    if (!uploaded) throw new Error('its answer names no app')
    return uploaded
  }
  const key = JSON.stringify([cloud.name, cloud.user, cloud.region, cloud.api, provider.quota, app.sha256])
  // Each slot waits for the one before it, and so finds that one's answer.
  const placed = (places.get(key) ?? Promise.resolve(undefined))
    .catch(() => undefined)
    .then((known) => (known && known !== doubted ? known : findOrUpload()))
  places.set(key, placed)
  return placed.catch((error: unknown) => {
    if (error instanceof CredentialsRefused) throw error
    throw new NoSecondTry(`${app.name} could not be uploaded to ${title}: ${(error as Error).message}`)
  })
}

const hashes = new Map<string, Promise<string>>()
const places = new Map<string, Promise<string>>()

async function hashOf(path: string): Promise<string> {
  const hash = createHash('sha256')
  await pipeline(createReadStream(path), hash)
  return hash.digest('hex')
}
