// `npm test [-- PATH… --runner-flag=value…]`: set-up, then Node's test runner on the *.test.mjs files under each PATH.
// With no PATH there are three layers: `--unit` (pure code), the usual one (about five minutes), and ALL=1.
import { statSync } from 'node:fs'
import { relative, resolve } from 'node:path'
import { run } from 'node:test'
import { spec } from 'node:test/reporters'
import { exitCodeOf } from './setup/child.mjs'
import { filesUnder, root } from './setup/project.mjs'
import { build, setUp } from './setup/set-up.mjs'

/** Slowest first, so that no long file starts when the others are ending. The others follow by name. */
const slow = [
  'widgets/',
  'package/install',
  'contract/',
  'backend/',
  'grid/grid',
  'faults/',
  'cucumber/',
  'release/',
  'studio/',
  'cli/example',
  'web/',
  'native/',
  'todomvc/',
  'watch/',
  'hybrid/',
  'evidence/',
  'ios/',
  'pool/',
  'clouds/',
  'report/',
  'init/',
  'cli/',
]
/** What `npm test` adds to the unit tests: each main path once. */
const usual = [
  'contract/passing',
  'cli/cucumber',
  'cli/check',
  'cli/selection',
  'faults/queue',
  'report/',
  'docs/',
  'check/',
  'steps/',
  'todomvc/',
  'package/manifest',
]
/** One more than two cores, since a file often waits: for a timeout, a browser's frame or the registry. */
const concurrency = 3

const args = process.argv.slice(2)
const isUnit = args.includes('--unit')
const flags = args.filter((arg) => arg.startsWith('-') && arg !== '--unit')
const paths = args.filter((arg) => !arg.startsWith('-'))
const files = paths.length > 0 ? paths.flatMap(testFiles) : testFiles('test').filter(isInLayer)
/** @type {Map<string, number>} */
const durations = new Map()

await (isUnit ? build() : setUp({ java: true, ffmpeg: true, tests: true }))
// Reading extra certificates doubles the time that Node takes to start, and only ALL=1 installs from a registry.
if (!process.env.ALL) delete process.env.NODE_EXTRA_CA_CERTS
if (flags.length > 0) {
  const reporter = flags.some((flag) => flag.startsWith('--test-reporter=')) ? [] : ['--test-reporter=spec']
  const runner = ['--test', `--test-concurrency=${concurrency}`, ...reporter, ...flags, ...files]
  process.exitCode = await exitCodeOf(process.execPath, runner, { stdio: 'inherit' })
} else {
  // `node --test` would sort the files by name.
  process.chdir(root)
  run({ files: files.toSorted((one, other) => rankOf(one) - rankOf(other)), concurrency })
    .on('test:complete', ({ name, nesting, details }) => {
      if (nesting === 0 && name.endsWith('.test.mjs')) durations.set(relative(root, name), details.duration_ms)
    })
    .on('test:fail', ({ todo }) => todo || (process.exitCode = 1))
    .compose(new spec())
    .on('end', printDurations)
    .pipe(process.stdout)
}

/** @param {string} file */
function isInLayer(file) {
  if (file.endsWith('.unit.test.mjs')) return true
  return !isUnit && (Boolean(process.env.ALL) || usual.some((start) => file.startsWith(`test/${start}`)))
}

function printDurations() {
  console.log(`\nSeconds of the slowest files, ${concurrency} at a time:`)
  // More would push the failures out of sight.
  for (const [file, ms] of [...durations].sort(([, one], [, other]) => other - one).slice(0, 12))
    console.log(`${(ms / 1000).toFixed(1).padStart(7)}  ${file}`)
}

/** @param {string} file */
function rankOf(file) {
  const rank = slow.findIndex((start) => file.startsWith(`test/${start}`))
  return rank === -1 ? slow.length : rank
}

/**
 * Node 20 has no globs, and given a folder named "test" it would run every script in it.
 * @param {string} path
 */
function testFiles(path) {
  if (statSync(resolve(root, path), { throwIfNoEntry: false })?.isFile()) return [path]
  const found = filesUnder(path).filter((file) => file.endsWith('.test.mjs'))
  if (found.length > 0) return found
  console.error(`There is no *.test.mjs file in "${path}". Name a file or a folder, as in: npm test -- test/suite`)
  process.exit(2)
}
