// A suite under Yarn, whose Plug'n'Play cannot load Trellis's libraries.
import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { makeSuite, trellis } from '../harness/suite.mjs'

async function initWith(yarnrc, others) {
  const manifest = JSON.stringify({ devDependencies: { 'trellis-bdd': '*', ...others } })
  const root = makeSuite({ 'package.json': manifest, 'yarn.lock': '', '.pnp.cjs': '', '.yarnrc.yml': yarnrc })
  const { output } = await trellis(root, ['init', '--web', 'http://127.0.0.1:9/', '--no-install'])
  return [readFileSync(join(root, '.yarnrc.yml'), 'utf8'), /Put "nodeLinker/.test(output)]
}

test('init asks Yarn for node_modules, unless that choice belongs to others', async () => {
  assert.deepEqual(await initWith('a: 1'), ['a: 1\nnodeLinker: node-modules\n', false])
  assert.deepEqual(await initWith('a: 1', { react: '*' }), ['a: 1', true])
  assert.deepEqual(await initWith('nodeLinker: pnp'), ['nodeLinker: pnp', true])
})

test("a run that breaks under Plug'n'Play gives the remedy", async () => {
  const root = makeSuite({ 'pnp.cjs': "process.versions.pnp = '3'", 'profiles/web.yaml': 'platform: web' })
  const env = { NODE_OPTIONS: '--require ./pnp.cjs' }
  assert.match((await trellis(root, ['doctor'], { ...env, PATH: '' })).stderr, /nodeLinker: node-modules/)
  assert.equal((await trellis(root, ['--help'], env)).stderr, '')
})
