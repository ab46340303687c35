// `trellis repair`
import { exitCodes } from '../core/exit-codes'
import { printable, SuiteError } from '../core/mistake'
import { readSummary } from '../report/summary-file'
import { interruptSignal } from '../run/signals'
import { WarmPool } from '../run/warm-pool'
import { concealOutput } from '../secrets/output'
import { FileStore } from '../studio/files/store'
import type { FileText } from '../studio/files/protocol'
import { readPages } from '../suite/locators/read'
import { readProfiles } from '../suite/profiles/read'
import { bundled } from '../system/bundled'
import { reportsFolder } from '../system/reports-folder'
import { Drafts } from '../tools/repair/drafts'
import { nameOf, repair } from '../tools/repair/repair'
import { rerunsIn } from '../tools/repair/reruns'
import type { Arguments } from './flags/arguments'

/** The diff alone goes to stdout, so that it can be saved as a patch. */
export async function command({ positionals, given }: Arguments): Promise<number> {
  const root = process.cwd()
  if (positionals.length > 0)
    throw new SuiteError({ cause: '"trellis repair" takes no path.', remedy: 'Run those scenarios, and then repair.' })
  const last = readSummary(reportsFolder(root))
  if (!last?.started)
    throw new SuiteError({ cause: 'reports/ has no run to repair.', remedy: 'Run the suite first, in this folder.' })
  concealOutput()
  const say = (text: string): void => console.error(printable(text))
  const [files, signal] = [new FileStore(root), interruptSignal()]
  const warmPool = new WarmPool({ root, headed: false, onOutput: () => undefined })
  const stored = new Map<string, FileText>()
  const read = (file: string): FileText =>
    stored.get(file) ?? (stored.set(file, files.read(file)).get(file) as FileText)
  try {
    const platforms = [...readProfiles(root, warmPool.environment()).values()].flatMap(({ platform }) => platform ?? [])
    const start = new Drafts(readPages(root).pages, new Set(platforms), (file) => read(file).text)
    const rerun = rerunsIn(root, last, warmPool, signal)
    const { drafts, left } = await repair(start, last.failures, (tried, mend) => {
      say(`Trying ${tried.changes.at(-1)?.locator} for ${nameOf(mend)}`)
      return rerun(tried, mend)
    })
    for (const [file, text] of drafts.texts) {
      const patch = bundled('diff').createTwoFilesPatch(`a/${file}`, `b/${file}`, read(file).text, text)
      process.stdout.write(patch.replace(/^=+\n/, ''))
      if (given.has('write')) files.write(file, text, read(file).version)
    }
    for (const change of drafts.changes) say(`Mended ${nameOf(change)}. Its scenarios pass with ${change.locator}`)
    for (const reason of left) say(`Left ${reason}`)
    if (drafts.changes.length + left.length === 0) say('The last run has no stale locator.')
    else if (drafts.changes.length > 0 && !given.has('write')) say('Nothing was written. Add --write to apply this.')
    return left.length > 0 ? exitCodes.failed : exitCodes.passed
  } catch (error) {
    if (signal.aborted) return exitCodes.interrupted
    throw error
  } finally {
    files.close()
    await warmPool.close()
  }
}
