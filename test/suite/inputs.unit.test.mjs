// The cases of test/fixtures/inputs, as far as the readers decide them.
import assert from 'node:assert/strict'
import { cpSync, readdirSync } from 'node:fs'
import { test } from 'node:test'
import { readPages } from '../../dist/suite/locators/read.js'
import { readProfiles } from '../../dist/suite/profiles/read.js'
import { assertMistakes, featureIn, suiteWith } from './reading.mjs'

const inputs = new URL('../fixtures/inputs/', import.meta.url)

function read(name) {
  const root = suiteWith({})
  for (const layer of ['clean', name]) cpSync(new URL(layer, inputs), root, { recursive: true })
  const { steps, ...feature } = featureIn(root, 'features/hello.feature')
  const { pages, ...locators } = readPages(root)
  const web = readProfiles(root, { BASE_URL: 'http://127.0.0.1:8080/' }).get('web')
  const mistakes = [feature, locators, web].flatMap((each) => each.mistakes)
  return { steps, page: pages.get('hello'), profile: web.profile, mistakes }
}

for (const name of readdirSync(new URL('same', inputs))) {
  test(`${name} reads as the clean suite does`, () => {
    const { steps, page, profile, mistakes } = read(`same/${name}`)
    const guest = /chinese|full-width/.test(name) ? '王小明' : 'Zoë Müller'
    assert.deepEqual(mistakes, [])
    assert.deepEqual(steps, [
      [
        'I open the "hello" page',
        `I fill "name" with "${guest}"`,
        'I tap "greet"',
        `"greeting" has the text "Hello ${guest}"`,
      ],
    ])
    assert.equal(page.elements.get('greet').locators.web.value, 'Grüßen')
    assert.deepEqual([profile.baseUrl, profile.timeout], ['http://127.0.0.1:8080/', 2000])
  })
}

const refused = {
  'misspelt-step': ['features/hello.feature', /^5:5 "Gvien" is no keyword.*"Given"/],
  'misspelt-scenario': ['features/hello.feature', /^4:3 .*Did you mean "Scenario:"/],
  'no-steps': ['features/hello.feature', /^10:3 The scenario has no steps/],
  'outline-no-rows': ['features/hello.feature', /^10:5 The examples have no rows/],
  'outline-wrong-placeholder': ['features/hello.feature', /^6:30 .*no column "geust".*"guest"/, /^8:41 /],
  'misspelt-platform-tag': ['features/hello.feature', /^1:6 .*Did you mean @android\?/],
  'selector-read-as-comment': ['locators/hello.yaml', /^4:9 YAML read #name as a comment.*"#name"/],
  'selector-read-as-list': ['locators/hello.yaml', /^4:9 .*as a list.*"\[aria-label\]"/],
  'duplicate-element': ['locators/hello.yaml', /^7:3 "name" is already on line 4/],
  'unknown-strategy': ['locators/hello.yaml', /^4:11 .*Did you mean "xpath"/],
  'duration-without-unit': ['profiles/web.yaml', /^3:10 .*Write 2000ms or 2s/],
  'unset-variable': ['profiles/web.yaml', /^2:10 STAGING_URL is not set/],
}
for (const [name, [file, ...expected]] of Object.entries(refused)) {
  test(`${name} is refused`, () => {
    const result = read(`refused/${name}`)
    assertMistakes(result, ...expected)
    assert.equal(result.mistakes[0].at.file, file)
  })
}

test('an element without a web locator is read, with its line, for the check to refuse', () => {
  const greeting = read('refused/no-locator-for-platform').page.elements.get('greeting')
  assert.deepEqual([Object.keys(greeting.locators), greeting.at.line], [['android'], 6])
})
