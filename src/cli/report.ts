// `trellis report`
import { buildReport, reportFolder, serveReport } from '../run/allure-report'
import { exitCodes } from '../run/exit-codes'
import { onInterrupt } from '../run/signals'
import type { Arguments } from './arguments'

export async function command({ positionals, given }: Arguments): Promise<number> {
  onInterrupt(() => process.exit(exitCodes.interrupted))
  await buildReport(process.cwd(), positionals)
  console.log(`Allure report: ${reportFolder}/${given.has('open') ? '' : ' (add --open to see it)'}`)
  if (!given.has('open')) return exitCodes.passed
  const { url, server } = await serveReport(process.cwd())
  console.log(`It is at ${url} until you press Ctrl-C.`)
  return (await server.succeeded) ? exitCodes.passed : exitCodes.broken
}
