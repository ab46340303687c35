// Leases between runs, which are processes of their own in suites of their own.
import assert from 'node:assert/strict'
import { chmodSync, existsSync, readFileSync, rmSync, utimesSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { makeSuite, repository, startProgram, startTrellis, trellis } from '../harness/suite.mjs'
import { eventually, freePort } from '../phone/servers.mjs'
import { attached, leasesIn, linesOf, makeMachine, noting, posixOnly } from './machine.mjs'

const waiting = { 'features/hold.feature': 'Feature: Hold\n  Scenario: Hold\n    Given I wait for the file "go"\n' }

test('a run waits for a phone that another holds, and has it once that run is killed', posixOnly, async (t) => {
  const env = { TRELLIS_LEASES: makeSuite(), ANDROID_HOME: undefined, ANDROID_SDK_ROOT: undefined }
  const holder = makeMachine({ android: { env: attached('emulator-5554') } }, waiting)
  const profiles = {
    android: { env: attached('emulator-5554') },
    again: { env: attached('emulator-5554'), capabilities: { udid: 'emulator-5554' } },
    hasty: { env: attached('emulator-5554'), capabilities: { avd: 'Pixel_8' }, queueTimeout: '100ms' },
    elsewhere: { env: attached('emulator-5554'), capabilities: { adbPort: 5038 } },
  }
  const root = makeMachine(profiles, noting('a'))
  const first = startTrellis(holder, ['run'], env)
  t.after(() => first.child.kill('SIGKILL'))
  await first.prints(/waiting for go/)
  const heldBy = `is held by \\S+ run in ${holder} \\(process ${first.child.pid}, since \\d\\d:\\d\\d\\)`

  const listing = await trellis(root, ['devices', '--on', 'android'], env)
  assert.match(
    listing.stdout,
    new RegExp(`^emulator-5554 +android +Pixel 8 +held +android +\\S+ run in ${holder}`, 'm'),
  )

  const second = startTrellis(root, ['run', '--parallel', '1', '--on', 'elsewhere,hasty,android,again'], env)
  t.after(() => second.child.kill('SIGKILL'))
  await second.prints(new RegExp(`Waiting up to 30m for a device of android:\\s+emulator-5554 ${heldBy}`))
  await second.prints(new RegExp(`No device of hasty came free within 100ms:\\s+Pixel_8 ${heldBy}`))
  assert.equal(linesOf(root, 'notes.ndjson').length, 1, 'The phone behind another adb server is another phone.')
  first.child.kill('SIGKILL')
  const { code, output } = await second.ended
  assert.equal(code, 3, output)
  assert.equal(linesOf(root, 'notes.ndjson').length, 3, 'Two profiles of one run take turns on the phone.')
  assert.deepEqual(
    leasesIn(env.TRELLIS_LEASES).filter(
      (name) => !readFileSync(join(env.TRELLIS_LEASES, name), 'utf8').includes(holder),
    ),
    [],
  )
})

test('a Grid offers and holds no more phones than the profile has `devices`', posixOnly, async (t) => {
  const android = { env: attached('x  offline', 'a', 'b', 'c'), devices: 2 }
  const root = makeMachine({ android }, { 'jdk/bin/java': '#!/bin/sh\nexec sleep 600\n' })
  chmodSync(join(root, 'jdk/bin/java'), 0o755)
  const [env, port] = [{ TRELLIS_LEASES: makeSuite(), JAVA_HOME: join(root, 'jdk') }, String(await freePort())]
  const grid = startTrellis(root, ['grid', '--port', port], env)
  t.after(() => grid.child.kill('SIGTERM') && grid.ended)
  const phonesIn = (text) => [...text.matchAll(/udid":"(\w)"/g)].map(([, udid]) => udid)
  assert.deepEqual(phonesIn((await trellis(root, ['grid', '--print'], env)).stdout), ['a', 'b'])
  const config = join(root, '.trellis/grid', port, 'node-android.toml')
  await eventually(() => existsSync(config), 60_000)
  assert.deepEqual(phonesIn(readFileSync(config, 'utf8')), ['a', 'b'])
  assert.match((await trellis(root, ['devices', '--on', 'android'], env)).stdout, /held[^]*held[^]*\nc .* free/)
})

const leases = `const { takeLease } = require(${JSON.stringify(join(repository, 'dist/devices/pool/leases.js'))})`

function node(folder, code) {
  const env = { TRELLIS_LEASES: join(folder, 'leases'), NODE_EXTRA_CA_CERTS: undefined }
  return startProgram(folder, [process.execPath, '-e', `${leases}\n${code}`], env).ended
}

/** Leaves the lease of a process that was killed, and gives its file. */
async function deadLease(folder) {
  await node(folder, "takeLease('phone', 'suite'); process.kill(process.pid, 'SIGKILL')")
  return join(folder, 'leases', leasesIn(join(folder, 'leases'))[0])
}

test('of processes that race for a dead lease, and then for each other’s, one has it at a time', async () => {
  const folder = makeSuite()
  await deadLease(folder)
  const racer = `const fs = require('node:fs')
    const pause = (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms)
    fs.appendFileSync('ready', '.')
    while (fs.readFileSync('ready').length < 4) pause(1)
    for (let won = 0; won < 25; ) {
      const lease = takeLease('phone', 'suite')
      if (lease.holder) continue
      fs.writeFileSync('inside', '', { flag: 'wx' })
      pause(1)
      fs.rmSync('inside')
      lease.release()
      won++
    }`
  for (const { code, output } of await Promise.all([1, 2, 3, 4].map(() => node(folder, racer))))
    assert.equal(code, 0, output)
  assert.deepEqual(leasesIn(join(folder, 'leases')), [])
})

test('a lease is judged by its process, or else by its age', posixOnly, async () => {
  const folder = makeSuite()
  const file = await deadLease(folder)
  const stored = JSON.parse(readFileSync(file, 'utf8'))
  const isHeld = async (content, minutes) => {
    rmSync(file, { force: true })
    writeFileSync(file, typeof content === 'string' ? content : JSON.stringify(content))
    const time = new Date(Date.now() - minutes * 60_000)
    utimesSync(file, time, time)
    return JSON.parse((await node(folder, "console.log('holder' in takeLease('phone', 'suite'))")).output)
  }
  assert.equal(await isHeld({ ...stored, process: { ...stored.process, pid: process.pid } }, 0), false, 'a reused id')
  const contained = { ...stored, process: { ...stored.process, space: 'a container' } }
  for (const unknown of [contained, { version: 2 }, '{"vers'])
    assert.deepEqual([await isHeld(unknown, 0), await isHeld(unknown, 10)], [true, false], JSON.stringify(unknown))
})
