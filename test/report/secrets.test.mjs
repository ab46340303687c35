// Runs with secrets from every source, failures included, and searches all that was printed and written.
import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { join, relative } from 'node:path'
import { test } from 'node:test'
import fc from 'fast-check'
import { keepSecretsOfMistakes } from '../../dist/suite/features/mistaken-secrets.js'
import { readPages } from '../../dist/suite/locators/read.js'
import { conceal, concealedDocument, keepSecret } from '../../dist/secrets/secrets.js'
import { serve } from '../harness/site.mjs'
import { allureResults, makeSuite, messages } from '../harness/suite.mjs'
import { filesUnder, json, junit, run, xml } from './stub.mjs'

/** Each has a core that no escaping changes, so a search for the cores needs to know only Base64 and lists of keys. */
const secrets = {
  inFeature: 'Qfeature7 &<é>',
  inExamples: 'Qexamples7 &<é>',
  throughOwnStep: 'Qownstep7 &<é>',
  madeAtRunTime: 'Qruntime7 "&<é>\\',
  byStep: 'Qstepvar7 "&<é>',
  byList: 'Qlisted7 "&<é>',
  byName: 'Qbyname7 "&<é>',
  inCapabilities: 'Qcloudkey7',
  leftOut: 'Qleftout7',
  inRowLeftOut: 'Qrowleftout7',
  inUrl: 'Qinurl7%40x',
}

const feature = `Feature: Secrets
  Background:
    Given I open "/"

  Scenario: In the feature
    When I fill "form.password" with "${secrets.inFeature}"
    Then I see the text "never"

  Scenario Outline: In the examples
    When I type "<password>" into "form.password"
    Then "form.echo" has the text "other than <password>"
    Examples:
      | user | password |
      | ada  | ${secrets.inExamples} |
    @slow
    Examples:
      | user | password |
      | bob  | ${secrets.inRowLeftOut} |

  # It was ${secrets.leftOut} before, too.
  @slow
  Scenario: Left out
    When I sign in with "${secrets.leftOut}"

  Scenario: Through the suite's own step
    When I sign in with "${secrets.throughOwnStep}"
    Then I spill it all

  Scenario: Made at run time
    When I sign in with a new password
    Then I spill it all

  Scenario: From a variable
    When I fill "form.plain" with "\${secret.PHRASE}"
    Then "form.plain" has the value "other"
`

const code = `const { Then, When } = require('trellis-bdd')
console.log('loading with', process.env.LISTED)
async function signIn(password) {
  this.attach('about to use ' + password, 'text/plain')
  await this.pages.form.elements.password.fill((this.password = password))
  await this.driver.url(process.env.APP + '?' + new URLSearchParams({ password }))
}
When('I sign in with {string}', signIn)
When('I sign in with a new password', function () {
  return signIn.call(this, Buffer.from('${Buffer.from(secrets.madeAtRunTime).reverse().toString('hex')}', 'hex').reverse().toString())
})
Then('I spill it all', async function () {
  const all = [this.password, process.env.LISTED, process.env.SHOP_TOKEN, this.driver.requestedCapabilities['cloud:options'].accessKey]
  const forms = all.flatMap((each) => [each, encodeURIComponent(each), JSON.stringify([...each]), 'Basic ' + Buffer.from('ada:' + each).toString('base64')])
  console.log(all, forms.join('\\n'))
  process.stderr.write(Buffer.from(forms.join() + '\\n'))
  this.attach(Buffer.from(JSON.stringify({ forms })), { mediaType: 'application/json', fileName: this.password })
  this.attach(Buffer.from(all.join()).toString('base64'), 'base64:application/octet-stream')
  this.log(await this.driver.getUrl())
  await this.driver.findElement('css selector', '#' + all[3]).catch(() => {})
  throw new Error('It went wrong with ' + forms.join(' '))
})
`

/** It logs what it is asked for, and its own secret in two pieces. */
const server = `const token = process.env.SHOP_TOKEN
process.stdout.write('token ' + token.slice(0, 4))
const server = require('node:http').createServer((request, response) => {
  console.log('GET', request.url)
  response.writeHead(200, { 'content-type': 'text/html' }).end('<p>Welcome')
})
setTimeout(() => {
  console.log(token.slice(4))
  server.listen(process.argv[2], '127.0.0.1')
}, 50)
`

/** The text, and whatever Base64 in it decodes to, at any offset and depth. */
function readings(text, depth = 0) {
  const runs = depth < 2 ? (text.match(/[A-Za-z\d+/]{12,}/g) ?? []) : []
  const decoded = runs.flatMap((each) =>
    [0, 1, 2, 3].map((skip) => Buffer.from(each.slice(skip), 'base64').toString('latin1')),
  )
  return [text.replace(/\\*["'],\s*\\*["']/g, ''), ...(runs.length > 0 ? readings(decoded.join('\n'), depth + 1) : [])]
}

function leaksIn(text) {
  const all = readings(text)
  return Object.keys(secrets).filter((name) => all.some((each) => each.includes(/^Q[a-z]+7/.exec(secrets[name])[0])))
}

test('no secret is printed or written, in any form', async () => {
  const site = await serve({
    '/': `<input id="password"><input id="plain"><p id="echo"></p><script>
      oninput = ({ target }) => { target.setAttribute('value', target.value); echo.textContent = target.value }</script>`,
  })
  const files = {
    'features/secrets.feature': feature,
    'locators/form.yaml':
      'elements:\n  password: { id: password, secret: true }\n  plain: { id: plain }\n  echo: { id: echo, timeout: 300ms }\n',
    'profiles/web.yaml': `platform: web
baseUrl: ${site.replace('//', `//ada:${secrets.inUrl}@`)}
timeout: 1s
capabilities: { 'cloud:options': { accessKey: ${secrets.inCapabilities} } }
env: { SHOP_TOKEN: '\${SHOP_TOKEN}' }
start:
  - { run: 'node server.cjs \${port.app}', ready: 'http://127.0.0.1:\${port.app}/' }
`,
    'server.cjs': `require('node:fs').writeFileSync('port', process.argv[2])\n${server}`,
    'step-definitions/secrets.cjs': code.replace(
      'process.env.APP',
      "'http://127.0.0.1:' + require('node:fs').readFileSync('port') + '/'",
    ),
    'trellis.yaml': 'secrets: [LISTED]\n',
  }
  const root = makeSuite(files)
  const formats = [
    'json:out/a.json',
    'junit:out/a.xml',
    'message:out/a.ndjson',
    'html:out/a.html',
    'summary:out/a.txt',
    'usage:out/usage.txt',
  ]
  const env = { PHRASE: secrets.byStep, LISTED: secrets.byList, SHOP_TOKEN: secrets.byName }
  const args = [
    '--parallel',
    '2',
    '--verbose',
    '--tags',
    'not @slow',
    ...formats.flatMap((format) => ['--format', format]),
  ]
  const { code: exitCode, output, summary } = await run(root, args, env)

  assert.deepEqual([exitCode, summary?.counts.failed], [1, 5], output)
  assert.equal(output.match(/^ {2}It went wrong with \*\*\* \*\*\* /gm).length, 2, output)
  assert.deepEqual(
    leaksIn(JSON.stringify(Object.values(secrets).map((each) => btoa(encodeURI(`x${each}`))))),
    Object.keys(secrets),
  )
  assert.deepEqual(leaksIn(output), [], output)
  const written = filesUnder(root).filter((file) => !(relative(root, file) in files) && !file.endsWith('.png'))
  const leaks = written.flatMap((file) =>
    leaksIn(readFileSync(file, 'latin1')).map((name) => `${name} in ${relative(root, file)}`),
  )
  assert.deepEqual(leaks, [])

  const log = written
    .filter((file) => file.endsWith('.log'))
    .map((file) => readFileSync(file, 'utf8'))
    .join('')
  assert.match(log, /token \*\*\*\n/)
  assert.equal(log.match(/^GET \/\?password=\*\*\*$/gm).length, 2, log)
  assert.ok(allureResults(root).some(({ name }) => name === 'In the examples [ada, ***]'))
  const lineOf = (text, step) => text.split('\n').findLastIndex((line) => line.includes(step))
  const { source } = messages(root).find((each) => each.source)
  assert.equal(lineOf(source.data, 'I sign in with "***"'), lineOf(feature, secrets.throughOwnStep))
  assert.equal(json(root, 'out/a.json')[0].elements.length, 5)
  for (const report of [junit(root), xml(readFileSync(join(root, 'out/a.xml'), 'utf8'))])
    assert.equal(report.getElementsByTagName('testcase').length, 5)
})

test('a step with a mistake does not show what it would give to a secret element', () => {
  const { pages } = readPages(
    makeSuite({ 'locators/form.yaml': 'elements:\n  pin: { id: a, secret: true }\n  user: { id: b }' }),
  )
  const lines = [
    'When I fil "form.pin" with "Typo-1"',
    'When I type "Typo-2" into "form.pinn"',
    'Wen I fill $form.pin with "Typo-3"',
    'When I fil "pin" with "Typo-4"',
    'When I fill "form.usr" with "pin"',
  ]
  keepSecretsOfMistakes(
    lines.map((text) => ({ at: { text } })),
    pages,
  )
  assert.deepEqual(
    lines.map(conceal),
    lines.map((line) => line.replace(/Typo-\d/, '***')),
  )
})

test('a short or common value is hidden only where it stands alone, and breaks no format', () => {
  for (const value of ['text', '4711', 'ab', '', '***']) keepSecret(value)
  for (const [given, shown] of [
    ['I fill "pin" with "4711" in 47110 ways', 'I fill "pin" with "***" in 47110 ways'],
    ['about ab, "ab" and | ab |', 'about ab, "***" and | *** |'],
    ['the context of features/text.feature is text', 'the context of features/text.feature is ***'],
    ['<text text="text">4711</text>', '<text text="***">***</text>'],
    ['{"text":"text","pin":4711,"n":7}', '{"text":"***","pin":"***","n":7}'],
    ['{"text":"text"}', '{"text":"***"}'],
    [`Basic ${btoa('u:ab')} https://u:p%40ss@example.com/`, 'Basic *** https://u:***@example.com/'],
    [
      '[{"type":"keyDown","value":"x"},{"type":"keyUp","value":"\\""}]',
      '[{"type":"keyDown","value":"***"},{"type":"keyUp","value":"***"}]',
    ],
  ])
    assert.equal(concealedDocument(given), shown)
})

test('any secret is found under any two escapings', () => {
  const escapings = [
    (text) => text,
    (text) => JSON.stringify(text).slice(1, -1),
    (text) => text.replace(/[^ -~]|["\\]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`),
    encodeURIComponent,
    (text) => text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`),
    (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;'),
  ]
  const escaping = fc.constantFrom(...escapings)
  const middle = fc.oneof(fc.string({ unit: 'grapheme' }), fc.string({ unit: fc.constantFrom(...'%41&;#\\n"+ <') }))
  fc.assert(
    fc.property(middle, escaping, escaping, (inner, first, second) => {
      const secret = `Zz9_${inner}_9zZ`
      keepSecret(secret)
      assert.equal(conceal(`one ${second(first(secret))} two`), 'one *** two')
    }),
    { seed: 8, numRuns: 300 },
  )
  keepSecret('Long-secret-that-is-cut')
  assert.equal(conceal("expected 'Long-secret-th…' to be"), "expected '***…' to be")
})
