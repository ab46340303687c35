// Where builds come from: a folder or a URL.
import { createWriteStream, type Stats, statSync } from 'node:fs'
import { copyFile } from 'node:fs/promises'
import { basename, join, resolve } from 'node:path'
import { unescape } from 'node:querystring'
import { pipeline } from 'node:stream/promises'
import { glob } from 'glob'
import { reasonOf, request } from '../../system/http'
import { EnvironmentError } from '../../core/failure'
import { keepSecret } from '../../secrets/secrets'
import { credentialsOf } from '../../core/credentials'

export interface Source {
  /** With no credentials. */
  readonly name: string
  /** A list for each platform that it may have a build of, with the newest first. */
  offers(): Promise<Offer[][]>
}

export interface Offer {
  readonly name: string
  /** Its path or URL. */
  readonly origin: string
  /** For a file: when it was written, and when it was last written or moved. */
  readonly times?: { readonly written: number; readonly touched: number }
  /** Copies it and gives a mark that changes with it. If `known` is still its mark, it copies nothing and gives that. */
  fetch(to: string, known: string | undefined, signal: AbortSignal): Promise<{ copied: boolean; mark?: string }>
}

export function folderSource(folder: string, match: string | undefined): Source {
  const offer = (file: string, name: string, stats: Stats): Offer => ({
    name,
    times: { written: stats.mtimeMs, touched: Math.max(stats.mtimeMs, stats.ctimeMs) },
    origin: file,
    async fetch(to, known) {
      const { size, mtimeMs, ctimeMs } = statSync(file)
      const mark = `${size} ${mtimeMs} ${ctimeMs}`
      if (mark !== known) await copyFile(file, to)
      return { copied: mark !== known, mark }
    },
  })
  return {
    name: match ? join(folder, match) : folder,
    async offers() {
      if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory())
        throw new EnvironmentError(`There is no folder ${folder}.\nMake or mount it, or correct its name.`)
      const ignore = match ? [] : ['**/node_modules/**', '**/*-androidTest.apk']
      const names = await glob(match ?? '**/*.{apk,ipa}', { cwd: folder, nocase: true, posix: true, ignore })
      const files = names
        .flatMap((name) => {
          const stats = statSync(resolve(folder, name), { throwIfNoEntry: false })
          return stats?.isFile() ? [{ name, stats }] : []
        })
        .sort(
          (one, other) =>
            other.stats.mtimeMs - one.stats.mtimeMs || other.name.localeCompare(one.name, 'en', { numeric: true }),
        )
        .map(({ name, stats }) => offer(resolve(folder, name), name, stats))
      const isAndroid = ({ name }: Offer): boolean => /\.apk$/i.test(name)
      return [files.filter(isAndroid), files.filter((file) => !isAndroid(file))]
    },
  }
}

export function urlSource(address: string, headers: Readonly<Record<string, string>>): Source {
  const url = new URL(address)
  const name = url.origin + url.pathname
  keepSecret(credentialsOf(url).password)
  for (const [key, value] of url.searchParams) if (/token|key|sig|secret|pass|auth/i.test(key)) keepSecret(value)
  const offer: Offer = {
    name: unescape(basename(url.pathname)) || url.host,
    origin: address,
    fetch: (to, known, signal) =>
      download(url, headers, to, known, signal).catch((error: unknown) => {
        throw new EnvironmentError(`The build at ${name} cannot be fetched: ${reasonOf(error)}`)
      }),
  }
  return { name, offers: () => Promise.resolve([[offer]]) }
}

async function download(
  first: URL,
  own: Readonly<Record<string, string>>,
  to: string,
  known: string | undefined,
  signal: AbortSignal,
): ReturnType<Offer['fetch']> {
  const [, place, condition = '', value = ''] = /^(\S+) (\S+) (.*)$/.exec(known ?? '') ?? []
  for (let [url, hops] = [first, 0]; hops < 10; hops++) {
    // A date says nothing of another file, to which "latest" may lead by now.
    const here = url.origin + url.pathname
    // Credentials stay with the server that they are for, which often sends on to a storage service.
    const sent = { ...(url.origin === first.origin && own), ...(place === here && { [condition]: value }) }
    const { statusCode, headers, body } = await request(url, { method: 'GET', headers: sent, signal })
    if (statusCode === 200) {
      await pipeline(body, createWriteStream(to))
      const { etag, 'last-modified': modified, date } = headers
      // A file can change again within the second that its date names.
      const dated = modified && modified !== date && `if-modified-since ${String(modified)}`
      const validator = etag ? `if-none-match ${String(etag)}` : dated
      return { copied: true, ...(validator && { mark: `${here} ${validator}` }) }
    }
    await body.dump()
    if (statusCode === 304 && place === here) return { copied: false, mark: known }
    if (statusCode >= 400 || !headers.location) {
      const remedy = [401, 403].includes(statusCode) ? ' Give its credentials under "headers:" in trellis.yaml.' : ''
      throw new Error(`it answered ${statusCode}.${remedy}`)
    }
    url = new URL(String(headers.location), url)
    if (url.origin === first.origin) Object.assign(url, { username: first.username, password: first.password })
  }
  throw new Error('it redirects in a circle.')
}
