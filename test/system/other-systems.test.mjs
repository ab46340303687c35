// What Trellis does differently on Windows and macOS, run here with `process.platform` replaced.
import assert from 'node:assert/strict'
import { chmodSync, existsSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { environmentWith } from '../../dist/system/environment.js'
import { findExecutable } from '../../dist/system/executables.js'
import { findJava } from '../../dist/system/java.js'
import { idleProfile } from '../editor/driver.mjs'
import { makeSuite, repository, startProgram, startTrellis } from '../harness/suite.mjs'

const linuxOnly = { skip: process.platform !== 'linux' && 'it plays the other systems on Linux' }

function pretend(t, value) {
  const real = Object.getOwnPropertyDescriptor(process, 'platform')
  Object.defineProperty(process, 'platform', { value })
  t.after(() => Object.defineProperty(process, 'platform', real))
}

function programs(scripts) {
  const root = makeSuite(
    Object.fromEntries(Object.entries(scripts).map(([file, line]) => [file, `#!/bin/sh\n${line}\n`])),
  )
  for (const file of Object.keys(scripts)) chmodSync(join(root, file), 0o755)
  return root
}

/** In a process of its own, for modules that look at the platform as they load. `code` may `load` one of dist/. */
function startOn(platform, root, code, env) {
  const start = `
    for (const name of ['child_process', 'path', 'os', 'fs', 'net']) require(name)
    Object.defineProperty(process, 'platform', { value: '${platform}' })
    const load = (file) => require(process.env.REPOSITORY + '/dist/' + file)`
  return startProgram(root, [process.execPath, '-e', `${start}\n;(async () => {${code}})()`], env)
}

test("on Windows a profile's variable replaces the machine's, whatever their case", linuxOnly, async (t) => {
  const code = `const child = load('system/child').startChild({ command: ['/usr/bin/env'], cwd: '.', env: { Shop: 'ours' }, log: 'log' })
    await child.succeeded; await child.stop()`
  const root = makeSuite({})
  await startOn('win32', root, code, { SHOP: 'theirs' }).ended
  assert.deepEqual(readFileSync(join(root, 'log'), 'utf8').match(/^shop=.*/gim), ['SHOP=ours'])
  assert.equal(environmentWith({ Path: 'ours' }).PATH, process.env.PATH)
  pretend(t, 'win32')
  assert.equal(environmentWith({ Path: 'ours' }).PATH, 'ours')
})

test("on Windows a program is an .exe, never npm's shim, also in a quoted folder", linuxOnly, (t) => {
  const root = programs({ 'npm/java': '', 'npm/java.cmd': '', 'Program Files/java.exe': '', 'jdk/bin/java.exe': '' })
  pretend(t, 'win32')
  const Path = `${root}/npm:"${root}/Program Files"`
  assert.equal(findExecutable(['java'], `${root}/npm`), undefined)
  assert.equal(findJava({ Path }), `${root}/Program Files/java.exe`)
  assert.equal(findJava({ Path, Java_Home: `${root}/jdk` }), `${root}/jdk/bin/java.exe`)
})

const hasUsrJava = { skip: linuxOnly.skip || (!existsSync('/usr/bin/java') && 'it needs /usr/bin/java') }

test('on macOS /usr/bin/java counts only if it has a Java to start', hasUsrJava, (t) => {
  const own = programs({ java: '' })
  assert.equal(findJava({ PATH: '/usr/bin' }), '/usr/bin/java')
  pretend(t, 'darwin')
  assert.equal(findJava({ PATH: '/usr/bin' }), undefined)
  assert.equal(findJava({ PATH: own }), join(own, 'java'))
})

test('on Windows a program is ended with its whole tree, by taskkill', linuxOnly, async () => {
  const root = programs({ taskkill: 'echo "$@" > asked; kill -9 $2' })
  symlinkSync('/bin/sleep', join(root, 'sleep'))
  const code = `const child = load('system/child').startChild({ command: ['sleep', '600'], cwd: '.' })
    await child.stop(); console.log(child.ending)`
  const { output } = await startOn('win32', root, code, { PATH: root }).ended
  assert.equal(output, 'was ended by SIGKILL\n')
  assert.match(readFileSync(join(root, 'asked'), 'utf8'), /^\/pid \d+ \/T \/F\n$/)
})

test('on Windows a global Appium is started by its script, since its shim needs a shell', linuxOnly, async () => {
  const root = programs({ appium: '', 'appium.cmd': '', 'node_modules/appium/index.js': '' })
  // With no package to be found beside the suite or Trellis.
  const code = `const Module = require('module'), { appiumServer } = load('devices/appium')
    Module._nodeModulePaths = () => []
    console.log(appiumServer('uiautomator2', 1, '/').command[2])`
  const { output } = await startOn('win32', root, code, { PATH: root }).ended
  assert.equal(output.trim(), join(root, 'node_modules/appium/index.js'))
})

test('on macOS a lease is told from that of an earlier process of the same id, by ps', linuxOnly, async () => {
  const code = `const { thisProcess, isRunning } = load('system/process-mark')
    console.log(isRunning(thisProcess()), isRunning({ ...thisProcess(), started: 'Thu Jan  1 00:00:00 1970' }))`
  const { output } = await startOn('darwin', repository, code).ended
  assert.equal(output, existsSync('/bin/ps') ? 'true false\n' : 'undefined undefined\n')
})

test(
  'on Windows watch-app and set-up send no signal, which would kill the run before it reports',
  linuxOnly,
  async () => {
    const code = `const signals = []
    require('child_process').ChildProcess.prototype.kill = (signal) => signals.push(signal)
    const stopping = new AbortController()
    const tier = load('tools/watch/tier').runTier('.', {}, ['--help'], { shareWith() {} }, stopping.signal)
    stopping.abort()
    await tier
    process.on('exit', () => console.log('signals:', signals.length))
    const { exitCodeOf } = await import(process.env.REPOSITORY + '/scripts/setup/child.mjs')
    exitCodeOf('/bin/true', [])
    process.emit('SIGINT', 'SIGINT')`
    for (const [platform, count] of Object.entries({ win32: 0, darwin: 2 }))
      assert.match((await startOn(platform, makeSuite({}), code).ended).output, new RegExp(`signals: ${count}\n$`))
  },
)

test('Ctrl-Break ends a run as Ctrl-C does', linuxOnly, async () => {
  const root = makeSuite({
    'profiles/web.yaml': await idleProfile(),
    'features/a.feature': 'Feature: A\n  Scenario: A\n    Given I wait',
    'step-definitions/a.cjs': "require('trellis-bdd').Given('I wait', () => new Promise(() => console.log('waiting')))",
    'break.cjs': "process.on('SIGUSR2', () => process.emit('SIGBREAK'))",
  })
  const run = startTrellis(root, ['run'], { NODE_OPTIONS: '--require ./break.cjs' })
  await run.prints(/waiting/)
  run.child.kill('SIGUSR2')
  assert.equal((await run.ended).code, 130)
  assert.ok(existsSync(join(root, 'reports/junit.xml')))
})
