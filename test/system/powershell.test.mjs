// The lines that the README and the manual give for PowerShell, in PowerShell.
import assert from 'node:assert/strict'
import { copyFileSync, readFileSync, realpathSync, symlinkSync } from 'node:fs'
import { delimiter, dirname, join } from 'node:path'
import { test } from 'node:test'
import { findExecutable } from '../../dist/system/executables.js'
import { makeSuite, repository, startProgram } from '../harness/suite.mjs'

const pwsh = process.env.PWSH ?? findExecutable(['pwsh'])
const skip = (!pwsh && 'it needs PowerShell') || (process.platform === 'win32' && 'it makes links')

/** The npm of Windows: a PowerShell script, with the package beside it. */
function windowsShim() {
  const [npm, folder] = [
    dirname(dirname(realpathSync(findExecutable(['npm'])))),
    makeSuite({ 'node_modules/.keep': '' }),
  ]
  copyFileSync(join(npm, 'bin/npm.ps1'), join(folder, 'npm.ps1'))
  symlinkSync(npm, join(folder, 'node_modules/npm'))
  return folder
}

test('each line hands Trellis its flags, through npm and through npm.ps1', { skip }, async () => {
  const lines = ['README.md', 'docs/reference/commands.md'].map(
    (page) => /PowerShell[^]*?`(npm[^`]*)`/.exec(readFileSync(join(repository, page), 'utf8'))[1],
  )
  const root = makeSuite({
    'package.json': JSON.stringify({ scripts: { bdd: 'node echo.js' } }),
    'echo.js': "console.log('given', process.argv.slice(2).join(' '))",
  })
  const quiet = { POWERSHELL_TELEMETRY_OPTOUT: '1', POWERSHELL_UPDATECHECK: 'Off', npm_config_update_notifier: 'false' }
  for (const [PATH, kind] of [
    [process.env.PATH, 'Application'],
    [windowsShim() + delimiter + process.env.PATH, 'ExternalScript'],
  ]) {
    const script = ['"$((Get-Command npm).CommandType)"', ...lines].join('\n')
    const env = { ...quiet, PATH, DOTNET_SYSTEM_GLOBALIZATION_INVARIANT: '1' }
    const { output } = await startProgram(root, [pwsh, '-NoProfile', '-NonInteractive', '-Command', script], env).ended
    assert.ok(output.includes(kind), output)
    assert.equal(output.match(/^given --tags @\w+$/gm)?.length, lines.length, output)
  }
})
