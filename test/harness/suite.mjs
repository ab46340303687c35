// Makes a throw-away suite and runs the real program in it.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { delimiter, dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import './light-browser.mjs'

export const repository = fileURLToPath(new URL('../..', import.meta.url)).replace(/[\\/]$/, '')

/** Each layer is a folder to copy, or an object of file contents by path. The suite is removed when the tests end. */
export function makeSuite(...layers) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'trellis-test-')))
  made.push(root)
  for (const layer of layers) {
    if (typeof layer === 'string') cpSync(layer, root, { recursive: true })
    else {
      for (const [file, content] of Object.entries(layer)) {
        mkdirSync(dirname(join(root, file)), { recursive: true })
        writeFileSync(join(root, file), content)
      }
    }
  }
  return root
}

/** Starts `trellis ARGS`. Profiles reach the demo through ${REPOSITORY}. */
export function startTrellis(root, args, env = {}) {
  // Reading extra certificates doubles the time that Node takes to start, and no test leaves this machine.
  const local = { NODE_EXTRA_CA_CERTS: undefined, ...env }
  return startProgram(root, [process.execPath, join(repository, 'bin/trellis.js'), ...args], local)
}

/** Resolves to `{ code, stdout, stderr, output }`. */
export function trellis(root, args, env) {
  return startTrellis(root, args, env).ended
}

export function startProgram(cwd, [program, ...args], env = {}, options = {}) {
  const inherited = Object.entries(process.env).filter(([name]) => !/^(npm_|NODE_TEST|GITHUB_|FORCE_COLOR)/i.test(name))
  // npm puts this repository's programs on the PATH, where a user's suite would not find them.
  const PATH = process.env.PATH.split(delimiter)
    .filter((folder) => !folder.endsWith(join('node_modules', '.bin')))
    .join(delimiter)
  const child = spawn(program, args, {
    cwd,
    env: { ...Object.fromEntries(inherited), PATH, REPOSITORY: repository, ...env },
    ...options,
  })
  const printed = { stdout: '', stderr: '', output: '' }
  for (const stream of ['stdout', 'stderr']) {
    child[stream].setEncoding('utf8').on('data', (text) => {
      printed[stream] += text
      printed.output += text
    })
  }
  const ended = once(child, 'close').then(([code, signal]) => ({ code, signal, ...printed }))
  /** Resolves once the output matches, and rejects if the program ends first. */
  const prints = (pattern) =>
    new Promise((resolve, reject) => {
      const look = () => {
        if (!pattern.test(printed.output)) return
        for (const stream of [child.stdout, child.stderr]) stream.off('data', look)
        resolve()
      }
      for (const stream of [child.stdout, child.stderr]) stream.on('data', look)
      look()
      ended.then(() => reject(new Error(`It ended without printing ${pattern}:\n${printed.output}`)))
    })
  return { child, ended, prints }
}

/** The Allure results of the last run, in the order in which they started. */
export function allureResults(root) {
  const folder = join(root, 'reports/allure-results')
  const files = existsSync(folder) ? readdirSync(folder).filter((file) => file.endsWith('-result.json')) : []
  return files
    .map((file) => JSON.parse(readFileSync(join(folder, file), 'utf8')))
    .sort((one, other) => one.start - other.start)
}

export function messages(root) {
  return readFileSync(join(root, 'reports/messages.ndjson'), 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line))
}

const made = []
// The demo's phones in one test are not those in another.
process.env.TRELLIS_LEASES = makeSuite()
process.on('exit', () => made.forEach((root) => rmSync(root, { recursive: true, force: true })))
