// `node scripts/test-newest.mjs [FILE…]`, on Node 22 or later: the tests of the runner, on the newest Cucumber.
// They run in a copy of the built project, whose packages are links to ours, but for Cucumber.
import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { exitCodeOf } from './setup/child.mjs'
import { root } from './setup/project.mjs'

const usual = [
  'cucumber/compatibility-kit',
  'faults/suite-code',
  'faults/queue',
  'faults/stopping',
  'cli/cucumber',
  'cli/watch',
  'report/secrets',
  'editor/source-maps',
].map((name) => `test/${name}.test.mjs`)

const newest = join(root, 'test/cucumber/newest')
if (parseInt(process.versions.node) < 22) throw new Error('Cucumber 13 needs Node 22 or later.')
if ((await exitCodeOf('npm', ['ci', '--prefix', newest, '--no-audit', '--no-fund', '--loglevel=error'])) !== 0)
  process.exit(1)

const copy = mkdtempSync(join(tmpdir(), 'trellis-newest-'))
try {
  const isWanted = (/** @type {string} */ path) => !/[\\/](node_modules|\.git|reports)$/.test(path)
  cpSync(root, copy, { recursive: true, filter: isWanted })
  for (const folder of ['node_modules', 'node_modules/@cucumber']) {
    mkdirSync(join(copy, folder))
    for (const name of readdirSync(join(root, folder)).filter((each) => each !== '@cucumber'))
      symlinkSync(join(name === 'cucumber' ? newest : root, folder, name), join(copy, folder, name))
  }
  const files = process.argv.length > 2 ? process.argv.slice(2) : usual
  const runner = ['--test', '--test-concurrency=3', '--test-reporter=spec', ...files]
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined }
  process.exitCode = await exitCodeOf(process.execPath, runner, { stdio: 'inherit', cwd: copy, env })
} finally {
  rmSync(copy, { recursive: true, force: true })
}
