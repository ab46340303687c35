// Finds the installed Appium and gives the command that starts it with one driver.
import { existsSync, realpathSync } from 'node:fs'
import { createRequire } from 'node:module'
import { delimiter, dirname, join, sep } from 'node:path'
import { EnvironmentError } from '../core/failure'
import { findExecutable } from '../system/executables'
import { appiumInstallCommand } from './appium-packages'
import type { ServerCommand } from './launch'

export function appiumServer(driver: string, port: number, root: string): ServerCommand {
  const args = ['server', '--address', '127.0.0.1', '--port', String(port), '--use-drivers', driver]
  // At `info` Appium logs each request's body, and with it every password that is typed.
  args.push('--log-level', 'warn', '--log-no-colors', '--log-timestamp')
  const folder = packageFolder('appium', [root, __dirname])
  if (folder) {
    // Appium looks for its drivers in the project that holds its working folder.
    const project = folder.slice(0, folder.indexOf(`${sep}node_modules${sep}`))
    const cwd = existsSync(join(project, 'package.json')) ? project : root
    return {
      name: 'Appium',
      command: [process.execPath, loopbackFlag, join(folder, 'index.js'), ...args],
      cwd,
    }
  }
  const installedForAll = process.platform === 'win32' ? scriptBehindShim() : findExecutable(['appium'])
  if (installedForAll) {
    const isScript = realpathSync(installedForAll).endsWith('.js')
    const program = isScript
      ? ([process.execPath, loopbackFlag, installedForAll] as const)
      : ([installedForAll] as const)
    return { name: 'Appium', command: [...program, ...args], cwd: root }
  }
  throw new EnvironmentError(
    `Appium is not installed. Install it with\n  ${appiumInstallCommand(driver)}\n` +
      'or set "server:" in the profile to the URL of a running one.',
  )
}

/** On Windows npm installs a batch file, which only a shell can start, with the package beside it. */
function scriptBehindShim(): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter).filter((folder) => existsSync(join(folder, 'appium.cmd')))
  return folders.map((folder) => join(folder, 'node_modules', 'appium', 'index.js')).find((file) => existsSync(file))
}

export function packageFolder(name: string, from: readonly string[]): string | undefined {
  try {
    return dirname(require.resolve(`${name}/package.json`, { paths: [...from] }))
  } catch {
    // An ES module need not export its package.json.
    const folder = from
      .flatMap((start) => createRequire(join(start, 'package.json')).resolve.paths(name) ?? [])
      .map((modules) => join(modules, name))
      .find((each) => existsSync(join(each, 'package.json')))
    return folder && realpathSync(folder)
  }
}

const loopbackFlag = `--require=${join(__dirname, 'loopback-only.js')}`
