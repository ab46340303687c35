// The manual says what the product does: its generated parts are current, and its quotations and links are true.
import assert from 'node:assert/strict'
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { generatedPart, outdatedPages, pages } from '../../scripts/docs/pages.mjs'
import { filesUnder, root } from '../../scripts/setup/project.mjs'
import { anchorsIn, blocksIn, linksIn, read, withoutCode } from './reading.mjs'

const source = filesUnder('src').map(read).join('\n')

test('the generated parts are current', async () => {
  assert.deepEqual([...(await outdatedPages()).keys()], [], 'The code has changed. If you mean it, run: npm run docs')
})

test('each link leads to a file and a heading that exist', () => {
  const broken = pages.flatMap((page) =>
    linksIn(page)
      .filter(({ file, anchor }) => !existsSync(join(root, file)) || (anchor && !anchorsIn(file).includes(anchor)))
      .map(({ written }) => `${page}: ${written}`),
  )
  assert.deepEqual(broken, [])
})

test('the README leads to every page', () => {
  const linked = linksIn('README.md').map(({ file }) => join(file))
  assert.deepEqual(
    pages.filter((page) => page !== 'README.md' && !linked.includes(join(page))),
    [],
  )
})

test('each page that the code names exists', () => {
  const files = [...['src', 'scripts', 'bench', 'test', 'profiles'].flatMap(filesUnder), 'eslint.config.mjs']
  const named = files
    .filter((file) => /\.(tsx?|mjs|yaml)$/.test(file))
    .flatMap((file) => read(file).match(/(?<![\w/])docs\/[\w./-]+\.md/g) ?? [])
  assert.ok(named.length > 0)
  assert.deepEqual(
    named.filter((page) => !pages.includes(page)),
    [],
  )
})

test('each path of the repository that the manual names exists', () => {
  const named = pages.flatMap((page) =>
    [...withoutCode(read(page)).matchAll(/`((?:src|test|scripts|bench)\/[\w./-]*)`/g)].map(([, path]) => path),
  )
  assert.ok(named.length > 20)
  assert.deepEqual(
    named.filter((path) => !existsSync(join(root, path))),
    [],
  )
})

test("the parts that are quoted from the example's files are in them", () => {
  const parts = pages.flatMap(blocksIn).filter(({ part }) => part)
  assert.ok(parts.length >= 3)
  for (const { file, text } of parts) {
    for (const line of text.split('\n')) assert.ok(read(file).includes(line), `${file} has no line ${line}`)
  }
})

test('each message under Troubleshooting is one that Trellis prints', () => {
  const rows = read('docs/reference/troubleshooting.md').replace(generatedPart, '')
  const messages = [...rows.matchAll(/^\| `([^`]+)`/gm)].map(([, message]) => message)
  assert.ok(messages.length > 20)
  assert.deepEqual(
    messages.filter((message) => !source.includes(message)),
    [],
  )
})

test("the page of environment variables has just those of Trellis's own that the code reads", () => {
  const namesIn = (text) => [...new Set(text.match(/\bTRELLIS_[A-Z_]+/g))].sort()
  assert.deepEqual(namesIn(read('docs/reference/variables.md')), namesIn(source))
})
