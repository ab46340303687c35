// Waits for a file that the browser downloads, and reads it.
import { glob } from '../../backend/traffic'
import { containsText } from '../../core/text'
import type { Download } from '../../platform/abilities'
import { use } from '../abilities'
import type { ScenarioContext } from '../context'
import { difference } from '../waiting/difference'
import { waitForFact } from '../waiting/facts'
import { requirePrepared } from './preparing'

export async function expectDownload(context: ScenarioContext, pattern: string): Promise<Download> {
  return (await fitting(context, pattern))[0] as Download
}

/** Any file whose name fits may hold the words, since a second download of a name may still be on its way. */
export async function expectDownloadText(context: ScenarioContext, pattern: string, words: string): Promise<void> {
  await waitForFact(context, {
    read: async () => Promise.all((await fitting(context, pattern)).map(async (file) => decoded(await file.read()))),
    holds: (texts) => texts.some((text) => containsText(text, words)),
    complaint: (texts) => [
      `The download "${pattern}" did not contain that`,
      ...difference(words, texts.at(-1) ?? '', 'contains'),
    ],
  })
}

async function fitting(context: ScenarioContext, pattern: string): Promise<Download[]> {
  requirePrepared(context, 'downloads', 'Downloads')
  const fits = ({ name }: Download): boolean => glob(pattern.normalize())(name.normalize())
  const all = await waitForFact(context, {
    read: () => use(context, 'downloads'),
    holds: (files) => files.some(fits),
    complaint: (files) => [
      `The file "${pattern}" was not downloaded`,
      files.length > 0
        ? `The downloads are: ${files
            .slice(0, 10)
            .map(({ name }) => name)
            .join(', ')}`
        : 'No download has finished.',
    ],
  })
  return all.filter(fits)
}

function decoded(content: Buffer): string {
  return new TextDecoder({ fffe: 'utf-16le', feff: 'utf-16be' }[content.toString('hex', 0, 2)]).decode(content)
}
