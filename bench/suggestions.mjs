// Prints how often the first suggestion for a broken locator is right: see docs/performance.md.
// Usage: node bench/suggestions.mjs [--misses] [FOLDER of android-*.xml and ios-*.xml]
import { existsSync, readdirSync } from 'node:fs'
import { parseArgs } from 'node:util'
import { measure, screensFolder, secondHalf, tuning } from './suggestions/measure.mjs'

const { values: flags, positionals } = parseArgs({ options: { misses: { type: 'boolean' } }, allowPositionals: true })
const [folder = screensFolder] = positionals
const screens = (existsSync(folder) ? readdirSync(folder) : []).flatMap(
  (file) => /^(?:android|ios)-.*(?=\.xml$)/.exec(file) ?? [],
)
if (screens.length === 0) {
  console.error(`${folder} has no page sources named android-*.xml or ios-*.xml.`)
  process.exit(2)
}

const sets =
  positionals.length > 0
    ? { [folder]: { seed: 3, screens: screens.sort(), folder } }
    : { 'First half': tuning, 'Second half': secondHalf }
for (const [name, set, seenBefore] of Object.entries(sets).flatMap((set) => [
  [...set, true],
  [...set, false],
])) {
  const trials = measure(set, 300, { seenBefore })
  const changed = trials.filter(({ kind }) => kind !== 'removed')
  console.log(
    `\n${name}, ${seenBefore ? 'seen in an earlier run' : 'never seen before'}: seed ${set.seed}; ${set.screens.join(', ')}`,
  )
  console.log(row('', 'cases', 'first', 'top 3', 'wrong', 'nothing'))
  for (const [kind, ofKind] of groups(trials, 'kind')) {
    if (kind === 'removed') console.log(rates('ALL CHANGES', changed))
    console.log(rates(kind, ofKind))
    for (const [how, ofHow] of groups(ofKind, 'how').sort()) console.log(rates(`  ${how}`, ofHow))
  }
  if (flags.misses) trials.filter(isMiss).forEach(printMiss)
}

function groups(trials, key) {
  const values = [...new Set(trials.map((trial) => trial[key]))]
  return values.map((value) => [value, trials.filter((trial) => trial[key] === value)])
}

function rates(name, trials) {
  const share = (holds) => `${((100 * trials.filter(holds).length) / trials.length).toFixed(1)}%`
  return row(
    name,
    trials.length,
    share(({ place }) => place === 0),
    share(({ place }) => place >= 0),
    share(({ place, suggestions }) => place !== 0 && suggestions.length > 0),
    share(({ suggestions }) => suggestions.length === 0),
  )
}

function row(name, ...cells) {
  return name.padEnd(26) + cells.map((cell) => String(cell).padStart(9)).join('')
}

function isMiss({ kind, place, suggestions }) {
  return kind === 'removed' ? suggestions.length > 0 : place !== 0
}

function printMiss({ how, lost: { element, value }, now, suggestions: [first] }) {
  console.log(`${how}: ${element}: ${value.slice(-50)} -> ${now}; suggested ${first?.locator ?? 'nothing'}`)
}
