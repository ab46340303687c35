// What the Cucumber extension for VS Code makes of a suite, asked of the language service that it is built on.
import assert from 'node:assert/strict'
import { cpSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { test } from 'node:test'
import fc from 'fast-check'
import { globSync } from 'glob'
import { editorSettings } from '../../dist/tools/editor/settings.js'
import { phrases } from '../../dist/steps/phrases.js'
import { repository } from '../harness/suite.mjs'
import { makeProject } from './project.mjs'

const require = createRequire(import.meta.url)
const { buildSuggestions, ExpressionBuilder, getGherkinDiagnostics } = require('@cucumber/language-service')
const { WasmParserAdapter } = require('@cucumber/language-service/wasm')

const root = makeProject()
for (const folder of ['features', 'step-definitions'])
  cpSync(join(repository, folder), join(root, folder), { recursive: true })
const read = (setting) =>
  globSync(editorSettings()[setting], { cwd: root }).map((uri) => ({
    uri,
    languageName: uri.endsWith('.ts') ? 'tsx' : 'javascript',
    content: readFileSync(join(root, uri), 'utf8'),
  }))

const parser = new WasmParserAdapter(join(repository, 'node_modules/@cucumber/language-service/dist'))
await parser.init()
const { expressionLinks, errors, registry } = new ExpressionBuilder(parser).build(read('cucumber.glue'), [])
const expressions = expressionLinks.map(({ expression }) => expression)
const complaints = (feature) => getGherkinDiagnostics(feature, expressions).map(({ message }) => message)
const featureOf = (steps) => `Feature: A\n  Scenario: B\n${steps.map((step) => `    * ${step}\n`).join('')}`

test('no step of the example is undefined', () => {
  assert.deepEqual(errors, [])
  const features = read('cucumber.features')
  assert.ok(features.length >= 4)
  for (const { uri, content } of features) assert.deepEqual(complaints(content), [], uri)
})

test('a step that nothing defines is', () => {
  const steps = ['I tpa "submit"', 'I tap submit', 'I am logged on']
  assert.deepEqual(
    complaints(featureOf(steps)),
    steps.map((step) => `Undefined step: ${step}`),
  )
})

test('every built-in phrase is known, however its slots are written', () => {
  const fillings = [
    '"a"',
    '"say \\"a\\""',
    '"C:\\"',
    '$login.row(1)',
    '"a", "b"',
    '2',
    '2s',
    '“a”',
    'up',
    '上',
    'I go back',
  ]
  for (const { text, pattern, slots } of phrases) {
    const written = slots.reduce(
      (texts) => texts.flatMap((each) => fillings.map((filling) => each.replace(/\{\w+\}/, () => filling))),
      [text],
    )
    const fitting = written.filter((step) => pattern.test(step))
    // A slot may take only certain words.
    const steps = fitting.length > 0 ? fitting : fc.sample(fc.stringMatching(pattern), { seed: 1, numRuns: 5 })
    for (const step of steps.slice(0, 40))
      assert.ok(
        expressions.some((expression) => expression.match(step)),
        step,
      )
  }
})

test('a built-in step is offered before any feature uses it', () => {
  const labels = buildSuggestions(registry, [], expressions).map(({ label }) => label)
  for (const label of ['I tap {string}', 'I fill {string} with {string}']) assert.ok(labels.includes(label), label)
})

test("this repository's own settings are those that users get", () => {
  assert.deepEqual(JSON.parse(readFileSync(join(repository, '.vscode/settings.json'), 'utf8')), editorSettings('.'))
})
