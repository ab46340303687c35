// Reads zip archives of any size: one file of them, or all, to see that they are whole.
import { buffer } from 'node:stream/consumers'
import { crc32 } from 'node:zlib'
import type { Entry } from 'yauzl'
import { bundled } from './bundled'

/** The content of the first entry whose name is wanted. */
export function readFromZip(
  file: string,
  isWanted: (name: string) => boolean,
  mostMegabytes = 16,
): Promise<Buffer | undefined> {
  return new Promise((resolve, reject) => {
    bundled('zip').open(file, { lazyEntries: true }, (error, zip) => {
      if (error) return reject(error)
      zip.on('error', reject).on('end', () => resolve(undefined))
      zip.on('entry', (entry: Entry) => {
        if (!isWanted(entry.fileName)) return zip.readEntry()
        if (entry.uncompressedSize > mostMegabytes * 2 ** 20)
          reject(new Error(`${entry.fileName} is larger than ${mostMegabytes} MB`))
        else zip.openReadStream(entry, (failure, stream) => (failure ? reject(failure) : resolve(buffer(stream))))
        // It stays open until the stream has ended.
        zip.close()
      })
      zip.readEntry()
    })
  })
}

/** The names of its entries. It rejects unless each unpacks to its checksum, as one that is still being filled in does not. */
export function verifyZip(file: string): Promise<string[]> {
  return new Promise((resolve, reject) => {
    bundled('zip').open(file, { lazyEntries: true }, (error, zip) => {
      if (error) return reject(error)
      const names: string[] = []
      const fail = (failure: Error): void => {
        zip.close()
        reject(failure)
      }
      zip.on('error', reject).on('end', () => resolve(names))
      zip.on('entry', (entry: Entry) => {
        names.push(entry.fileName)
        zip.openReadStream(entry, (failure, stream) => {
          if (failure) return fail(failure)
          let sum = 0
          stream.on('error', fail).on('data', (part: Buffer) => (sum = crc32(part, sum)))
          stream.on('end', () =>
            sum === entry.crc32 ? zip.readEntry() : fail(new Error(`${entry.fileName} is damaged`)),
          )
        })
      })
      zip.readEntry()
    })
  })
}
