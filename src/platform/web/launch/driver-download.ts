// Downloads a driver, and unpacks its program into the cache.
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { basename, dirname, join, posix } from 'node:path'
import { gunzipSync } from 'node:zlib'
import { request } from '../../../system/http'
import { readFromZip } from '../../../system/zip'
import type { DriverRelease } from './driver-releases'

/** `program` appears whole or not at all, since another run may want it at the same time. */
export async function downloadDriver(
  release: DriverRelease,
  program: string,
  tell: (news: string) => void,
): Promise<void> {
  const name = basename(program)
  const fetchVersion = (version: string): Promise<Buffer | undefined> =>
    get(release.archive(version), (done) => tell(`Downloading ${name} ${version}${done > 0 ? `: ${done}%` : '…'}`))
  const fetchNewest = async (): Promise<Buffer | undefined> => {
    // Microsoft's file is in UTF-16.
    const text = release.newest && (await get(release.newest))?.toString('latin1').replaceAll('\0', '')
    const version = /\d+(\.\d+){3}/.exec(text ?? '')?.[0]
    return version === undefined ? undefined : fetchVersion(version)
  }
  const archive = (await fetchVersion(release.version)) ?? (await fetchNewest())
  if (!archive) throw new Error(`it has none for version ${release.version}`)

  mkdirSync(dirname(program), { recursive: true })
  const folder = mkdtempSync(join(dirname(program), 'download-'))
  try {
    const content = await unpack(archive, name, folder)
    if (!content) throw new Error(`its archive holds no ${name}`)
    writeFileSync(join(folder, name), content, { mode: 0o755 })
    // Windows cannot replace a program that runs.
    if (!existsSync(program)) renameSync(join(folder, name), program)
  } finally {
    rmSync(folder, { recursive: true, force: true })
  }
}

/** Undefined if there is no such file. `progress` hears of the start, and of each quarter in percent. */
async function get(address: string, progress?: (done: number) => void, hops = 5): Promise<Buffer | undefined> {
  const { statusCode, headers, body } = await request(new URL(address), { method: 'GET', headers: {} })
  if (statusCode !== 200) {
    await body.dump()
    if (statusCode >= 300 && statusCode < 400 && headers.location && hops > 0)
      return get(new URL(String(headers.location), address).href, progress, hops - 1)
    if (statusCode === 404) return undefined
    throw new Error(`it answered with the status ${statusCode}`)
  }
  const chunks: Buffer[] = []
  let [received, told] = [0, 0]
  progress?.(0)
  for await (const chunk of body as AsyncIterable<Buffer>) {
    chunks.push(chunk)
    const done = 25 * Math.floor((4 * (received += chunk.length)) / Number(headers['content-length']))
    if (done > told) progress?.((told = done))
  }
  return Buffer.concat(chunks)
}

async function unpack(archive: Buffer, name: string, folder: string): Promise<Uint8Array | undefined> {
  const isWanted = (path: string): boolean => posix.basename(path) === name
  if (archive[0] === 0x1f && archive[1] === 0x8b) {
    const { unpackTar } = await import('modern-tar')
    return (await unpackTar(gunzipSync(archive))).find(({ header }) => isWanted(header.name))?.data
  }
  const zip = join(folder, 'archive.zip')
  writeFileSync(zip, archive)
  return readFromZip(zip, isWanted, 256)
}
