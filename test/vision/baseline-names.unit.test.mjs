// The file of a baseline can exist on Linux, macOS and Windows alike.
import assert from 'node:assert/strict'
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { Baseline } from '../../dist/page/pixels/baselines.js'
import { makeSuite } from '../harness/suite.mjs'

test('each name has a file of its own, which every system allows', () => {
  const root = makeSuite()
  const names = ['Home', 'home', 'HOME', 'CON', 'nul.x', '首页'.repeat(200), `${'首页'.repeat(200)}!`, '../up']
  for (const name of names) new Baseline(root, 'android@host:5555', name).write(Buffer.from(name))
  for (const name of names) assert.equal(String(new Baseline(root, 'android@host:5555', name).read()), name)
  const files = readdirSync(join(root, 'baselines'), { recursive: true }).filter((file) => file.endsWith('.png'))
  assert.equal(new Set(files.map((file) => file.toLowerCase())).size, names.length)
  for (const file of files) assert.doesNotMatch(file, /:|\/(con|nul)\./i)
})

test('a baseline that is stored under its plain name is still found', () => {
  const root = makeSuite({ 'baselines/web/Home.png': 'one', 'baselines/web/CON.png': 'two' })
  assert.deepEqual(
    ['Home', 'CON'].map((name) => String(new Baseline(root, 'web', name).read())),
    ['one', 'two'],
  )
})
