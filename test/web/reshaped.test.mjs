// The report says what a field holds when it has refused or reshaped what was typed.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { serve } from '../harness/site.mjs'
import { makeSuite, messages, trellis } from '../harness/suite.mjs'

test('a field that cuts its text short is noted, but not what a secret one holds', async () => {
  const site = await serve({ '/': '<input id=code maxlength=3><input id=pin maxlength=4><input id=name>' })
  const root = makeSuite({
    'profiles/web.yaml': `platform: web\nbaseUrl: ${site}\ntimeout: 60s`,
    'locators/form.yaml': 'elements:\n  code: { id: code }\n  pin: { id: pin, secret: true }\n  name: { id: name }',
    'features/a.feature': `Feature: A
  Scenario: Typing
    * I fill "code" with "abcde"
    * I type "wxyz99" into "pin"
    * I fill "name" with "Ann"`,
  })
  const { code, output } = await trellis(root, ['run'])
  assert.equal(code, 0, output)
  const notes = messages(root).flatMap(({ attachment }) =>
    /did not keep/.test(attachment?.body) ? attachment.body : [],
  )
  assert.deepEqual(notes, [
    'form.code did not keep the text as it was typed. It holds "abc".',
    'form.pin did not keep the text as it was typed.',
  ])
})
