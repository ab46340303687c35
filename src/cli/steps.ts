// `trellis steps`
import { exitCodes } from '../run/exit-codes'
import { loadCode, readConfiguration } from '../run/suite-code'
import { definitionsOf } from '../run/support'
import { loadVariables } from '../run/variables'
import { listedSteps } from '../steps/listing'
import { printable, SuiteError } from '../suite/mistake'
import type { Arguments } from './arguments'

export async function command({ positionals }: Arguments): Promise<number> {
  const root = process.cwd()
  loadVariables(root)
  const support = await loadCode(root, await readConfiguration(root, { profiles: [], provided: {} }))
  const own = definitionsOf(support).own.map(({ pattern, uri, line }) => ({
    phrases: [String(pattern)],
    meaning: `${uri}:${line}`,
  }))
  const words = positionals.join(' ').toLowerCase()
  const entries = [...listedSteps(), ...own].map(({ phrases, meaning }) => `${phrases.join('\n')}\n    ${meaning}`)
  const shown = entries.filter((entry) => entry.toLowerCase().includes(words))
  if (shown.length === 0)
    throw new SuiteError({ cause: `No step mentions "${words}".`, remedy: 'Run "trellis steps" to see them all.' })
  console.log(printable(shown.join('\n')))
  return exitCodes.passed
}
