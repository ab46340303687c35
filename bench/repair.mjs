// Prints how often `trellis repair` would try the right node, and a wrong one: see docs/reference/repair.md.
// Usage: node bench/repair.mjs [--seed N] [--misses] [FOLDER of android-*.xml and ios-*.xml]
import { parseArgs } from 'node:util'
import { identify } from '../dist/platform/nearest/identity.js'
import { locatorsFor } from '../dist/platform/nearest/locators.js'
import { digestOfPeers } from '../dist/platform/nearest/peers.js'
import { pageTrials } from './repair/pages.mjs'
import { screensFolder, secondHalf, trials, tuning } from './suggestions/measure.mjs'

// The browser is ended when this process exits.
process.on('SIGTERM', () => process.exit(143))

const options = { seed: { type: 'string', default: '23' }, misses: { type: 'boolean' } }
const { values: flags, positionals } = parseArgs({ options, allowPositionals: true })
const [seed, [folder = screensFolder]] = [Number(flags.seed), positionals]
const screens = [...tuning.screens, ...secondHalf.screens]
const sets = { 'page sources': trials({ seed, screens, folder }, 100), 'web pages': await pageTrials(seed, 25) }

const table = {}
for (const [name, set] of Object.entries(sets)) {
  for (const { kind, how, screen, before, peers, right, lost, now } of set) {
    const { node } = identify(screen, before, digestOfPeers(before, peers))
    const isTried = node && locatorsFor(screen, node, lost.platform).some((each) => !/, index: \d+ \}$/.test(each))
    const outcome = !isTried ? 'left' : right.includes(node) ? 'right' : 'wrong'
    const row = (table[`${name}: ${kind}`] ??= { cases: 0, right: 0, wrong: 0, left: 0 })
    row.cases++
    row[outcome]++
    if (flags.misses && outcome !== (/removed|replaced/.test(kind) ? 'left' : 'right'))
      console.log(outcome, kind, how, JSON.stringify(before), '->', now, node ? '(known)' : '')
  }
}
console.table(table)
