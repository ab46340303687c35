// `trellis studio`
import { exitCodes } from '../core/exit-codes'
import { onInterrupt } from '../run/signals'
import { openInBrowser } from '../system/open-in-browser'
import { startStudio } from '../studio/start'
import { SuiteError } from '../core/mistake'
import type { Arguments } from './flags/arguments'

export async function command({ positionals, given }: Arguments): Promise<number> {
  if (positionals.length > 0)
    throw new SuiteError({
      cause: `"trellis studio" takes no path, and got "${positionals[0]}".`,
      remedy: 'Run it in the folder of the suite.',
    })
  const interrupted = new Promise<void>((resolve) => onInterrupt(resolve))
  const studio = await startStudio({
    root: process.cwd(),
    port: portOf(given.get('port')?.at(-1)),
    profile: given.get('on')?.at(-1),
    headed: given.has('headed'),
  })
  console.log(
    `Trellis Studio is at\n\n  ${studio.url}\n\nWhoever has this address can edit and run the suite. Press Ctrl-C to stop.`,
  )
  if (!given.has('no-open')) openInBrowser(studio.url)
  await interrupted
  await studio.close()
  return exitCodes.interrupted
}

function portOf(written: string | undefined): number | undefined {
  if (written === undefined) return undefined
  if (/^\d+$/.test(written) && Number(written) <= 65_535) return Number(written)
  throw new SuiteError({
    cause: `--port takes a number up to 65535, and "${written}" is not one.`,
    remedy: 'Write, for example, --port 4870, or --port 0 for any that is free.',
  })
}
