// A suite on a machine of stand-ins: adb and xcrun list what a test says, and Appium only opens sessions.
import { chmodSync, existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { makeSuite } from '../harness/suite.mjs'

const appium = `
const { appendFileSync, existsSync } = require('node:fs')
const { text } = require('node:stream/consumers')
const note = (event) => appendFileSync('appium.ndjson', JSON.stringify(event) + '\\n')
let count = 0
let hung = false
let dying = false
require('node:http').createServer(async (request, response) => {
  const body = await text(request)
  const answer = (status, value) => response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify({ value }))
  if (process.env.HANGS && request.url === '/session' && !existsSync('hung')) {
    appendFileSync('hung', '')
    hung = true
  }
  if (hung) return
  if (process.env.DIES && request.url === '/session' && !existsSync('died')) {
    appendFileSync('died', '')
    dying = true
  }
  if (dying && request.url === '/status') setTimeout(() => process.exit(7), 50)
  if (dying) return request.socket.destroy()
  if (request.url === '/session') {
    const capabilities = JSON.parse(body).capabilities.alwaysMatch
    note({ asked: capabilities })
    if (new RegExp(process.env.REFUSES ?? '^$').test(capabilities['appium:udid']))
      return answer(500, { error: 'session not created', message: 'The app is not installed' })
    return answer(200, { sessionId: capabilities['appium:udid'] + '~' + ++count, capabilities })
  }
  if (request.url.endsWith('/orientation') && new RegExp(process.env.LOSES ?? '^$').test(request.url))
    return answer(404, { error: 'invalid session id', message: 'The session is gone' })
  answer(200, null)
}).listen(process.argv[process.argv.indexOf('--port') + 1], '127.0.0.1')
`

const steps = `
const { appendFileSync, existsSync } = require('node:fs')
const { Given } = require('trellis-bdd')
Given('I note {string}', async function (text) {
  await this.driver.getOrientation()
  this.log(text)
  const udid = this.driver.sessionId.split('~')[0]
  appendFileSync('notes.ndjson', JSON.stringify({ text, udid, account: this.account }) + '\\n')
})
Given('I wait for the file {string}', { timeout: -1 }, async (file) => {
  console.log('waiting for ' + file)
  while (!existsSync(file)) await new Promise((resolve) => setTimeout(resolve, 50))
})
`

const programs = {
  'sdk/platform-tools/adb': `#!/bin/sh
case "$*" in
  *5037*avd*) printf 'Pixel_8\\r\\nOK\\r\\n';;
  *getprop*) case $4 in *old*) echo 9;; *) echo 14;; esac;;
  *) printf "List of devices attached\\n$DEVICES\\n\\n";;
esac
`,
  'bin/xcrun': '#!/bin/sh\ncat simulators.json\n',
}

/** Each profile is an object, to which the machine's SDK and `reset: never` are added. */
export function makeMachine(profiles, files) {
  const written = Object.entries(profiles).map(([name, { env, ...rest }]) => {
    const own = { ANDROID_HOME: '${suite.root}/sdk', PATH: '${suite.root}/bin:${PATH}', ...env }
    return [
      `profiles/${name}.yaml`,
      JSON.stringify({ platform: 'android', reset: 'never', env: own, ...rest }, null, 1),
    ]
  })
  const standIns = { 'node_modules/appium/package.json': '{}', 'node_modules/appium/index.js': appium, ...programs }
  const root = makeSuite(standIns, { 'step-definitions/steps.cjs': steps }, Object.fromEntries(written), files)
  for (const file of Object.keys(programs)) chmodSync(join(root, file), 0o755)
  return root
}

/** The `env` under which adb lists these, each a serial with any state after it. */
export function attached(...devices) {
  return { DEVICES: devices.map((each) => (each.includes(' ') ? each : `${each}  device model:Pixel_8`)).join('\\n') }
}

/** Scenarios that only take a note of their name. */
export function noting(...texts) {
  const scenarios = texts.map((text, index) => `  Scenario: Note ${index + 1}\n    Given I note "${text}"\n`)
  return { 'features/notes.feature': `Feature: Notes\n${scenarios.join('')}` }
}

export function linesOf(root, file) {
  const text = existsSync(join(root, file)) ? readFileSync(join(root, file), 'utf8') : ''
  return text.split('\n').filter(Boolean).map(JSON.parse)
}

export function askedOf(root) {
  return linesOf(root, 'appium.ndjson').map(({ asked }) => asked)
}

export function leasesIn(folder) {
  return existsSync(folder) ? readdirSync(folder) : []
}

export const posixOnly = { timeout: 300_000, skip: process.platform === 'win32' && 'the stand-ins are shell scripts' }
