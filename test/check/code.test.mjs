// What step definitions and page classes are found to use, in small suites written to a temporary folder.
import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { after, test } from 'node:test'
import { fileURLToPath } from 'node:url'
import fc from 'fast-check'
import { readCode } from '../../dist/check/code/index.js'

const folder = mkdtempSync(join(tmpdir(), 'trellis-code-'))
after(() => rmSync(folder, { recursive: true }))

function suite(files) {
  const root = mkdtempSync(join(folder, 'suite-'))
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true })
    writeFileSync(join(root, path), text)
  }
  return readCode(root, ['steps/a.ts'])
}

const step = (body, rest = '') => ({ 'steps/a.ts': `When(/x/, async function (name: string) { ${body} })\n${rest}` })
const page = (members) => `import { Page } from 'trellis-bdd'\nexport default class extends Page<'x'> { ${members} }`

/** Elements as page.name and methods as page.name(), with a ? where the use is not certain. */
function used(files, platform = 'web', line = 1) {
  return suite(files)
    .usedBy({ uri: 'steps/a.ts', line }, platform)
    .filter(({ kind }) => kind !== 'page')
    .map(({ kind, page, name, certain }) => `${page}.${name}${kind === 'method' ? '()' : ''}${certain ? '' : '?'}`)
    .join(' ')
}

test('gives the kind and position of each use, for the definition at that line only', () => {
  const text = '    await this.pages.login.elements.email.tap()'
  const code = suite({
    'steps/a.ts': `\ufeffBefore(function () { this.pages.home })\r\nWhen(\r\n  /x/, { timeout: 1 }, async function () {\r\n${text}\r\n})`,
  })
  const at = (column) => ({ file: 'steps/a.ts', line: 4, column, text })
  assert.deepEqual(code.usedBy({ uri: 'steps\\a.ts', line: 2 }, 'web'), [
    { kind: 'page', page: 'login', at: at(22), certain: true },
    { kind: 'element', page: 'login', name: 'email', at: at(37), certain: true },
  ])
  assert.equal(code.usedBy({ uri: 'steps/a.ts', line: 1 }, 'web')[0].page, 'home')
  assert.deepEqual(code.usedBy({ uri: 'steps/a.ts', line: 5 }, 'web'), [])
})

test('sees through brackets, destructuring and aliases', () => {
  for (const [body, expected] of [
    [`this.pages['a'].elements['sign in'].tap()`, 'a.sign in'],
    [`const { a: { elements: { x, y: z } } } = this.pages; x.tap(); z('1').tap()`, 'a.x a.y'],
    [`const { pages } = this as any, e = (await pages.a!).elements, key = 'x'; e[key].tap()`, 'a.x'],
    [`let p = this.pages.a; if (name) p = this.pages.b; p.elements.x.tap()`, ''],
    [`const p = this.pages.a; { const p = other(); p.elements.x } for (const p of all) p.elements.y`, ''],
    [`this.pages.a.elements[name].tap(); this.pages[name].elements.x; other.pages.a.elements.x`, ''],
    [`items.map(function () { this.pages.a.elements.x })`, ''],
    [`this.pages.a.do('sign in', name); this.pages.a.driver.pause()`, 'a.do() a.sign in()'],
  ])
    assert.equal(used(step(body)), expected, body)
})

test('a use is certain only if the step cannot pass without it', () => {
  for (const [body, expected] of [
    ['if (await e.a.isVisible()) e.b.tap(); else e.c.tap(); e.d.tap()', 'a b? c? d'],
    ['e.a.x() && e.b.x(); name ? e.c.x() : 0; switch (name) { case "": e.d.x() }', 'a b? c? d?'],
    ['for (const x of e.a.all()) e.b.x(); while (name) e.c.x()', 'a b? c?'],
    ['try { e.a.x() } catch { e.b.x() } finally { e.c.x() }; e.d.x().catch(() => {})', 'a? b? c d?'],
    ['all.forEach(() => e.a.x()); wait({ until: () => e.b.x() }); const never = () => e.c.x()', 'a? b?'],
    ['e.a.x(); if (name) return; e.b.x()', 'a b?'],
    ['const { a, b } = e; a.x(); if (name) b.x()', 'a b?'],
  ])
    assert.equal(used(step(`const e = this.pages.p.elements; ${body}`)).replaceAll('p.', ''), expected, body)
})

test('follows plain functions, and the world of an arrow function', () => {
  const rest = `import { world as w } from '@cucumber/cucumber'
    import { far } from '../lib'
    function tap(page, key) { page.elements[key].tap(); tap(page, key) }
    const open = ({ pages }) => pages.b.elements.y.tap()
    function named(this: World) { this.pages.c.elements.z.tap() }
    Then(/y/, named)
    Then(/z/, () => w.pages.d.elements.w.tap())`
  const files = {
    ...step(`tap(this.pages.a, 'x'); tap(this.pages.a, 'v'); open(this); named.call(this); far(this)`, rest),
    'lib/index.ts': `export * from './far.js'`,
    'lib/far.ts': 'export const far = (world) => world.pages.e.elements.u.tap()',
  }
  assert.equal(used(files), 'a.x a.v b.y c.z e.u')
  assert.equal(used(files, 'web', 7), 'c.z')
  assert.equal(used(files, 'web', 8), 'd.w')
})

test("follows the platform's class through overrides, super, getters, fields and other pages", () => {
  const files = {
    ...step('await this.pages.login.signIn()'),
    'pages/shared/login.ts': page(`
      signIn(): void
      signIn() { this.give(); this.button.tap(); this.leave().greet() }
      give() { this.elements.email.fill('') }
      get button() { return this.elements.submit }
      leave = () => this.pages.home
      unused() { this.elements.unused.tap() }`),
    'pages/android/login.ts': `import Shared from '../shared/login'
      class Login extends Shared { give() { super.give(); this.elements.next.tap() } }
      export default Login`,
    'pages/shared/home.js': `const { Page } = require('trellis-bdd')
      module.exports = class extends Page { greet() { this.elements.title; this.pages.login.signIn(); this.shown() } }`,
    'pages/ios/home.js': `const Home = require('../shared/home')
      exports.default = class extends Home { shown() { if (1) this.elements.tip.tap() } }`,
  }
  assert.equal(used(files, 'web'), 'login.email login.submit home.title home.shown()')
  assert.equal(used(files, 'android'), 'login.email login.next login.submit home.title home.shown()')
  assert.equal(used(files, 'ios'), 'login.email login.submit home.title home.tip?')
})

test('reports an undefined method only when the whole chain is known', () => {
  const calls = (source) => used({ ...step('this.pages.a.go()'), 'pages/web/a.ts': source })
  assert.equal(calls(page('static go() {}')), 'a.go()')
  assert.equal(calls(page('constructor() { super(); this.go = () => {} }')), '')
  assert.equal(calls(`import { Page } from 'trellis-bdd'; export default class extends mixin(Page) {}`), '')
  assert.equal(calls(`import { Page } from 'other'; export default class extends Page {}`), '')
  assert.equal(calls(`import Self from './a'; export default class extends Self {}`), '')
  assert.equal(calls(`export { default } from './a'`), '')
  assert.equal(calls('export default class {{'), '')
})

test('does not walk a method again for each path to it', () => {
  const methods = Array.from({ length: 60 }, (_, n) => `m${n}() { this.m${n + 1}(); this.m${n + 1}() }`)
  assert.equal(used({ ...step('this.pages.a.m0()'), 'pages/shared/a.ts': page(methods.join('\n')) }), 'a.m60() a.m60()')
})

test('a file that cannot be parsed has no uses, and may mention anything', () => {
  const files = step('this.pages.a.elements.x.tap(')
  assert.equal(used(files), '')
  assert.deepEqual(suite(files).mentions(), [{}])
})

test('mentions err towards "may use"', () => {
  const [ax, all] = [{ page: 'a', name: 'x' }, { page: 'a' }]
  for (const [body, expected] of [
    ['const { a } = this.pages, { elements } = a, e = elements; e.x', [ax]],
    ['const { x } = this.pages.a.elements', [ax]],
    ['this.pages.a.elements[name]', [all]],
    ['check(this.pages.a.elements)', [all]],
    ['const { x, ...rest } = this.pages.a.elements', [ax, all]],
    ['const e = this.pages.a.elements; check({ e })', [all]],
    ['this.pages[name].elements.x', [{ name: 'x' }]],
    ['find().elements[name]', [{}]],
    ['this.pages.a.open()', []],
  ])
    assert.deepEqual(suite(step(body)).mentions(), expected, body)
})

test('mentions cover uncalled methods, base classes and imported files', () => {
  const code = suite({
    ...step('', `import '../lib/more'`),
    'lib/more.js': 'exports.f = (world) => world.pages.c.elements.z',
    'lib/base.ts': page('back() { this.elements.back.tap() }'),
    'pages/ios/a.ts': `import Base from '../../lib/base'; export default class extends Base { f() { this.elements.x } }`,
  })
  const may = ['a.x', 'a.back', 'c.z', 'a.y', 'c.back'].filter((each) => code.mayUse(...each.split('.')))
  assert.deepEqual(may, ['a.x', 'a.back', 'c.z'])
})

test('any code gives a list', () => {
  const statement = fc.constantFrom(
    ...`const a = b|const b = a|const a = a.elements|const { elements: a = a } = a|const [a, , ...b] = this.pages|a(a)|b(...a)
    |function a(b) { return b(a) }|const b = () => b.bind(this)()|a.elements.x|super.a()|this.pages.a[b]?.()|return a
    |class a extends a {}|var a = this.pages.a.elements|var b = a, a = b|({ a } = this)|require('./a').a()`.split('|'),
  )
  const answers = (statements) => {
    const code = suite(step(statements.join(';')))
    return Array.isArray(code.usedBy({ uri: 'steps/a.ts', line: 1 }, 'web')) && Array.isArray(code.mentions())
  }
  fc.assert(fc.property(fc.array(statement), answers), { seed: 1, numRuns: 300 })
})

test('a suite without code never loads the compiler', () => {
  const script = `const code = require('./dist/check/code').readCode(process.argv[1], [])
    code.mentions(); code.usedBy({ uri: require.resolve('./dist/check/code'), line: 1 }, 'web')
    console.log(Object.keys(require.cache).some((file) => file.endsWith('typescript.js')))`
  const cwd = fileURLToPath(new URL('../..', import.meta.url))
  assert.equal(execFileSync(process.execPath, ['-e', script, folder], { cwd, encoding: 'utf8' }).trim(), 'false')
})
