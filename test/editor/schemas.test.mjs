// The JSON Schemas, under a real validator, beside the readers that a run uses.
import assert from 'node:assert/strict'
import { readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { test } from 'node:test'
import Ajv from 'ajv'
import { load } from 'js-yaml'
import { editorSettings } from '../../dist/tools/editor/settings.js'
import { readPages } from '../../dist/suite/locators/read.js'
import { readProfiles } from '../../dist/suite/profiles/read.js'
import { checkSettings } from '../../dist/suite/settings/read.js'
import { makeSuite, repository, trellis } from '../harness/suite.mjs'

const ajv = new Ajv({ strictTypes: false, keywords: ['patternErrorMessage'] })
/** By what they are for, found the way the editor finds them. */
const schemas = Object.fromEntries(
  Object.entries(editorSettings('.')['yaml.schemas']).map(([path, [files]]) => [
    files.split('/')[0],
    JSON.parse(readFileSync(join(repository, path), 'utf8')),
  ]),
)
const readers = {
  locators: (root) => readPages(root).mistakes,
  profiles: (root) => readProfiles(root, { WAIT: '5s', GRID: 'http://127.0.0.1:1/', N: '2' }).get('a').mistakes,
  'trellis.yaml': checkSettings,
}
const element = (text) => `elements: { b: { id: b }, a: ${text} }`
const web = (text) => `platform: web\n${text}`

const cases = {
  locators: {
    good: [
      ...[
        'footer a',
        '{ id: 007 }',
        '{ text: true }',
        '{ label: a, contains: b, rightOf: b }',
        '{ web: { role: row, text: b } }',
        '{ role: button, name: Go }',
        '{ id: a, within: b, index: 0 }',
        '{ id: a, timeout: 1m 30s }',
        '{ id: a, timeout: 2秒 }',
        '{ id: a, secret: yes }',
        '{ id: a, secret: true }',
        '{ id: a, context: webview }',
        '{ mobile: { id: a }, web: "#a", timeout: 1.5S }',
        '{ id: a, ios: { index: 1 } }',
      ].map(element),
      'elements:',
      'x-own: [1]',
      'ready: [a, b]',
      'ready: { ios: a, web: [a, b] }',
      'open: { web: /a, mobile: "a://b" }',
      'dismiss: I tap "a"',
      'methods: { go: [I tap "a"] }',
      'methods: { go: { with: a, steps: { web: [I tap "<a>"] } } }',
    ],
    bad: [
      ...[
        '{ di: a }',
        '{ id: a, css: b }',
        '{ role: row, text: a, contains: b }',
        '{ ocr: a, text: b }',
        '{ timeout: 2s }',
        '{}',
        '[a]',
        '" "',
        '{ id: a, timeout: 20 }',
        '{ id: a, timeout: 2 weeks }',
        '{ id: a, index: -1 }',
        '{ id: a, index: 1.5 }',
        '{ id: a, secret: maybe }',
        '{ id: a, context: native }',
        '{ andriod: a }',
        '{ web: { id: a, css: b } }',
        '{ web: { ios: a } }',
        '{ id: a, timeout: "${WAIT}" }',
        '{ id: }',
      ].map(element),
      'element: {}',
      'elements: [a]',
      'elements: { a.b: c }',
      'ready: []',
      'ready: {}',
      'open: [a]',
      'open: { linux: a }',
      'methods: { go: { with: [a] } }',
      'methods: { go: { steps: [] } }',
      'dismiss: [{ a: b }]',
      '- a',
    ],
  },
  profiles: {
    good: [
      'extends: base',
      'platform: iOS',
      ...[
        'server: auto',
        'server: ${GRID}',
        'server: https://example.com/wd/hub',
        'devices: 2',
        'devices: ${N}',
        'devices: [{ udid: a }]',
        'timeout: ${WAIT}',
        'reset: never',
        'video: always',
        'video: off',
        'video: true',
        'capabilities:',
        'capabilities: { a: { b: [1] } }',
        'env: { A: 1 }',
        'baseUrl: file:///site/',
        'start: npm start',
        'start: [{ run: a, ready: "http://a/", timeout: 2m }]',
      ].map(web),
    ],
    bad: [
      'timeout: 5s',
      'platform: linux',
      ...[
        'capabilites: {}',
        'server: localhost:4723',
        'devices: 0',
        'devices: 100000',
        'devices: [a]',
        'devices: []',
        'timeout: 10',
        'reset: always',
        'video: sometimes',
        'capabilities: [a]',
        'baseUrl: /a',
        'env: a',
        'start: [{ ready: "http://a/" }]',
        'start: [{ run: a, wait: 1s }]',
      ].map(web),
    ],
  },
  'trellis.yaml': {
    good: [
      'x-own: 1',
      '{}',
      'alarms:',
      'alarms: []',
      'name: Shop',
      'secrets: [A, B]',
      'reportUrl: ${UNSET}',
      'links: { issue: "https://example.com/{id}" }',
      'alarms: { slack: "${UNSET}", when: Change, tiers: nightly }',
      'alarms: [{ dingtalk: "https://example.com/a", secret: b }, { teams: "https://example.com/a" }]',
      'alarms: [{ webhook: "https://example.com/a", headers: { X-Key: a } }]',
      'alarms: [{ email: [a@example.com], smtp: "smtps://example.com", attach: yes }]',
      'alarms: [{ email: a@example.com, smtp: { host: a, port: 25, user: b, password: c, security: none } }]',
      'watch: { from: builds, on: [a, b], tier: smoke, every: 5m, match: "*.apk" }',
    ],
    bad: [
      'notfy: {}',
      '- a',
      'name:',
      'secrets: { a: b }',
      'links: { issue: /a }',
      'links: [a]',
      'alarms: [a]',
      'alarms: [{ when: always }]',
      'alarms: [{ slack: example.com }]',
      'alarms: [{ slack: "https://example.com/a", teams: "https://example.com/a" }]',
      'alarms: [{ slack: "https://example.com/a", when: never }]',
      'alarms: [{ webhook: "https://example.com/a", headers: { "a b": c } }]',
      'alarms: [{ email: a@example.com, smtp: example.com }]',
      'alarms: [{ email: a@example.com, smtp: { port: 25 } }]',
      'alarms: [{ email: a@example.com, smtp: { host: a, port: 70000 } }]',
      'watch: { every: 5 }',
      'watch: builds',
    ],
  },
}

for (const [kind, { good, bad }] of Object.entries(cases)) {
  test(`the schema and the reader agree on ${good.length} good and ${bad.length} bad ${kind}`, () => {
    for (const text of [...good, ...bad]) {
      const file = kind.endsWith('.yaml') ? kind : `${kind}/a.yaml`
      const root = makeSuite({ [file]: text, 'profiles/base.yaml': 'platform: web' })
      const verdicts = {
        schema: ajv.validate(schemas[kind], load(text)),
        reader: readers[kind](root).every(({ warning }) => warning),
      }
      assert.deepEqual({ text, ...verdicts }, { text, schema: good.includes(text), reader: good.includes(text) })
    }
  })
}

test("the example's files are valid", () => {
  const files = ['locators', 'profiles'].flatMap((kind) =>
    readdirSync(join(repository, kind)).map((name) => join(kind, name)),
  )
  assert.ok(files.length >= 10)
  for (const file of files.filter((each) => each.endsWith('.yaml'))) {
    const valid = ajv.validate(schemas[dirname(file)], load(readFileSync(join(repository, file), 'utf8')))
    assert.ok(valid, `${file}: ${ajv.errorsText()}`)
  }
})

test('every key has a description', () => {
  const described = new Map()
  JSON.stringify(schemas, (key, value) => {
    if (key === 'properties')
      for (const [name, { description }] of Object.entries(value)) described.set(`${name} ${description}`, description)
    return value
  })
  assert.ok(described.size > 40)
  for (const [key, description] of described) assert.match(description ?? '', /\w.*\.$/, key)
})

test('a run refuses an unknown key in trellis.yaml, and says where it is', async () => {
  const root = makeSuite(join(repository, 'test/fixtures/inputs/clean'), { 'trellis.yaml': '# Ours\nnotfy: {}\n' })
  const { code, stderr } = await trellis(root, ['run'], { BASE_URL: 'http://127.0.0.1:1/' })
  assert.equal(code, 2)
  assert.match(stderr, /^trellis.yaml:2:1\n +notfy: \{\}\n +"notfy" is not a key of trellis.yaml/)
})
