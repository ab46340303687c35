import assert from 'node:assert/strict'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { generateMessages } from '@cucumber/gherkin'
import { IdGenerator, SourceMediaType } from '@cucumber/messages'
import { createElement } from '../../dist/page/element.js'
import { Page } from '../../dist/page/page.js'
import { matchPhrase, phrases } from '../../dist/steps/phrases.js'
import { suite } from './contract.mjs'

test('each built-in phrase is in a scenario that must pass', () => {
  const options = { includePickles: true, newId: IdGenerator.incrementing() }
  const used = filesIn('features')
    .flatMap((text) => generateMessages(text, '', SourceMediaType.TEXT_X_CUCUMBER_GHERKIN_PLAIN, options))
    .filter(({ pickle }) => pickle && !pickle.tags.some(({ name }) => name === '@fails'))
    .flatMap(({ pickle }) => pickle.steps.map(({ text }) => matchPhrase(text)?.phrase))
  assert.deepEqual(
    phrases.filter((phrase) => !used.includes(phrase)).map(({ text }) => text),
    [],
  )
})

test('each method of Element and Page is called by a step', () => {
  const code = filesIn('step-definitions').join('\n')
  const methods = [...Object.keys(createElement({}, {})), ...Object.getOwnPropertyNames(Page.prototype)]
  assert.deepEqual(
    methods.filter((name) => name !== 'constructor' && !code.includes(`.${name}(`)),
    [],
  )
})

function filesIn(folder) {
  return readdirSync(join(suite, folder)).map((file) => readFileSync(join(suite, folder, file), 'utf8'))
}
