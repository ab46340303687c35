// `trellis report`
import { countsInWords, recapOf } from '../report/terminal/recap'
import type { Summary } from '../report/summary'
import { buildReport } from '../tools/allure/report'
import { serveReport } from '../tools/allure/serving'
import { openInBrowser } from '../system/open-in-browser'
import { exitCodes } from '../core/exit-codes'
import { asSideFolder } from '../report/claim'
import { onInterrupt } from '../run/signals'
import { printable, SuiteError } from '../core/mistake'
import { useReportsPath } from '../system/reports-folder'
import type { Arguments } from './flags/arguments'

export async function command({ positionals, given }: Arguments): Promise<number> {
  const [open, singleFile] = [given.has('open'), given.has('single-file')]
  if (open && singleFile)
    throw new SuiteError({
      cause: '--open serves the folder, which --single-file does not build.',
      remedy: 'Leave --open out, and open reports/allure-report.html in a browser.',
    })
  onInterrupt(() => process.exit(exitCodes.interrupted))
  // Such a run's report goes beside its results, and leaves the other run's alone.
  const side = positionals.length === 1 ? asSideFolder(process.cwd(), positionals[0] ?? '') : undefined
  if (side) useReportsPath(side)
  let code: number = exitCodes.passed
  const path = await buildReport(process.cwd(), side ? [] : positionals, {
    singleFile,
    onMerged(summary, shards) {
      for (const warning of shards.warnings) console.error(`Warning: ${printable(warning)}`)
      printSummary(summary)
    },
    onIncomplete: (problem) => console.log(printable(problem)),
    onJudged(exitCode, unjudged) {
      // Only on request, since a script would stop short of the "trellis alarm" that follows.
      if (!given.has('exit-code')) return
      for (const folder of unjudged)
        console.error(
          `--exit-code cannot judge ${printable(folder)}, which is no run of Trellis. Leave the folder or the flag out.`,
        )
      code = exitCode || (unjudged.length > 0 ? exitCodes.wrong : exitCodes.passed)
    },
  })
  console.log(`Allure report: ${singleFile ? path : `${path}/${open ? '' : ' (add --open to see it)'}`}`)
  if (!open) return code
  const url = await serveReport(path)
  console.log(`It is at ${url} until you press Ctrl-C.`)
  openInBrowser(url)
  return new Promise(() => undefined)
}

function printSummary(summary: Summary): void {
  const problem = summary.problem ? [printable(summary.problem), ''] : []
  const lines = [...problem, ...recapOf(summary, (_, text) => text), countsInWords(summary)]
  console.log([...lines, 'Summary: reports/summary.json'].join('\n'))
}
