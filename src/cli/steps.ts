// `trellis steps`
import { adapterFor } from '../platform'
import { exitCodes } from '../core/exit-codes'
import { loadCode, readConfiguration } from '../run/suite-code'
import { definitionsOf } from '../run/support'
import { loadVariables } from '../run/variables'
import { listedSteps } from '../steps/listing'
import { printable, SuiteError } from '../core/mistake'
import { platforms } from '../suite/model'
import type { Arguments } from './flags/arguments'

export async function command({ positionals }: Arguments): Promise<number> {
  const root = process.cwd()
  loadVariables(root)
  const support = await loadCode(root, await readConfiguration(root, { profiles: [], provided: {} }))
  const own = definitionsOf(support).own.map(({ pattern, uri, line }) => ({
    phrases: [String(pattern)],
    meaning: `${uri}:${line}`,
  }))
  const words = positionals.join(' ').toLowerCase()
  const builtIn = listedSteps().map(({ phrases, chinese, meaning, needs }) => {
    const able = platforms.filter((platform) => needs && adapterFor(platform).support?.[needs])
    return { phrases: [...phrases, ...chinese], meaning: needs ? `${meaning} [${able.join(', ')}]` : meaning }
  })
  const entries = [...builtIn, ...own].map(({ phrases, meaning }) => `${phrases.join('\n')}\n    ${meaning}`)
  const shown = entries.filter((entry) => entry.toLowerCase().includes(words))
  if (shown.length === 0)
    throw new SuiteError({ cause: `No step mentions "${words}".`, remedy: 'Run "trellis steps" to see them all.' })
  console.log(printable(shown.join('\n')))
  return exitCodes.passed
}
