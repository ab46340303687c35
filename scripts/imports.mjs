// Part of `npm run lint`: imports in src/ run one way, with no circles, and no folder is crowded.
import { existsSync, readFileSync } from 'node:fs'
import { posix } from 'node:path'
import { filesUnder, root } from './setup/project.mjs'

/** The rooms of src/ in layers. A room may import those of the layers above it. See docs/architecture.md. */
const layers = [
  ['core'],
  ['secrets', 'vision'],
  ['system'],
  ['suite'],
  ['screen', 'webdriver', 'report', 'backend'],
  ['devices'],
  ['platform'],
  ['page'],
  ['steps', 'evidence'],
  ['check', 'scenario', 'tools/editor', 'tools/app-file'],
  ['cucumber'],
  ['run'],
  ['register', 'tools', 'studio'],
  ['tools/trace-page', 'tools/mcp', 'tools/repair'],
  ['index', 'cli'],
]
const mostFiles = 25

process.chdir(root)
const all = filesUnder('src')
const imports = new Map(all.filter((file) => /\.tsx?$/.test(file)).map((file) => [file, importsOf(file)]))
const problems = [...[...imports].flatMap(wrongWays), ...circles(), ...crowds(), ...strayCucumber()]
for (const problem of problems) console.error(problem)
process.exitCode = problems.length > 0 ? 1 : 0

/**
 * Types, `import()` and `require` count too, and so does an import of a folder's index.
 * @param {string} file
 */
function importsOf(file) {
  return [...readFileSync(file, 'utf8').matchAll(/\b(?:from|import\(?|require\()\s*'(\.[^']*)'/g)].flatMap(
    ([, path]) => {
      const stem = posix.join(posix.dirname(file), String(path).replace(/\.js$/, ''))
      return [`${stem}.ts`, `${stem}.tsx`, posix.join(stem, 'index.ts')].find((each) => existsSync(each)) ?? []
    },
  )
}

/** @param {string} file */
function roomOf(file) {
  const rooms = layers.flat().filter((room) => new RegExp(`^src/${room}[/.]`).test(file))
  return rooms.sort((one, other) => other.length - one.length)[0] ?? file
}

/** @param {[string, string[]]} entry */
function wrongWays([file, imported]) {
  const layerOf = (/** @type {string} */ each) => layers.findIndex((rooms) => rooms.includes(roomOf(each)))
  if (layerOf(file) < 0) return [`${file} is in no room. Add its room to scripts/imports.mjs and docs/architecture.md.`]
  return imported
    .filter((each) => roomOf(each) !== roomOf(file) && layerOf(each) >= layerOf(file))
    .map((each) => `${file} imports ${each}, but ${roomOf(file)} may not import ${roomOf(each)}.`)
}

function circles() {
  const [done, found] = [new Set(), /** @type {string[]} */ ([])]
  const visit = (/** @type {string} */ file, /** @type {string[]} */ path) => {
    if (path.includes(file)) found.push(`A circle: ${[...path.slice(path.indexOf(file)), file].join(' → ')}`)
    else if (!done.has(file)) for (const each of new Set(imports.get(file))) visit(each, [...path, file])
    done.add(file)
  }
  for (const file of imports.keys()) visit(file, [])
  return found
}

function crowds() {
  const folders = all.map((file) => posix.dirname(file))
  return [...new Set(folders)]
    .filter((folder) => folders.filter((each) => each === folder).length > mostFiles)
    .map((folder) => `${folder} has more than ${mostFiles} files. Give some a folder of their own.`)
}

function strayCucumber() {
  return [...imports.keys()]
    .filter(
      (file) => roomOf(file) !== 'cucumber' && /@cucumber\/cucumber\/lib|\binternal\(/.test(readFileSync(file, 'utf8')),
    )
    .map((file) => `${file} uses Cucumber's runtime, which only src/cucumber may.`)
}
