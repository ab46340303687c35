// Writes files into a temporary suite and runs the readers on them.
import { compile } from '@cucumber/gherkin'
import assert from 'node:assert/strict'
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { readFeature } from '../../dist/suite/features/read.js'
import { readPages } from '../../dist/suite/locators/read.js'
import { readProfiles } from '../../dist/suite/profiles/read.js'
import { readVariables } from '../../dist/suite/variables.js'

const top = mkdtempSync(join(tmpdir(), 'trellis 套件 '))
process.on('exit', () => rmSync(top, { recursive: true, force: true }))

export function suiteWith(files, root = mkdtempSync(join(top, 'suite-'))) {
  for (const [file, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, file)), { recursive: true })
    writeFileSync(join(root, file), content)
  }
  return root
}

const argument = String.raw`"(?:\\.|[^"\\])*"`
const phrases = ['I open the _ page', 'I fill _ with _', 'I tap _', '_ has the text _', 'I wait \\d+ times', '我点击_']
const definitions = phrases.map((phrase) => new RegExp(`^${phrase.replaceAll('_', argument)}$`))
export const isStep = (text) => definitions.some((definition) => definition.test(text))

export function featureIn(root, file, options = {}) {
  let count = 0
  const newId = () => String(count++)
  const { feature, mistakes } = readFeature(root, file, { isStep, newId, ...options })
  const pickles = feature ? compile(feature.document, file, newId) : []
  return { feature, mistakes, pickles, steps: pickles.map((pickle) => pickle.steps.map((step) => step.text)) }
}

export function feature(content, { file = 'features/a.feature', ...options } = {}) {
  return featureIn(suiteWith({ [file]: content }), file, options)
}

export function page(content) {
  const { pages, mistakes } = readPages(suiteWith({ 'locators/a.yaml': content }))
  return { page: pages.get('a'), mistakes }
}

export function profile(content, variables = {}, others = {}) {
  return readProfiles(suiteWith({ 'profiles/a.yaml': content, ...others }), variables).get('a')
}

export function dotEnv(content, env = {}) {
  return readVariables(suiteWith({ '.env': content }), env)
}

/** Each expectation is a pattern for one mistake, printed as "line:column [warning] cause remedy". */
export function assertMistakes({ mistakes }, ...expected) {
  const printed = mistakes.map(
    ({ at, cause, remedy, warning }) => `${at.line}:${at.column} ${warning ? '[warning] ' : ''}${cause} ${remedy}`,
  )
  assert.equal(printed.length, expected.length, printed.join('\n'))
  printed.forEach((text, index) => {
    assert.match(text, expected[index])
    assert.equal(text.includes('[warning]'), expected[index].source.includes('warning'), text)
  })
}

/** A value as JSON with its positions cut down to lines, to compare two spellings of one file. */
export function meaning(value) {
  return JSON.stringify(value, (key, each) => {
    if (each instanceof Map) return Object.fromEntries(each)
    return each?.file && each.line ? each.line : each
  })
}
