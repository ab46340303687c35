import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { test } from 'node:test'
import { readProfiles, withPorts } from '../../dist/suite/profiles/read.js'
import { quoteForShell } from '../../dist/system/shell-quoting.js'
import { assertMistakes, meaning, profile, suiteWith } from './reading.mjs'

function read(text, variables, others) {
  const reading = profile(`platform: android\n${text}`, variables, others)
  assert.deepEqual(reading.mistakes, [])
  return reading.profile
}

test('defaults', () => {
  const { at, ...rest } = read('')
  assert.equal(at.platform.line, 1)
  assert.deepEqual(rest, {
    ...{ name: 'a', platform: 'android', server: 'auto', devices: 'auto', reset: 'scenario', timeout: 10_000 },
    requestTimeout: 120_000,
    ...{ capabilities: {}, env: {}, start: [], ports: [] },
  })
})

test('typed with an input method or pasted as JSON, it means the same', () => {
  const text =
    'timeout: 2s\ncapabilities:\n  appium:app: "a b.apk"\nstart:\n  - run: go\n    ready: http://127.0.0.1:1/\n'
  const typed = text
    .replace(/: |:$/gm, '：')
    .replace(/"(.*)"/, '“$1”')
    .replace(/^ {2}/gm, '\u3000')
  assert.equal(meaning(read(typed)), meaning(read(text)))
  assert.deepEqual(read('capabilities: {\n  "a": 1\n}').capabilities, { a: 1 })
})

test('capabilities are typed as drivers expect', () => {
  const written = {
    noReset: ['true', true],
    fullReset: ['${NO}', false],
    newCommandTimeout: ['${WAIT:-90}', 90],
    quoted: ['"90"', '90'],
    platformVersion: ['17', '17'],
    'appium:udid': ['12345678', '12345678'],
    deviceName: ['11', '11'],
    a: ['007', '007'],
    b: ['17.10', '17.10'],
    c: ['12345678901234567890', '12345678901234567890'],
    locale: ['no', 'no'],
    options: [
      '{ args: [1, true], pixelRatio: 3.0, os_version: 14 }',
      { args: ['1', 'true'], pixelRatio: 3, os_version: '14' },
    ],
  }
  const lines = Object.entries(written).map(([key, [text]]) => `  ${key}: ${text}`)
  const expected = Object.fromEntries(Object.entries(written).map(([key, [, value]]) => [key, value]))
  assert.deepEqual(read(`capabilities:\n${lines.join('\n')}`, { NO: 'false' }).capabilities, expected)
})

test('extends merges deeply, and an overridden variable needs no value', () => {
  const base =
    'platform: ios\ntimeout: 1s\nenv: { A: a, B: b }\ncapabilities:\n  appium:app: ${UNSET}\n  gone: 1\n  o: { a: 1, list: [1] }'
  const own = 'extends: base\nenv: { B: c }\ncapabilities: { app: x, gone: null, o: { b: 2, list: [2] } }'
  const profiles = readProfiles(suiteWith({ 'profiles/base.YML': base, 'profiles/own.yaml': own }), {})
  const { platform, timeout, env, capabilities, at } = profiles.get('own').profile
  assert.deepEqual([platform, timeout, env, at.timeout.file], ['ios', 1000, { A: 'a', B: 'c' }, 'profiles/base.YML'])
  assert.deepEqual(capabilities, { app: 'x', o: { a: 1, b: 2, list: [2] } })
  assertMistakes(profiles.get('base'), /^5:15 UNSET is not set/)
  assert.deepEqual([profiles.get('base').platform, profiles.get('base').profile], ['ios', undefined])
})

test('a value goes in once, as text', () => {
  const V = '${OTHER} ${port.a} $& #b: [c]'
  const text = 'env:\n  A: ${V}\n  B: $${V} $${port.a} ${port.a}\n  C: ${EMPTY:-${UNSET:-d}}${EMPTY}'
  const { env } = withPorts(read(text, { V, OTHER: 'x', EMPTY: '' }), { a: 5 })
  assert.deepEqual(env, { A: V, B: '${V} ${port.a} 5', C: 'd' })
})

test('ports and the root', () => {
  const text = `server: http://127.0.0.1:\${port.b}/
capabilities: { adbPort: "\${port.a}", app: "\${suite.root}/a.apk" }
devices: [{ p: "\${port.b}" }]
start:
  - serve \${port.a}
  - { run: go, ready: "http://127.0.0.1:\${port.a}/", timeout: 2m }`
  const open = JSON.parse(JSON.stringify(read(text)))
  assert.deepEqual(open.ports.toSorted(), ['a', 'b'])
  const { server, capabilities, devices, start } = withPorts(open, { a: 1, b: 2 })
  assert.deepEqual([server, capabilities.adbPort, devices], ['http://127.0.0.1:2/', 1, [{ p: 2 }]])
  assert.match(capabilities.app, /trellis 套件 .*\/a\.apk$/)
  assert.deepEqual(
    start.map(({ run, ready, timeout }) => [run, ready, timeout]),
    [
      ['serve 1', undefined, 60_000],
      ['go', 'http://127.0.0.1:1/', 120_000],
    ],
  )
})

test('a variable in a command reaches the program as text', { skip: process.platform === 'win32' }, () => {
  for (const V of ['', 'a b', `Bob's 5" phone`, '$(echo no) `echo no`; echo no', '\\', '*', 'a\nb']) {
    for (const place of ['${V}', '"${V}"', "'${V}'", '"$(printf %s ${V})"']) {
      const [{ run }] = read(`start: printf [%s] ${place}`, { V }).start
      assert.equal(execFileSync('sh', ['-c', run], { encoding: 'utf8', cwd: suiteWith({}) }), `[${V}]`, run)
    }
  }
})

test('quoting for cmd.exe', () => {
  assert.equal(quoteForShell('a & b', 'go ', 'cmd'), '"a & b"')
  assert.equal(quoteForShell('a & b', 'go "', 'cmd'), 'a & b')
  assert.equal(quoteForShell('%PATH%', 'go ', 'cmd'), '""^%"PATH"^%""')
  assert.equal(quoteForShell('C:\\a b\\', 'go ', 'cmd'), '"C:\\a b\\\\"')
  assert.equal(quoteForShell('a"b', 'go ', 'cmd'), undefined)
})

const slips = [
  ['timout: 2s', /^2:1 .*"timeout"/],
  ['platform: ios', /^2:1 "platform" is already on line 1/],
  ['timeout: 2 hours', /^2:10 "2 hours" is not a duration/],
  ['reset: senario', /^2:8 .*"scenario"/],
  ['server: localhost:4723', /^2:9 .*not an http or https URL/],
  ['baseUrl: $BASE_URL', /written \$\{NAME\}/],
  ['baseUrl: ${BASE_ULR}', /^2:10 BASE_ULR is not set. Did you mean BASE_URL\?/],
  ['baseUrl: ${toString}', /toString is not set/],
  ['baseUrl: ${BASE_URL', /never closed/],
  ['baseUrl: ${A:b}', /is not a variable/],
  ['baseUrl: ${suite.dir}', /is not a variable/],
  ['devices: 0', /^2:10 "devices" cannot be "0"/],
  ['devices: [emulator-5554]', /Write: { udid: emulator-5554 }/],
  ['capabilities: { app: a, appium:app: b }', /^2:25 "appium:app" is already on line 2/],
  ['capabilities: { app: ${BASE_URL} }', /Write: capabilities: { app: "\$\{BASE_URL\}" }/],
  ['capabilities:\n  app: "C:\\Users\\a.apk"', /^3:3 .*backslash.*app: 'C:\\Users\\a.apk'/],
  ['capabilities:\n  color: #fff', /^3:10 .*as a comment/],
  ['capabilities:\n  app:', /^3:3 "app" has no value/],
  ['capabilities:\n  app: $APP', /^3:8 \[warning\] .*\$\{APP\}/],
  ['capabilities:\n  build: nightly #12', /^3:10 .*"nightly #12"/],
  ['start:\n  - run: a\n  - ready: http://127.0.0.1/', /^4:5 This program has no "run"/],
  ['extends: bsae', /^2:10 .*"base"/],
  ['extends: base', /circle: a → base → a/],
]
for (const [text, expected] of slips) {
  test(`reports ${JSON.stringify(text)}`, () => {
    const reading = profile(`platform: web\n${text}`, { BASE_URL: 'x' }, { 'profiles/base.yaml': 'extends: a' })
    assertMistakes(reading, expected)
    assert.deepEqual([reading.platform, 'profile' in reading], ['web', expected.source.includes('warning')])
  })
}

test('a profile needs a platform and a name of its own', () => {
  const files = { 'profiles/ios.yaml': '', 'profiles/web.yaml': 'platform: web', 'profiles/web.yml': 'platform: web' }
  const profiles = readProfiles(suiteWith(files), {})
  assertMistakes(profiles.get('ios'), /Add: platform: ios/)
  assertMistakes(profiles.get('web'), /already in profiles\/web.yaml/)
  assert.equal(profiles.get('ios').platform, 'ios')
})
