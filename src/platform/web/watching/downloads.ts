// The files that a browser downloads in one scenario: into a temporary folder, or to a Grid's node.
import { readdirSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { buffer } from 'node:stream/consumers'
import { tooLarge } from '../../../backend/messages'
import { StepFailure } from '../../../core/failure'
import { limits } from '../../../core/limits'
import { isOnThisMachine } from '../../../core/loopback'
import type { Capabilities } from '../../../suite/model'
import { bundled } from '../../../system/bundled'
import { tempFolder } from '../../../system/temp-folder'
import { sessionCommand } from '../../../webdriver/server'
import type { Download } from '../../abilities'
import type { Driver } from '../../device'
import type { BrowserWatcher } from './watcher'

export interface Downloads {
  list(): Promise<Download[]>
  remove(): Promise<unknown>
}

export async function watchDownloads(driver: Driver, watcher: () => Promise<BrowserWatcher>): Promise<Downloads> {
  if ((driver.capabilities as Capabilities)['se:downloadsEnabled'] === true) return onGrid(driver)
  if (!isOnThisMachine(driver.address.server))
    throw new StepFailure(
      'The server does not give out downloads.\nStart the nodes of the Grid with --enable-managed-downloads true.',
      { code: 'misuse' },
    )
  const folder = tempFolder()
  const sizeOf = (name: string): number => statSync(join(folder.path, name), { throwIfNoEntry: false })?.size ?? 0
  const read = async (name: string): Promise<Buffer> => (
    refuseLarge(name, sizeOf(name)),
    readFileSync(join(folder.path, name))
  )
  await watcher()
    .then((each) => each.downloadTo(folder.path))
    .catch((error: Error) => (folder.remove(), Promise.reject(error)))
  return {
    list: async () => finished(readdirSync(folder.path)).map((name) => ({ name, read: () => read(name) })),
    remove: async () => folder.remove(),
  }
}

async function onGrid({ address }: Driver): Promise<Downloads> {
  const files = (method: string, body?: object): Promise<unknown> => sessionCommand(address, method, '/se/files', body)
  const read = async (name: string): Promise<Buffer> => {
    const { contents } = (await files('POST', { name })) as { contents: string }
    return new Promise((resolve, reject) =>
      bundled('zip').fromBuffer(Buffer.from(contents, 'base64'), (error, zip) => {
        if (error) return reject(error)
        zip.on('error', reject).on('entry', (entry: import('yauzl').Entry) => {
          if (entry.uncompressedSize > limits.bodyBytes) return reject(largeDownload(name))
          zip.openReadStream(entry, (failure, stream) => (failure ? reject(failure) : resolve(buffer(stream))))
        })
      }),
    )
  }
  await files('DELETE')
  return {
    list: async () =>
      finished(((await files('GET')) as { names: string[] }).names).map((name) => ({ name, read: () => read(name) })),
    remove: () => files('DELETE'),
  }
}

/** Firefox makes an empty `a.csv` while it writes to a file such as `a.Xy12.csv.part`. */
function finished(names: readonly string[]): string[] {
  const unfinished = names.filter((name) => /\.(crdownload|part)$|^\.(com\.google|org\.chromium)\./.test(name))
  const isPlaceholder = (name: string): boolean =>
    unfinished.some((each) => each.endsWith('.part') && each.split('.')[0] === name.split('.')[0])
  return names.filter((name) => !unfinished.includes(name) && !isPlaceholder(name))
}

function refuseLarge(name: string, size: number): void {
  if (size > limits.bodyBytes) throw largeDownload(name)
}

function largeDownload(name: string): StepFailure {
  return new StepFailure(`The download ${name} ${tooLarge}, so it is not read.\nCheck only that it is downloaded.`, {
    code: 'misuse',
  })
}
