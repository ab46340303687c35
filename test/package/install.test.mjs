// The package as users get it: installed from a tarball and from a git URL, and run outside this repository.
import assert from 'node:assert/strict'
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { pathToFileURL } from 'node:url'
import { publint } from 'publint'
import { formatMessage } from 'publint/utils'
import { serve } from '../harness/site.mjs'
import { unlessAll } from '../harness/slow.mjs'
import { allureResults, makeSuite, repository, startProgram } from '../harness/suite.mjs'

const posix = process.platform !== 'win32'
const options = { skip: posix ? unlessAll : 'the simulated phone needs bash' }
const npmSettings = { npm_config_prefer_offline: 'true', npm_config_audit: 'false', npm_config_fund: 'false' }

async function run(folder, command, expected = 0) {
  const { code, output, stdout } = await startProgram(folder, command, npmSettings).ended
  assert.equal(code, expected, `${command.join(' ')}\n${output}`)
  return expected === 0 ? stdout : output
}

const trellis = (folder, args, expected) => run(folder, ['npx', '--no', '--', 'trellis', ...args], expected)

async function assertPasses(folder, platforms, flags) {
  await run(folder, ['npm', 'run', 'bdd', '--', ...flags])
  const verdicts = allureResults(folder).map(
    ({ status, parameters }) => `${parameters.find(({ name }) => name === 'platform').value} ${status}`,
  )
  assert.deepEqual(
    [...new Set(verdicts)].sort(),
    platforms.map((platform) => `${platform} passed`),
  )
}

/** The working tree as one commit, so that changes are tested before they are committed. */
async function cloneable() {
  const folder = makeSuite({})
  const files = (await run(repository, ['git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard'])).split(
    '\0',
  )
  for (const file of files)
    if (file && existsSync(join(repository, file))) cpSync(join(repository, file), join(folder, file))
  withoutTestPackages(folder)
  withoutTypeCheck(folder)
  const git = ['git', '-c', 'user.name=Test', '-c', 'user.email=test@example.com', '-c', 'commit.gpgSign=false']
  for (const args of [['init'], ['add', '.'], ['commit', '--message', 'Snapshot']]) await run(folder, [...git, ...args])
  return `git+${pathToFileURL(folder)}`
}

/** npm installs every development package before it builds, and most of their bulk is for the tests alone. */
function withoutTestPackages(folder) {
  const [manifest, lock] = ['package.json', 'package-lock.json'].map((file) =>
    JSON.parse(readFileSync(join(folder, file), 'utf8')),
  )
  const forTests =
    /appium|allure|eslint|prettier|publint|selenium|tesseract|todomvc|android-apidemos|^@cucumber\/|^sharp$|canvas/
  for (const name of Object.keys(manifest.devDependencies).filter((each) => forTests.test(each))) {
    delete manifest.devDependencies[name]
    delete lock.packages[''].devDependencies[name]
    for (const path of Object.keys(lock.packages))
      if (`${path}/`.startsWith(`node_modules/${name}/`)) delete lock.packages[path]
  }
  writeFileSync(join(folder, 'package.json'), JSON.stringify(manifest))
  writeFileSync(join(folder, 'package-lock.json'), JSON.stringify(lock))
}

/** It is most of a build's work, and this repository's own build has done it. */
function withoutTypeCheck(folder) {
  const file = join(folder, 'tsconfig.base.json')
  const { compilerOptions } = JSON.parse(readFileSync(file, 'utf8'))
  writeFileSync(file, JSON.stringify({ compilerOptions: { ...compilerOptions, noCheck: true } }))
}

test('the package', options, async (t) => {
  const [project, shelf] = [makeSuite({}), makeSuite({})]
  await run(repository, ['npm', 'pack', '--ignore-scripts', '--pack-destination', shelf])
  const tarball = join(shelf, readdirSync(shelf)[0])
  await run(project, ['npm', 'install', '--save-dev', tarball])

  await t.test('is clean for publint', async () => {
    const bytes = new Uint8Array(readFileSync(tarball)).buffer
    const { messages, pkg } = await publint({ pack: { tarball: bytes }, level: 'suggestion' })
    assert.deepEqual(
      messages.map((message) => formatMessage(message, pkg)),
      [],
    )
  })

  await t.test('brings no Appium, OCR or image package', () => {
    const { packages } = JSON.parse(readFileSync(join(project, 'package-lock.json'), 'utf8'))
    const names = Object.keys(packages)
    assert.ok(names.includes('node_modules/webdriverio'))
    assert.deepEqual(
      names.filter((name) => /appium|tesseract|sharp|pixelmatch|canvas|allure/.test(name)),
      [],
    )
  })

  await t.test('runs the example on the web without them, and names what the rest needs', async () => {
    const said = await trellis(project, ['init', '--no-install'])
    assert.match(said, /npm install --save-dev .*appium@/)
    await assertPasses(project, ['web'], /runs with no install:\n {2}npm run bdd -- (.*)/.exec(said)[1].split(' '))
    const advice = /Appium is not installed.*\n\s*npm install --save-dev appium@3 appium-uiautomator2-driver@8/
    assert.match(await trellis(project, ['doctor', '--on', 'android'], 3), advice)
    assert.match(await trellis(project, ['report'], 3), /npm install --save-dev allure/)
  })

  await t.test('has declarations that type-check, with the types that they use', async () => {
    const tsc = [process.execPath, 'node_modules/typescript/bin/tsc', '--pretty', 'false']
    const { output } = await startProgram(project, [...tsc, '--skipLibCheck', 'false', '--types', 'node']).ended
    // WebdriverIO's own declarations pass only with skipLibCheck, which a suite's tsconfig.json therefore sets.
    const theirs = /^node_modules\/(?!trellis-bdd\/).*(puppeteer-core|URLPattern).*\n/gm
    assert.equal(output.replace(theirs, ''), '')
  })

  await t.test('works in a project of ES modules, beside its own Cucumber and under it', async () => {
    const folder = join(project, 'modules')
    cpSync(join(repository, 'test/fixtures/package/modules'), folder, { recursive: true })
    await run(folder, ['npm', 'install'])
    const env = { SITE: await serve({ '/': '<h1>Hello</h1>' }) }
    for (const command of [
      ['../node_modules/trellis-bdd/bin/trellis.js', 'run', '--parallel', '2'],
      ['node_modules/@cucumber/cucumber/bin/cucumber.js'],
    ]) {
      const { code, output } = await startProgram(folder, [process.execPath, ...command], env).ended
      assert.equal(code, 0, output)
      assert.match(output, /2 passed/)
    }
  })

  // Into the same project, where its libraries are already installed.
  await t.test('is built when it is installed from git, and has the same files', async () => {
    const installed = join(project, 'node_modules/trellis-bdd')
    const files = () => readdirSync(installed, { recursive: true }).sort()
    const packed = files()
    rmSync(installed, { recursive: true })
    await run(project, ['npm', 'install', '--save-dev', await cloneable()])
    const { packages } = JSON.parse(readFileSync(join(project, 'package-lock.json'), 'utf8'))
    assert.match(packages['node_modules/trellis-bdd'].resolved, /^git\+file:/)
    assert.deepEqual(files(), packed)
  })

  await t.test('installs what the example needs, and runs it on the phones and the web', async () => {
    await trellis(project, ['init'])
    // The game needs the packages for pictures, in Trellis and in the demo.
    await assertPasses(project, ['android', 'ios', 'web'], ['features/game.feature'])
    await run(project, ['npm', 'ci', '--dry-run'])
  })
})
