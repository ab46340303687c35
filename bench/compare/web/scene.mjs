// Sets up the web app and the browser that every web contender shares, and proves each run against the app.
import { execFileSync } from 'node:child_process'
import { createRequire } from 'node:module'
import { demand, InvalidRun } from '../proof.mjs'
import { notesFiles, notesFlows } from './flows.mjs'
import { startNotesApp } from './notes-app.mjs'

export async function notesScene(count, onOpen) {
  const browser = await installedBrowser()
  const flows = notesFlows(count)
  const app = await startNotesApp(flows, onOpen)
  return {
    count,
    browser: browser.version,
    files: notesFiles(flows),
    env: { ...browser.env, BENCH_URL: app.url },
    close: app.close,
    demandFlows(run) {
      const { completed, faults } = app.takeCounts()
      demand(run, 'leftover state or wrong input that the app saw', faults, 0)
      demand(run, 'flows that the app saw completed', completed, count)
    },
  }
}

async function installedBrowser() {
  const require = createRequire(import.meta.url)
  const { findExecutable } = require('../../../dist/system/executables')
  const { browserLaunch } = require('../../../dist/platform/web/launch/launch')
  // The bare scripts get Trellis's own flags. With a dearer browser than Trellis's, the floor would be no floor.
  const slot = { headed: false, root: process.cwd() }
  const capabilities = await browserLaunch.capabilities({}, { server: 'auto', env: process.env }, slot)
  const { binary, args } = capabilities['goog:chromeOptions']
  const driver = findExecutable(['chromedriver'])
  if (!binary || !driver) throw new InvalidRun('Chromium and chromedriver must be on the PATH. Run "npm run setup".')
  const [version] = /^\D*[\d.]+/.exec(execFileSync(binary, ['--version'], { encoding: 'utf8', stdio: 'pipe' }))
  const name = binary.endsWith('-shell') ? `the headless shell of ${version}` : version
  return { version: name, env: { BENCH_BROWSER: binary, BENCH_DRIVER: driver, BENCH_FLAGS: args.join(' ') } }
}
