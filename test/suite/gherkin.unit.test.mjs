// Gherkin's own test data, which is not part of this repository.
import assert from 'node:assert/strict'
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { fileURLToPath } from 'node:url'
import { featureIn } from './reading.mjs'

const root = fileURLToPath(new URL('../../../shared/outside/gherkin', import.meta.url))
const skip = !existsSync(root) && "Gherkin's test data is not in ../shared/outside/gherkin"
const featuresIn = (folder) =>
  readdirSync(join(root, folder)).flatMap((name) => (name.endsWith('.feature') ? [`${folder}/${name}`] : []))
const messagesIn = (file) => (readFileSync(join(root, file), 'utf8').match(/.+/g) ?? []).map((line) => JSON.parse(line))

test('the good files give their pickles unchanged', { skip }, () => {
  const files = featuresIn('good')
  assert.equal(files.length, 50)
  for (const file of files) {
    const { feature, pickles, mistakes } = featureIn(root, file)
    const expected = messagesIn(`${file}.pickles.ndjson`).map(({ pickle }) => ({ ...pickle, uri: file }))
    assert.equal(feature.document.uri, file)
    assert.deepEqual(JSON.parse(JSON.stringify(pickles)), expected, file)
    const others = mistakes.filter(({ cause, warning }) => !warning && !/ no (steps|rows|examples)/.test(cause))
    assert.deepEqual(others, [], file)
  }
})

test('the bad files give their positions', { skip }, () => {
  const files = featuresIn('bad')
  assert.equal(files.length, 12)
  for (const file of files) {
    const expected = messagesIn(`${file}.errors.ndjson`).map(({ parseError }) => parseError.source.location)
    assert.deepEqual(
      featureIn(root, file).mistakes.map(({ at }) => [at.line, at.column]),
      expected.map(({ line, column = 1 }) => [line, column]),
      file,
    )
  }
})
