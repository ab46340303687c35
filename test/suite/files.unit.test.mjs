import assert from 'node:assert/strict'
import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { listFiles } from '../../dist/suite/files.js'
import { suiteWith } from './reading.mjs'

const suiteOf = (...files) => suiteWith(Object.fromEntries(files.map((file) => [file, ''])))

test('lists files by extension, sorted, without droppings', () => {
  const kept = ['f/a b/登录.FEATURE', 'f/b.feature', 'f/c.feature.md']
  const dropped = ['.b.feature', '~$b.feature', 'b.feature~', '.git/a.feature', 'b_BASE_12.feature', 'notes.md']
  const root = suiteOf(...kept.toReversed(), ...dropped.map((file) => `f/${file}`))
  assert.deepEqual(listFiles(root, 'f', ['.feature', 'feature.md']), kept)
  assert.deepEqual(listFiles(root, 'missing', ['.feature']), [])
})

test('follows links, and visits each folder once', () => {
  const root = suiteOf('f/real/a.feature', 'outside/b.feature')
  const links = { 'f/alias': 'f/real', 'f/real/loop': 'f', 'f/shared': 'outside' }
  for (const [link, target] of Object.entries(links)) symlinkSync(join(root, target), join(root, link), 'junction')
  assert.deepEqual(listFiles(root, 'f', ['.feature']), ['f/real/a.feature', 'f/shared/b.feature'])
})
