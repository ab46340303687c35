// Files as people really write them, through the command line.
import assert from 'node:assert/strict'
import { existsSync, readdirSync, readFileSync, renameSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { serve } from '../harness/site.mjs'
import { allureResults, makeSuite, repository, trellis } from '../harness/suite.mjs'

const inputs = join(repository, 'test/fixtures/inputs')
const clean = join(inputs, 'clean')
const BASE_URL = await serve(join(clean, 'site'))

function assertClean([result, ...others], name) {
  assert.deepEqual([result.steps.map(({ status }) => status), others], [Array(4).fill('passed'), []])
  assert.match(result.steps[1].name, name)
}

async function passes(root) {
  const { code, output } = await trellis(root, ['run'], { BASE_URL })
  assert.equal(code, 0, output)
  assertClean(allureResults(root), /Zoë Müller/)
  for (const report of ['junit.xml', 'messages.ndjson', 'cucumber.html']) {
    assert.match(readFileSync(join(root, 'reports', report), 'utf8'), /Zoë Müller/)
  }
}

test('a folder with one feature, one locator file and one profile is a whole suite', () => passes(makeSuite(clean)))

const same = readdirSync(join(inputs, 'same'))
const featureOf = (name) => join(inputs, 'same', name, 'features/hello.feature')

test('each way to save or type the feature gives the clean result', async (t) => {
  // In one run, since each would otherwise start a browser.
  const names = same.filter((name) => existsSync(featureOf(name)))
  const root = makeSuite(
    clean,
    Object.fromEntries(names.map((name) => [`features/${name}.feature`, readFileSync(featureOf(name))])),
  )
  const { code, output } = await trellis(root, ['run'], { BASE_URL })
  assert.equal(code, 0, output)
  for (const name of names) {
    await t.test(name, () => {
      const results = allureResults(root).filter(({ fullName }) => fullName.startsWith(`features/${name}.feature#`))
      assertClean(results, /chinese|full-width/.test(name) ? /王小明/ : /Zoë Müller/)
    })
  }
})

for (const name of same.filter((each) => !existsSync(featureOf(each)))) {
  test(`${name} gives the clean result`, () => passes(makeSuite(clean, join(inputs, 'same', name))))
}

test('odd paths and extensions give the clean result', () => {
  const root = makeSuite(clean)
  renameSync(join(root, 'features/hello.feature'), join(root, 'features/问 候 [1].FEATURE'))
  renameSync(join(root, 'locators/hello.yaml'), join(root, 'locators/hello.YML'))
  renameSync(join(root, 'profiles/web.yaml'), join(root, 'profiles/web.yml'))
  return passes(root)
})

const refusals = {
  'misspelt-step': ['features/hello.feature:5', /Gvien[^]*Given/],
  'misspelt-scenario': ['features/hello.feature:4', /Scenario:/],
  'no-steps': ['features/hello.feature:10', /no steps/],
  'outline-no-rows': ['features/hello.feature:10', /no rows/],
  'outline-wrong-placeholder': ['features/hello.feature:6', /geust[^]*Did you mean .*guest/],
  'misspelt-platform-tag': ['features/hello.feature:1', /Did you mean .?@android/],
  'misspelt-element': ['features/hello.feature:7', /no element "gret"[^]*Did you mean "greet"/],
  'selector-read-as-comment': ['locators/hello.yaml:4', /comment[^]*quote/i],
  'selector-read-as-list': ['locators/hello.yaml:4', /list[^]*quote/i],
  'duplicate-element': ['locators/hello.yaml:7', /already on line 4/],
  'unknown-strategy': ['locators/hello.yaml:4', /Did you mean "xpath"/],
  'no-locator-for-platform': ['locators/hello.yaml:6', /"greeting" has no web locator.*features\/hello.feature:8/],
  'duration-without-unit': ['profiles/web.yaml:3', /2000ms.*2s/],
  'unset-variable': ['profiles/web.yaml:2', /STAGING_URL.* is not set/],
}

for (const name of readdirSync(join(inputs, 'refused'))) {
  test(`${name} is refused before any scenario runs`, async () => {
    const root = makeSuite(clean, join(inputs, 'refused', name))
    const { code, stderr } = await trellis(root, ['run'], { BASE_URL })
    const [place, words] = refusals[name]
    assert.equal(code, 2, stderr)
    assert.match(stderr, new RegExp(`^${place}:\\d+\n`))
    assert.match(stderr, words)
    assert.doesNotMatch(stderr, /^\s+at /m)
    // The browser is asked for while the suite is being checked, and leaves a log.
    assert.deepEqual(
      readdirSync(join(root, 'reports')).filter((each) => each !== 'logs'),
      ['summary.json'],
    )
  })
}
