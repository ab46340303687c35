// `trellis run --watch`: runs the scenarios, and then whatever each saved file affects.
import { join, relative, resolve, sep } from 'node:path'
import { wallTime } from '../core/clock'
import { Saves } from '../run/changes/saves'
import { exitCodes } from '../core/exit-codes'
import type { Request } from '../run/prepare'
import { onInterrupt } from '../run/signals'
import { WarmPool } from '../run/warm/warm-pool'
import { suiteCode } from '../webdriver/bare-client'
import { printable } from '../core/mistake'
import type { Arguments } from './flags/arguments'
import type { Order, Outcome } from './rerun'

export async function watch(request: Request, { given }: Arguments): Promise<number> {
  const { root } = request
  // Each run has a process of its own.
  suiteCode.mayRun = false
  const sessionPool = new WarmPool<Order, Outcome>({
    root,
    headed: given.has('headed'),
    program: join(__dirname, 'rerun.js'),
  })

  /** What has been asked for since the last run began. */
  const asked = { files: new Set<string>(), all: true, stop: false }
  let wake = (): void => undefined
  const named = request.paths.map((path) => relative(root, resolve(root, path)).replaceAll(sep, '/') || '.')
  const saves = new Saves(root, [...suiteFolders, ...named], (files) => {
    for (const file of files) asked.files.add(file)
    wake()
  })
  process.stdin.on('error', () => undefined)
  process.stdin.on('data', (typed) => {
    asked.all ||= /[\r\n]/.test(String(typed))
    wake()
  })
  onInterrupt(() => {
    asked.stop = true
    void sessionPool.close()
    wake()
  })

  // A run that a mistake has stopped leaves these as they are, so that what it would have run is still due.
  let [known, saved]: [readonly string[], readonly string[]] = [[], []]
  const isDue = (): boolean => asked.all || asked.files.size > 0
  while (!asked.stop) {
    if (!isDue()) {
      await new Promise<void>((resume) => (wake = resume))
      continue
    }
    if (asked.files.size > 0) say(`Saved: ${listed([...asked.files])}`)
    if (asked.all) known = []
    saved = [...saved, ...asked.files]
    Object.assign(asked, { files: new Set(), all: false })

    const began = wallTime()
    const { outcome, code } = await sessionPool.run({ request, known, saved })
    if (asked.stop) break
    if (outcome?.keys) [known, saved] = [outcome.keys, []]
    if (code === null) say('The process of that run was ended from outside.')
    saves.include(outcome?.inputs ?? [], began)
    if (!isDue()) say('\nWatching for changes. Press Enter to run all, and Ctrl-C to stop.\n')
  }
  saves.close()
  await sessionPool.close()
  return exitCodes.interrupted
}

const suiteFolders = ['features', 'locators', 'profiles', 'pages', 'step-definitions', 'pictures']

/** Standard output may belong to one of Cucumber's formatters. */
function say(text: string): void {
  process.stderr.write(`${printable(text)}\n`)
}

function listed(files: readonly string[]): string {
  return files.length > 4 ? `${files.slice(0, 3).join(', ')} and ${files.length - 3} more` : files.join(', ')
}
