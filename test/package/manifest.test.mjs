// What package.json and template.json promise, against the code.
import assert from 'node:assert/strict'
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { isBuiltin } from 'node:module'
import { join } from 'node:path'
import { test } from 'node:test'
import { filesUnder, root } from '../../scripts/setup/project.mjs'
import { makeSuite, startProgram } from '../harness/suite.mjs'

const read = (file) => readFileSync(join(root, file), 'utf8')
const manifest = JSON.parse(read('package.json'))
const template = JSON.parse(read('template.json'))
const textOf = (files, ending) =>
  files
    .filter((file) => ending.test(file))
    .map(read)
    .join('\n')

/** The packages that built code loads in Node. What runs in a page is bundled. */
function loadedBy(folder) {
  const calls = /\b(?:require(?:\.resolve)?|import)\(["']((?:@[\w.-]+\/)?\w[\w.-]*)(?:\/[^"']*)?["']\)/g
  const names = [...textOf(filesUnder(folder), /^(?!.*in-page).*(?<!\.bundle)\.js$/).matchAll(calls)].map(
    ([, name]) => name,
  )
  return [...new Set(names)].filter((name) => !isBuiltin(name) && name !== manifest.name)
}

function unused(names, code) {
  const isNamed = (name) => ["'", '"', '`', '/'].some((before) => new RegExp(`${before}${name}['"\`/]`).test(code))
  return names.filter((name) => name !== '@types/node' && !isNamed(name.replace(/^@types\//, '')))
}

test('every dependency is used', () => {
  assert.deepEqual(unused(Object.keys(manifest.dependencies), textOf(filesUnder('src'), /\.ts$/)), [])
  const files = ['src', 'demo', 'scripts', 'test', 'bench', 'profiles'].flatMap(filesUnder)
  const code = textOf([...files, 'eslint.config.mjs'], /\.(tsx?|[cm]?js|yaml)$/)
  const commands = Object.values(manifest.scripts).join(' ').split(' ')
  // The optional peers are here so that the tests have them.
  const others = Object.keys(manifest.devDependencies).filter(
    (name) => !commands.includes(name) && !(name in manifest.peerDependencies),
  )
  assert.deepEqual(unused(others, code), [])
})

test('whatever the package loads is a dependency, or an optional peer', () => {
  const loaded = loadedBy('dist')
  assert.ok(loaded.includes('webdriverio'))
  const isDeclared = (name) => name in manifest.dependencies || manifest.peerDependenciesMeta[name]?.optional
  assert.deepEqual(
    loaded.filter((name) => !isDeclared(name)),
    [],
  )
})

test('the template lists whatever the demo loads, each with a version', () => {
  assert.deepEqual(
    loadedBy('demo/dist').filter((name) => !template.packages.includes(name)),
    [],
  )
  const versions = { ...manifest.dependencies, ...manifest.devDependencies }
  assert.deepEqual(
    template.packages.filter((name) => !versions[name]),
    [],
  )
  assert.deepEqual(loadedBy('demo/dist/web'), [])
})

test('the template holds the whole example, and is packed', () => {
  const isOurs = /^(\..*|bench|bin|dist|docs|node_modules|reports|scripts|src|test)$/
  const folders = readdirSync(root, { withFileTypes: true }).filter((entry) => entry.isDirectory())
  const example = [
    ...folders.map(({ name }) => name).filter((name) => !isOurs.test(name)),
    'cucumber.js',
    'trellis.yaml',
  ]
  for (const path of example.filter((each) => existsSync(join(root, each)))) {
    assert.ok(template.copy.includes(path), `Add "${path}" to "copy" in template.json.`)
    assert.ok(manifest.files.includes(path), `Add "${path}" to "files" in package.json.`)
  }
})

// Some runs of `npm install` drop the packages that Appium's drivers bundle, and a fresh clone then cannot be set up.
test('npm ci accepts the lock file', { skip: process.platform === 'win32' && 'npm is a batch file' }, async () => {
  const folder = makeSuite(Object.fromEntries(['package.json', 'package-lock.json'].map((file) => [file, read(file)])))
  const { code, stderr } = await startProgram(folder, [
    'npm',
    'ci',
    '--dry-run',
    '--ignore-scripts',
    '--prefer-offline',
  ]).ended
  assert.equal(code, 0, `Run: npm install --package-lock-only\n${stderr.split('Clean install')[0]}`)
})
