// The types from locators and the generated page classes, as TypeScript itself sees them.
import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import { join, sep } from 'node:path'
import { test } from 'node:test'
import ts from 'typescript'
import { makeSuite, repository, startProgram, trellis } from '../harness/suite.mjs'
import { idleProfile } from './driver.mjs'
import { makeProject } from './project.mjs'

const login = `elements:
  email:
    android: { id: email_field }
    web: { xpath: '//*/input[ @name="email"]' }
  account: { text: '{name} {class}' }
methods:
  sign in:
    with: [email, pass phrase, 2fa]
    steps: [I fill "email" with "<email>"]
  leave: [I tap "email"]
  open: [I tap "email"]
`
const odd = {
  'sign-up': ['ready: a\nopen: { mobile: "x://y" }\nelements:\n  a: { id: a }', 'android', 'ios', 'shared'],
  "Bob's 2 carts": ['elements:\n  pay now: { id: a, web: "#a" }', 'shared', 'web'],
  登录: ['elements:\n  邮箱: { web: "#a", windows: { id: a } }', 'shared', 'web', 'windows'],
  404: ['elements:\n  a: { id: a }', 'shared'],
  page: ['elements:\n  a: { web: "#a" }\nmethods:\n  go: [I tap "a"]', 'shared', 'web'],
}
/** Each line that ends in "// wrong" must be an error, and no other. */
const code = {
  'pages/shared/login.ts': `import { Page } from 'trellis-bdd'
export default class Login extends Page<'login'> {
  async leave(how: boolean): Promise<boolean> { return how }
  async enter(): Promise<void> {
    await this./*class*/signIn('a', 'b', 3)
    await this.do('sign in', 'a', 'b', 3)
    await this.elements.account('Work', 'x').tap()
    await this.signin('a', 'b', 3) // wrong
    await this.do('sign on') // wrong
    await this.elements.emial.tap() // wrong
  }
}
export class Lost extends Page<'logn'> {} // wrong
export class Loose extends Page { go() { return this.elements.anything?.tap() } }
`,
  'pages/android/login.ts': `import Login from '../shared/login'
export default class extends Login {
  override async enter(): Promise<void> { await this.signIn('a', 'b', 'c') }
}
`,
  'step-definitions/typed.steps.ts': `import { expect, When } from 'trellis-bdd'
When('typed', async function () {
  await this.pages./*pages*/login.elements./*elements*/email.fill('a')
  await this.pages.login.elements./*account*/account('Work', 1).tap()
  await this.pages.login./*method*/signIn('a', 'b', 'c')
  await this.pages.plain.goOn()
  const own: boolean = await this.pages.login.leave(true)
  await expect(this.pages.login).to.be.visible
  await this.pages.logn.open() // wrong
  await this.pages.login.elements.account.tap() // wrong
  await this.pages.login.elements.account('Work').tap() // wrong
  await this.pages.login.signIn('a') // wrong
  await this.pages.login.leave() // wrong
  await this.pages.plain.goon() // wrong
})
`,
  'step-definitions/classes.steps.ts': `import { When } from 'trellis-bdd'
When('I list the classes', function () {
  const { pages } = this
  const all = [pages['sign-up'], pages["Bob's 2 carts"], pages.登录, pages[404], pages.page]
  console.log(all.map((page) => page.constructor.name).join())
})
`,
}
const root = makeProject(code, {
  ...Object.fromEntries(Object.entries(odd).map(([name, [yaml]]) => [`locators/${name}.yaml`, yaml])),
  'locators/login.yaml': login,
  'locators/plain.yaml': 'elements:\n  a: { id: a }\nmethods:\n  go on: [I tap "a"]',
  'features/a.feature': 'Feature: A\n  Scenario: One\n    When I list the classes\n',
  'profiles/web.yaml': await idleProfile(),
})
const generated = await trellis(root, ['generate', 'page', ...Object.keys(odd), 'locators/login.yaml'])

test('generate writes a shared class, and one for each platform that the YAML treats apart', () => {
  assert.equal(generated.code, 0, generated.output)
  const written = readdirSync(join(root, 'pages'), { recursive: true }).map((file) => file.replaceAll(sep, '/'))
  const expected = Object.entries({ ...odd, login: ['', 'android', 'shared', 'web'] }).flatMap(
    ([name, [, ...folders]]) => folders.map((folder) => `${folder}/${name}.ts`),
  )
  assert.deepEqual(written.filter((file) => file.endsWith('.ts')).sort(), expected.sort())
})

test('generate overwrites nothing', () => {
  for (const file of ['pages/shared/login.ts', 'pages/android/login.ts']) {
    assert.equal(readFileSync(join(root, file), 'utf8'), code[file])
    assert.ok(generated.stdout.includes(`Kept  ${file}`), generated.stdout)
  }
})

test('the generated classes run', async () => {
  const { code, output } = await trellis(root, ['run'])
  assert.equal(code, 0, output)
  assert.match(output, /^SignUpPage,WebBobS2CartsPage,Web登录Page,The404Page,WebPagePage$/m)
})

test('tsc refuses each misspelling, and nothing else', async () => {
  const { output } = await startProgram(root, [process.execPath, join(repository, 'node_modules/typescript/bin/tsc')])
    .ended
  const refused = [...output.matchAll(/^(.+)\((\d+),\d+\): error/gm)].map(([, file, line]) => `${file}:${line}`)
  const wrong = Object.entries(code).flatMap(([file, text]) =>
    text.split('\n').flatMap((line, index) => (line.endsWith('// wrong') ? [`${file}:${index + 1}`] : [])),
  )
  assert.deepEqual(refused, wrong, output)
})

test('the language service completes names, and shows parameters and locators', () => {
  const { config } = ts.readConfigFile(join(root, 'tsconfig.json'), ts.sys.readFile)
  const { options, fileNames } = ts.parseJsonConfigFileContent(config, ts.sys, root)
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
    getCompilationSettings: () => options,
    getScriptFileNames: () => fileNames,
    getScriptVersion: () => '1',
    getScriptSnapshot: (file) => ts.ScriptSnapshot.fromString(ts.sys.readFile(file) ?? ''),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
  })
  const at = (mark) => {
    const [file, text] = Object.entries(code).find(([, text]) => text.includes(`/*${mark}*/`))
    return [join(root, file), text.indexOf(`/*${mark}*/`) + mark.length + 5]
  }
  const offered = (mark) => service.getCompletionsAtPosition(...at(mark)).entries.map(({ name }) => name)
  const hover = (mark) => {
    const { displayParts, documentation } = service.getQuickInfoAtPosition(...at(mark))
    return `${ts.displayPartsToString(displayParts)}\n${ts.displayPartsToString(documentation)}`.replaceAll(
      '\u2060',
      '',
    )
  }
  assert.deepEqual(offered('elements').sort(), ['account', 'email'])
  for (const name of ['login', 'plain', '登录']) assert.ok(offered('pages').includes(name), name)
  for (const mark of ['class', 'method']) assert.ok(offered(mark).includes('signIn'), mark)
  assert.match(hover('elements'), /locators\/login.yaml:2\n.*android: \{ id: email_field \}.*input\[ @name="email"\]/s)
  assert.match(hover('account'), /\(name: string \| number, class_: string \| number\)/)
  assert.match(hover('method'), /\(email: .*, passPhrase: .*, _2fa: .*locators\/login.yaml:7.*I fill "email"/s)
})

test('.trellis/ keeps itself out of git', async () => {
  const root = makeSuite({ 'locators/login.yaml': login })
  assert.equal((await trellis(root, ['types'])).stdout, '.trellis/types.d.ts has the types of 1 page.\n')
  execFileSync('git', ['init', '--quiet'], { cwd: root, stdio: 'ignore' })
  assert.equal(execFileSync('git', ['status', '--short'], { cwd: root, encoding: 'utf8' }), '?? locators/\n')
})

test('both commands say what is wrong', async () => {
  const broken = makeSuite({ 'locators/login.yaml': 'elements:\n  a: { di: a }', '.trellis/.keep': '' })
  const cases = [
    [root, ['generate', 'page', 'logn'], 2, /Did you mean "login"/],
    [root, ['generate', 'login'], 2, /trellis generate page login/],
    [broken, ['generate', 'page', 'login'], 2, /^locators\/login.yaml:2:8/],
    [broken, ['types'], 2, /^locators\/login.yaml:2:8/],
    [makeSuite(), ['types'], 2, /no YAML files in locators/],
    [makeSuite({ 'locators/login.yaml': login, '.trellis': '' }), ['types'], 3, /types.d.ts cannot be written/],
  ]
  for (const [folder, args, expected, words] of cases) {
    const { code, stderr } = await trellis(folder, args)
    assert.equal(code, expected, stderr)
    assert.match(stderr, words)
  }
})
