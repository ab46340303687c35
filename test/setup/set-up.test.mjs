// The set-up scripts, run in a small copy of the project where npm, tsc and Trellis are stand-ins that keep a log.
import assert from 'node:assert/strict'
import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { test } from 'node:test'
import { fileURLToPath } from 'node:url'

const repository = fileURLToPath(new URL('../..', import.meta.url))
const posixOnly = { skip: process.platform === 'win32' && 'needs POSIX signals' }

const standIns = {
  'npm-cli.js': `
    const fs = require('fs')
    fs.appendFileSync('log', 'npm ' + process.argv[2] + '\\n')
    fs.writeFileSync('npm-call.json', JSON.stringify({ args: process.argv.slice(2), env: process.env }))
    fs.cpSync('registry', 'node_modules', { recursive: true })
    fs.copyFileSync('package-lock.json', 'node_modules/.package-lock.json')
    require('child_process').execFileSync(process.execPath, ['scripts/prepare.mjs'], { timeout: 30000 })`,
  'registry/typescript-native/bin/tsc': `
    const fs = require('fs')
    fs.appendFileSync('log', 'tsc ' + process.argv[3] + '\\n')
    fs.mkdirSync(process.argv[3] === 'src' ? 'dist' : 'demo/dist', { recursive: true })
    if (process.argv[3] === 'src') fs.cpSync('src/tools/editor/build.ts', 'dist/tools/editor/build.js')
    process.exitCode = Number(process.env.TSC_EXIT ?? 0)`,
  'src/tools/editor/build.ts': '',
  'registry/esbuild/index.js': `
    exports.build = async ({ outfile, outdir }) => {
      require('fs').mkdirSync(outdir ?? require('path').dirname(outfile), { recursive: true })
      return { metafile: { outputs: {} } }
    }`,
  'bin/trellis.js': `
    for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => {
      require('fs').writeFileSync('signal', signal)
      process.exit(130)
    })
    if (process.argv[3] !== 'wait') process.exit(Number(process.argv[3]))
    console.log('waiting')
    setTimeout(() => {}, 60000)`,
}

test('from nothing it installs and builds, and after that it is silent', async (t) => {
  const project = makeProject(t)
  const first = await project.run(['2'])
  assert.equal(first.code, 2)
  assert.match(first.stderr, /Installing the npm packages/)
  assert.deepEqual(project.log(), ['npm ci', 'tsc src', 'tsc demo'])

  assert.deepEqual(await project.run(['0']), { code: 0, stderr: '' })
  assert.deepEqual(project.log(), [])
})

test("npm's prepare builds what is out of date, and never installs", (t) => {
  const project = makeProject(t)
  fs.cpSync(join(project.root, 'registry'), join(project.root, 'node_modules'), { recursive: true })
  for (const expected of [['tsc src', 'tsc demo'], []]) {
    assert.equal(spawnSync(process.execPath, ['scripts/prepare.mjs'], { cwd: project.root }).status, 0)
    assert.deepEqual(project.log(), expected)
  }
})

test('two at once do the work once', async (t) => {
  const project = makeProject(t)
  const runs = await Promise.all([project.run(['0']), project.run(['0'])])
  assert.deepEqual([runs[0].code, runs[1].code], [0, 0])
  assert.deepEqual(project.log(), ['npm ci', 'tsc src', 'tsc demo'])
})

test('the lock of a process that died holds nobody up', async (t) => {
  const project = makeProject(t)
  project.write('.trellis/setup.lock', String(spawnSync(process.execPath, ['-v']).pid))
  const { code, stderr } = await project.run(['0'])
  assert.equal(code, 0)
  assert.doesNotMatch(stderr, /Waiting/)
})

test('a changed lock file updates node_modules without emptying it', async (t) => {
  const project = makeProject(t)
  await project.run(['0'])
  project.log()
  project.write('package-lock.json', lockFile('2.0.0'))
  await project.run(['0'])
  assert.equal(project.log()[0], 'npm install')
})

test('flags that npm swallowed do not reach the install, but connection settings do', async (t) => {
  const project = makeProject(t)
  await project.run(['0'], { npm_config_dry_run: 'true', npm_config_omit: 'dev', npm_config_fetch_retries: '1' })
  const { args, env } = JSON.parse(project.read('npm-call.json'))
  assert.ok(args.includes('--include=dev'))
  assert.deepEqual(
    Object.keys(env).filter((name) => name.startsWith('npm_config_')),
    ['npm_config_fetch_retries'],
  )
})

test('a deleted source takes its output with it, and only its part is rebuilt', async (t) => {
  const project = makeProject(t)
  project.write('src/old.ts', '')
  project.write('dist/old.js', '')
  await project.run(['0'])
  assert.ok(project.has('dist/old.js'))
  project.log()

  fs.rmSync(join(project.root, 'src/old.ts'))
  await project.run(['0'])
  assert.ok(!project.has('dist/old.js'))
  assert.deepEqual(project.log(), ['tsc src'])
})

test('a failed build is exit 3, and is tried again', async (t) => {
  const project = makeProject(t)
  const failed = await project.run(['0'], { TSC_EXIT: '2' })
  assert.equal(failed.code, 3)
  assert.match(failed.stderr, /src\/ does not compile/)
  project.log()
  await project.run(['0'])
  assert.deepEqual(project.log(), ['tsc src', 'tsc demo'])
})

test('a browser that cannot be installed is named, and does not stop the run', async (t) => {
  const project = makeProject(t)
  fs.rmSync(join(project.root, 'programs'), { recursive: true })
  const { code, stderr } = await project.run(['0'])
  assert.equal(code, 0)
  assert.match(stderr, /Web scenarios need Chrome or Chromium/)
  assert.doesNotMatch(stderr, /Java/)
  assert.doesNotMatch((await project.run(['0', '--report'])).stderr, /Java/)
})

for (const [signal, target] of [
  ['SIGINT', "npm's group, as from Ctrl-C,"],
  ['SIGINT', 'npm alone'],
  ['SIGTERM', 'npm alone'],
]) {
  test(`${signal} to ${target} reaches Trellis, and its exit code comes back`, posixOnly, async (t) => {
    const project = makeProject(t)
    await project.run(['0'])
    const npm = await waitingUnderNpm(project)
    process.kill(target === 'npm alone' ? npm.pid : -npm.pid, signal)
    assert.deepEqual(await once(npm, 'close'), [130, null])
    assert.equal(project.read('signal'), signal)
  })
}

test("SIGTERM to npm reaches Trellis on a clone's very first run too", posixOnly, async (t) => {
  const project = makeProject(t)
  fs.cpSync(join(project.root, 'registry'), join(project.root, 'node_modules'), { recursive: true })
  project.write('node_modules/.package-lock.json', lockFile('1.0.0'))
  const npm = await waitingUnderNpm(project)
  npm.kill('SIGTERM')
  // Trellis holds the pipes open until it ends.
  await once(npm, 'close')
  assert.equal(project.read('signal'), 'SIGTERM')
})

test("a clone's own .npmrc keeps its settings, and its choice of shell", async (t) => {
  const project = makeProject(t)
  project.write('.npmrc', 'fund=false')
  await project.run(['0'])
  assert.match(project.read('.npmrc'), /^fund=false$/m)
  project.write('.npmrc', 'script-shell = /bin/zsh')
  await project.run(['0'])
  assert.equal(project.read('.npmrc'), 'script-shell = /bin/zsh')
})

async function waitingUnderNpm({ root }) {
  const env = { HOME: root, PATH: `${join(root, 'programs')}:${process.env.PATH}`, npm_config_update_notifier: 'false' }
  const npm = spawn('npm', ['run', '--silent', 'bdd', '--', 'wait'], { cwd: root, env, detached: true })
  await once(npm.stdout, 'data')
  return npm
}

function lockFile(version) {
  return JSON.stringify({ packages: { '': {}, 'node_modules/typescript-native': { version } } })
}

function makeProject(t) {
  const root = fs.mkdtempSync(join(tmpdir(), 'trellis-setup-'))
  t.after(() => fs.rmSync(root, { recursive: true }))
  const read = (file) => fs.readFileSync(join(root, file), 'utf8')
  const write = (file, text) => {
    fs.mkdirSync(dirname(join(root, file)), { recursive: true })
    fs.writeFileSync(join(root, file), text)
  }
  for (const path of ['scripts', 'package.json'])
    fs.cpSync(join(repository, path), join(root, path), { recursive: true })
  for (const [file, text] of Object.entries(standIns)) write(file, text)
  const ending = process.platform === 'win32' ? '.exe' : ''
  for (const program of ['chromium', 'chromedriver']) write(`programs/${program}${ending}`, '')
  write('package-lock.json', lockFile('1.0.0'))

  return {
    root,
    read,
    write,
    has: (file) => fs.existsSync(join(root, file)),
    /** What ran since the last call. */
    log() {
      const lines = read('log').split('\n').filter(Boolean)
      write('log', '')
      return lines
    },
    /** This PATH has no apt-get, so nothing is installed on the machine. */
    async run(args, variables) {
      const env = { PATH: join(root, 'programs'), npm_execpath: join(root, 'npm-cli.js'), ...variables }
      const child = spawn(process.execPath, ['scripts/trellis.mjs', 'run', ...args], { cwd: root, env })
      let stderr = ''
      child.stderr.on('data', (data) => (stderr += data))
      const [code] = await once(child, 'close')
      return { code, stderr }
    },
  }
}
