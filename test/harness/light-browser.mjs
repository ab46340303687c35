// Gives Chromium's headless shell, where it is installed, to tests that need a browser and are not about one.
// It has the same engine and starts in half the time.
import { existsSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { delimiter, join } from 'node:path'

const suited =
  /[\\/]test[\\/]((cli|studio)[\\/](?!example|record)|(backend|report|alarms|docs|init|faults|windows|todomvc|widgets|watch|evidence|release)[\\/])/
const shell = process.env.PATH.split(delimiter)
  .map((folder) => join(folder, '../lib/chromium/chromium-headless-shell'))
  .find(existsSync)

if (shell && suited.test(process.argv[1])) {
  const folder = mkdtempSync(join(tmpdir(), 'trellis-browser-'))
  // The first name that Trellis looks for.
  symlinkSync(shell, join(folder, 'google-chrome'))
  process.env.PATH = `${folder}${delimiter}${process.env.PATH}`
  process.on('exit', () => rmSync(folder, { recursive: true }))
}
