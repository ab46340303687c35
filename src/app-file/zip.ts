// Takes one small file out of a zip archive of any size.
import { buffer } from 'node:stream/consumers'
import { type Entry, open } from 'yauzl'

/** The content of the first entry whose name is wanted. */
export function readFromZip(file: string, isWanted: (name: string) => boolean): Promise<Buffer | undefined> {
  return new Promise((resolve, reject) => {
    open(file, { lazyEntries: true }, (error, zip) => {
      if (error) return reject(error)
      zip.on('error', reject).on('end', () => resolve(undefined))
      zip.on('entry', (entry: Entry) => {
        if (!isWanted(entry.fileName)) return zip.readEntry()
        if (entry.uncompressedSize > largest) reject(new Error(`${entry.fileName} is larger than 16 MB`))
        else zip.openReadStream(entry, (failure, stream) => (failure ? reject(failure) : resolve(buffer(stream))))
        // It stays open until the stream has ended.
        zip.close()
      })
      zip.readEntry()
    })
  })
}

const largest = 16 * 2 ** 20
