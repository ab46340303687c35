import assert from 'node:assert/strict'
import { test } from 'node:test'
import { positionIn } from '../../dist/suite/features/read.js'
import { assertMistakes, feature, featureIn, suiteWith } from './reading.mjs'

const clean = 'Feature: a\n\n  Scenario: b\n    Given I tap "x"\n    When I tap "y"\n'
const changed = (from, to) => feature(clean.replace(from, to))
const outline = (step, table = '| n |\n| 1 |') => `Feature: a\nScenario Outline: b\n${step}\nExamples:\n${table}\n`

test('loose spellings give the clean steps', () => {
  const spellings = [
    ['Feature:', 'FEATURE :'],
    ['Scenario:', 'scenario：'],
    ['Scenario:', '\u200bScenario\u00a0:'],
    ['Given ', 'GIVEN '],
    ['Given ', 'Given\t'],
    ['When ', 'when\u3000'],
    [/ /g, '\u00a0'],
    [/ /g, '\u3000'],
    ['I tap', 'I  tap'],
    ...['“x”', '„x“', '”x”', '‘x’', '「x」', '« x »', '＂x＂', '“x"', '"x”'].map((quoted) => ['"x"', quoted]),
  ]
  for (const [from, to] of spellings) {
    const { steps, mistakes } = changed(from, to)
    assert.deepEqual({ steps, mistakes }, { steps: [['I tap "x"', 'I tap "y"']], mistakes: [] }, to)
  }
})

test('a name typed with no-break spaces can be found by one typed without', () => {
  assert.equal(changed(': b', ': b\u00a0c').pickles[0].name, 'b c')
})

test('text inside an argument stays intact', () => {
  const cases = {
    'I tap “Bob’s 5" phone”': 'I tap "Bob’s 5\\" phone"',
    'I tap “say “hi” now”': 'I tap "say “hi” now"',
    'I tap "say “hi”\u00a0 now"': 'I tap "say “hi”\u00a0 now"',
    'I\u00a0fill “a：b” with "c\u3000「d」"': 'I fill "a：b" with "c\u3000「d」"',
    'I fill "a” with "b"': 'I fill "a" with "b"',
    "Bob's friend’s “cat” is undefined": 'Bob\'s friend’s "cat" is undefined',
  }
  for (const [written, read] of Object.entries(cases)) assert.equal(changed('I tap "x"', written).steps[0][0], read)
})

test('a step that matches as written keeps its curly quotes', () => {
  assert.equal(feature(clean.replace('"x"', '“x”'), { isStep: (text) => text.includes('“') }).steps[0][0], 'I tap “x”')
})

test('doc strings and cells are untouched', () => {
  const { pickles, mistakes } = feature(
    `${clean}"""\n\u00a0given “a”\nscenario：b\n"""\nAnd I tap "z"\n| “c”\u3000d |\n`,
  )
  assert.deepEqual(mistakes, [])
  assert.equal(pickles[0].steps[1].argument.docString.content, '\u00a0given “a”\nscenario：b')
  assert.equal(pickles[0].steps[2].argument.dataTable.rows[0].cells[0].value, '“c”\u3000d')
})

test('positions and source are those of the file as written', () => {
  const read = changed('    When I tap "y"', '\u3000\u3000when I tap “y”').feature
  const { location } = read.document.feature.children[0].scenario.steps[1]
  assert.deepEqual(positionIn(read, location), {
    file: 'features/a.feature',
    line: 5,
    column: 3,
    text: '\u3000\u3000when I tap “y”',
  })
  assert.match(read.source, /when I tap “y”/)
})

test('the language comes from the header, the keywords or the option', () => {
  const language = (text, options) => {
    const read = feature(text, options)
    assert.deepEqual([read.mistakes, read.steps], [[], [['我点击"x"']]], text)
    return read.feature.document.feature.language
  }
  assert.equal(language('功能：a\n场景：b\n当我点击“x”'), 'zh-CN')
  assert.equal(language('功能: a\n場景: b\n當 我点击「x」'), 'zh-TW')
  assert.equal(language('# Language：zh_cn\n＠web\n功能: a\n场景: b\n当我点击"x"'), 'zh-CN')
  assert.equal(language('Fonctionnalité : a\nScénario : b\nétant donné que 我点击"x"'), 'fr')
  assert.equal(language('Funktion: a\nSzenario: b\nWenn 我点击"x"', { language: 'de' }), 'de')
  assertMistakes(feature(`# language: constructor\n${clean}`), /^1:1 Gherkin has no language/)
})

test('prose stays legal', () => {
  const prose = [
    'As a learner',
    'and as a teacher',
    'When people forget their password they leave.',
    'Given enough time, they come back.',
    'background: this was asked for by support',
    'Scenarios below cover the log-in',
    'Examples: a typo, a lost phone',
    '* a bullet',
    'Owner: @ana',
    'Role: admin',
    '| a | table |',
  ]
  for (const line of prose) assertMistakes(changed('\n\n', `\n  ${line}\n`))
  const inScenario = ['and so on', 'when in doubt, they retry.', 'The user is new', 'Android only', 'example: a typo']
  for (const line of inScenario) {
    const { steps, mistakes } = changed('b\n', `b\n    ${line}\n`)
    assert.deepEqual({ steps, mistakes }, { steps: [['I tap "x"', 'I tap "y"']], mistakes: [] }, line)
  }
})

test('an undefined step stays a step, unless it is a sentence above the first Given', () => {
  const sentence = changed('b\n', 'b\n    When people are new, we greet them.\n')
  assertMistakes(sentence, /^4:5 \[warning\] .*read as description/)
  assert.equal(sentence.steps[0].length, 2)
  for (const step of ['When people are new', 'Given people are new.']) {
    assert.equal(changed('b\n', `b\n    ${step}\n`).steps[0].length, 3)
  }
})

test('a line that is plainly a step either is one or is an error, also when nothing defines it', () => {
  const keywords = [
    'Given: ',
    'given: ',
    'GIVEN ',
    'GIVEN: ',
    'given ',
    'Given, ',
    'Given：',
    'Givn ',
    'Gvien ',
    '假如',
  ]
  const marked = [
    'When: ',
    'WHEN ',
    'AND ',
    'And: ',
    '- Given ',
    '1. Given ',
    '2) WHEN ',
    '**Given** ',
    'Step 1: Given ',
  ]
  const titles = ['Scenario: b', 'Scenario 1: b', 'Test: b', 'Test:', 'TC-12: b', 'Background:']
  for (const title of titles)
    for (const keyword of [...keywords, ...marked])
      for (const rest of ['  Scenario: c\n    Given I tap "z"\n', ...(title === 'Background:' ? [] : [''])]) {
        const text = `Feature: a\n\n  ${title}\n    ${keyword}the buyer has paid\n    Then the till rings\n${rest}`
        const { steps, mistakes } = feature(text)
        assert.ok(steps[0]?.[0] === 'the buyer has paid' || mistakes.some(({ warning }) => !warning), text)
      }
  const markdown = '# Feature: a\n## Scenario: b\n* Given: the buyer has paid\n* GIVEN a till\n* Then I tap "x"\n'
  assertMistakes(feature(markdown, { file: 'features/a.feature.md' }), /^3:1 .*Write: Given the/, /^4:1 .*"Given"/)
})

const slips = [
  ['Given I tap "x"', 'Chen pays first', /^4:5 \[warning\] This line looks like a step/],
  ['\n\n', '\n  Criteria:\n    Given a cat\n    When it purrs\n', /^3:5 \[warning\] This step is in no scenario/],
  ['\n\n', '\n  Test: c\n    Given a cat\n    When it purrs\n', /^3:5 This step is in no scenario/],
  ['Given I tap "x"', 'Wehn the shop opens', /^4:5 This line .*start it with "When"/],
  ['Given', 'Gvien', /^4:5 "Gvien" is no keyword.*"Given"/],
  ['When', 'Wehn', /^5:5 "Wehn" is no keyword.*"When"/],
  ['Given ', 'Given: ', /^4:5 .*Write: Given I tap "x"/],
  ['Given ', 'Given : ', /^4:5 .*Write: Given I tap "x"/],
  ['Given ', 'Given', /^4:5 .*Write: Given I tap "x"/],
  ['Given ', '', /^4:5 This step does not start with a keyword/],
  ['When ', '', /^5:5 This step does not start with a keyword/],
  ['Given ', '1. Given ', /^4:5 This step does not start with a keyword/],
  ['Given ', '- ', /^4:5 This step does not start with a keyword/],
  ['Given ', '假如', /^4:5 .*another language.*"Given"/],
  ['Given I tap "x"', 'Gvien I tap “x”', /^4:5 "Gvien"/],
  ['Given ', 'Suppose ', /^4:5 This line looks like a step/],
  ['Given I tap', 'given I tpa', /^4:5 This line looks like a step/],
  ['Given I tap', 'Gvien I tpa', /^4:5 This line looks like a step/],
  ['Scenario:', 'Senario:', /^3:3 .*"Scenario:"/],
  ['Scenario:', 'Scenario', /^3:3 "Scenario" needs a colon/],
  ['Scenario:', 'Scenario 1:', /^3:3 "Scenario" needs a colon/],
  ['Scenario:', 'Senario', /^3:3 .*"Scenario:"/],
  ['Scenario:', '场景:', /^3:3 .*another language.*"Scenario:"/],
  [/Scenario[^]*/, 'Senario: b\n    When a cat purrs', /^3:3 .*"Scenario:"/],
  ['\n\n', '\n  When I stroke "a cat"\n', /^2:3 \[warning\] This step is in no scenario/],
  ['Scenario:', 'Test case:', /^4:5 This step is in no scenario/],
  ['\n\n', '\n  Given I tap "w"\n  And I tap "v"\n', /^2:3 This step is in no scenario/],
  ['\n\n', '\n  Given a cat\n  When it purrs\n', /^2:3 \[warning\] This step is in no scenario/],
  ['\n\n', '\n  Backgroud:\n    Given I tap "w"\n', /^2:3 .*"Background:"/],
  ['\n\n', '\n  Background\n    Given I tap "w"\n', /^2:3 "Background" needs a colon/],
  ['\n\n', '\n  Background:\n', /^2:3 The background has no steps/],
  ['\n\n', '\n\n  Rlue: c\n', /^3:3 \[warning\] .*"Rule:"/],
  ['\n\n', '\n  android @smoke\n', /^2:3 .*Write: @android @smoke/],
  ['\n\n', '\n  Tags: @ios, @web\n', /^2:3 .*Write: @ios @web/],
  ['Scenario: b', 'Scenario: b @ios', /^3:15 \[warning\] @ios is part of the name/],
  ['Scenario', '@web Scenario', /^3:3 A line of tags holds only tags/],
  ['Scenario:', '\x1b[32mScenario:\x1b[0m', /^3:3 .*colour codes.*Write: Scenario: b/],
  [/^/, '```gherkin\n', /^1:1 This is a Markdown fence/],
  ['Feature', 'Featrue', /^1:1 .*"Feature:"/],
  ['Feature: a', '', /^3:3 "Scenario:" comes before any "Feature:"/],
  [/$/, '  Senario: c\n    Given I tap "z"\n', /^6:3 .*"Scenario:"/],
  [/$/, '  Rlue: c\n', /^6:3 .*"Rule:"/],
  [/$/, '  Background:\n    Given I tap "z"\n', /^6:3 .*before its first scenario/],
  [/$/, 'Feature: c\n', /^6:1 A file holds one feature/],
  [/$/, '  scenario: c\n  scenario: d\n    Given I tap "z"\n', /^6:3 The scenario has no steps/],
  [/$/, '    // later\n', /^6:5 .*Start it with "#"/],
  [/$/, '    ｜ a ｜\n', /^6:5 .*half-width/],
  [/\n\n[^]*/, '', /^1:1 \[warning\] This file has no scenario/],
]
for (const [from, to, expected] of slips) {
  test(`reports ${JSON.stringify(to)} in place of ${JSON.stringify(String(from))}`, () =>
    assertMistakes(changed(from, to), expected))
}

test('reports slips in other dialects', () => {
  assertMistakes(
    feature('功能: a\n场境: b\n假入我点击"x"\n那么：我点击"y"'),
    /^2:1 .*"场景:"/,
    /^3:1 "假入"/,
    /^4:1 .*那么 我点击/,
  )
  assertMistakes(feature('功能: a\nScenario: b\nGiven 我点击"x"'), /^2:1 .*"场景:"/, /^3:1 .*"假如"/)
  assertMistakes(feature('Funktion: a\nSzenario: b\nGegebn sei I tap "x"'), /^3:1 .*"Gegeben sei"/)
})

test("reports every mistake, past the parser's own limit of eleven", () => {
  assert.equal(feature(clean + '    Wehn I tap "z"\n    ???\n'.repeat(20)).mistakes.length, 40)
})

test('outlines', () => {
  const step = 'When I wait <n> times'
  assert.deepEqual(feature(outline('when I wait <n> times')).steps, [['I wait 1 times']])
  assert.deepEqual(feature(outline('When I tap “<n>”').replace('Outline', 'outline')).steps, [['I tap "1"']])
  assertMistakes(feature(outline('Wehn I wait <n> times')), /^3:1 "Wehn"/)
  for (const slip of ['Exmaples:', 'Example:', 'Examples']) {
    assertMistakes(feature(outline(step).replace('Examples:', slip)), /^4:1 .*"Examples:"/)
  }
  assertMistakes(feature(outline(step).replace('Outline', 'Outlin')), /^2:1 .*"Scenario Outline:"/)
  assertMistakes(feature(`Feature: a\nScenario Outline: b\n${step}`), /^2:1 The outline has no examples/)
  assertMistakes(feature(outline(step, '')), /^4:1 The examples have no rows/)
  assertMistakes(feature(outline(step, '| n | n |\n| 1 | 2 |')), /^5:7 There is already a column "n"/)
  assertMistakes(feature(outline(step, '| n |\n| 1 | 2')), /^6:6 \[warning\] "2" comes after/)
  assertMistakes(feature(outline(step, '| n |\n| 1 |\nExamples:\n| m |\n| 2 |')), /^3:13 The examples on line 7/)
  assertMistakes(feature(outline('When I wait < n > times')), /^3:13 .*Write <n>/)
  assertMistakes(feature(outline(`${step}\n"""\na\n <gone>\n"""`)), /^6:2 .*no column "gone"/)
  assertMistakes(feature(outline(`${step}\n| <gone> |`)), /^4:3 .*no column "gone"/)
})

test('markup is text, and a lone tag in an outline has a remedy that works', () => {
  assertMistakes(changed('"x"', '"<b>"'))
  assertMistakes(feature(outline('When I tap "<b><n></b><br> <a href=x> 1 < 2 > 0 <ana@example.com>"')))
  assertMistakes(feature(outline('When I tap "<script>"')), /add a column "script" that holds <script>/)
  assert.deepEqual(feature(outline('When I tap "<script>"', '| script |\n| <script> |')).steps, [['I tap "<script>"']])
})

test('near misses of platform tags', () => {
  const near = {
    '@android': '@andriod @Android @ANDROID @androd @adnriod @anroid @android, @ａｎｄｒｏｉｄ',
    '@ios': '@iOS @IOS @ois @i0s @ioss',
    '@web': '@Web @wbe @webb @web.',
    '@windows': '@Windows @widnows @windws',
    '@android @ios': '@android,ios @android/iOS',
  }
  for (const [meant, tags] of Object.entries(near)) {
    for (const tag of tags.split(' '))
      assertMistakes(feature(`${tag}\n${clean}`), new RegExp(`^1:1 .*mean ${meant}\\?`))
  }
  assertMistakes(feature(`@android,@ios\n${clean}`), /Only spaces go between tags/)
  assertMistakes(feature(`@android @iso\n${clean}`), /^1:10 \[warning\] .*@ios/)
  const ordinary =
    '@wip @webview @iot @window @iso @bios @wet @ios17 @web3 @android9 @android-only @no-ios @windowed @api'
  assertMistakes(feature(`${ordinary}\n${clean}`))
})

test('Markdown', () => {
  const text =
    '# Feature: a\n\nSome prose.\n\n`@web`\n## Scenario: b\n\n* Given I tap “x”\n* a bullet\n* When I tap "y"\n'
  const read = (content) => feature(content, { file: 'features/a.FEATURE.MD' })
  assert.deepEqual([read(text).steps, read(text).mistakes], [[['I tap "x"', 'I tap "y"']], []])
  assertMistakes(read(text.replace('When', 'Wehn')), /^10:1 "Wehn"/)
  assertMistakes(read(`${text}## Senario: c\n* When I tap "z"`), /^11:1 .*"Scenario:"/)
})

test('a missing file and a folder are mistakes', () => {
  const root = suiteWith({ 'a.feature/b': '' })
  assertMistakes(featureIn(root, 'gone.feature'), /does not exist/)
  assertMistakes(featureIn(root, 'a.feature'), /not a file/)
})
