// `npm test [-- PATH… --runner-flag=value…]`: set-up, then Node's test runner on the *.test.mjs files under each PATH.
import { statSync } from 'node:fs'
import { resolve } from 'node:path'
import { exitCodeOf } from './setup/child.mjs'
import { filesUnder, root } from './setup/project.mjs'
import { setUp } from './setup/set-up.mjs'

const args = process.argv.slice(2)
const flags = args.filter((arg) => arg.startsWith('-'))
const paths = args.filter((arg) => !arg.startsWith('-'))
const files = (paths.length > 0 ? paths : ['test']).flatMap(testFiles)
const reporter = flags.some((flag) => flag.startsWith('--test-reporter=')) ? [] : ['--test-reporter=spec']

await setUp({ java: true })
const runner = ['--test', '--test-concurrency=2', ...reporter, ...flags, ...files]
process.exitCode = await exitCodeOf(process.execPath, runner, { stdio: 'inherit' })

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
