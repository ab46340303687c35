// `node bench/vision.mjs [seed] [crops a screenshot]`: how well pictures and text are found on real screenshots.
import { existsSync } from 'node:fs'
import { cpus, loadavg } from 'node:os'
import { folder } from './vision/crops.mjs'
import { isFound, measureCrops, measureReading, measureSwitch } from './vision/measure.mjs'

const [seed = 2, perScreen = 20] = process.argv.slice(2).map(Number)
if (!existsSync(folder) || !Number.isInteger(seed) || !(perScreen > 0)) {
  console.error('Usage: node bench/vision.mjs [seed] [crops a screenshot]. It needs ../shared/outside/screenshots.')
  process.exit(2)
}

const share = (count, total) => `${count} of ${total} (${((100 * count) / total).toFixed(1)}%)`
const quantile = (values, at) => Math.round(values.toSorted((a, b) => a - b)[Math.floor(values.length * at)])
const times = (results) =>
  ['wall', 'cpu']
    .map(
      (key) =>
        `${key} ${[0.5, 0.95]
          .map((at) =>
            quantile(
              results.map((each) => each[key]),
              at,
            ),
          )
          .join(' / ')} ms`,
    )
    .join(', ')
const describe = ({ name, kind, area, factor }, { matches, best }) =>
  `  ${name} ${kind} ${Object.values(area)} at ${factor.toFixed(2)}×: ${matches.length} matches, best ${best?.score} at ${Object.values(best?.box ?? {})}`

const { trials, excluded } = await measureCrops({ seed, perScreen })
console.log(`Seed ${seed}: ${trials.length} crops; left out ${excluded.flat} flat and ${excluded.repeated} repeated`)
const atItsPlace = trials.filter(
  ({ first: { best, matches }, area }) => matches.length > 0 && isFound({ matches: [best] }, area),
)
console.log(`Found, with the best score at its place: ${share(atItsPlace.length, trials.length)}`)
for (const search of ['first', 'again']) {
  const missed = trials.filter((trial) => !isFound(trial[search], trial.area))
  console.log(`Found as the only match (${search}): ${share(trials.length - missed.length, trials.length)}`)
  for (const trial of missed) console.log(describe(trial, trial[search]))
}
for (const [index, where] of ['erased', 'the other system'].entries()) {
  const wrong = trials.filter(({ absent }) => absent[index].matches.length > 0)
  const highest = Math.max(...trials.map(({ absent }) => absent[index].best?.score ?? 0))
  console.log(`Found though absent (${where}): ${share(wrong.length, trials.length)}; highest score ${highest}`)
  for (const trial of wrong) console.log(describe(trial, trial.absent[index]))
}
console.log(`Lowest score where present: ${Math.min(...trials.map(({ first }) => first.best?.score ?? 0))}`)

const switches = await measureSwitch([0.5, 0.75, 1, 1.5, 2, 3])
console.log(`Switch told apart: ${share(switches.filter((trial) => trial.toldApart).length, switches.length)}`)

const readings = await measureReading()
const [total, missed] = [readings.reduce((sum, { count }) => sum + count, 0), readings.flatMap((each) => each.missed)]
console.log(`Labels read: ${share(total - missed.length, total)}${missed.map((label) => `\n  ${label}`).join('')}`)

console.log(`Median / 95th percentile, on ${cpus().length} × ${cpus()[0].model}, load ${loadavg()[0].toFixed(1)}`)
console.log(`  first match: ${times(trials.map(({ first }) => first))}`)
console.log(`  scale remembered: ${times(trials.map(({ again }) => again))}`)
console.log(`  miss: ${times(trials.flatMap(({ absent }) => absent))}`)
console.log(`  reading: ${times(readings.map(({ reading }) => reading))}`)
