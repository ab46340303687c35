// Builds and shows the Allure report, with Allure's own command-line program.
import { readdirSync, statSync } from 'node:fs'
import { delimiter, join, resolve } from 'node:path'
import { packageFolder } from '../session/appium'
import { type Child, startChild } from '../session/child'
import { EnvironmentError } from '../session/errors'
import { findExecutable } from '../session/executables'
import { installCommand } from '../session/installing'
import { freePort } from '../session/ports'
import { startFailure, untilReady } from '../session/readiness'
import { SuiteError } from '../suite/mistake'

export const reportFolder = 'reports/allure-report'

/** Each of `folders` is a folder of results, or one that holds allure-results. */
export async function buildReport(root: string, folders: readonly string[]): Promise<void> {
  const results = (folders.length > 0 ? folders : ['reports']).map((folder) => resultsIn(root, folder))
  const child = startAllure(root, ['generate', ...new Set(results), '--clean', '--output', resolve(root, reportFolder)])
  const succeeded = await child.succeeded
  await child.stop()
  if (!succeeded) throw startFailure(child, `Allure ${child.ending}.`)
}

/** A browser does not load the report from a file, so it is served. Allure opens the browser where there is one. */
export async function serveReport(root: string): Promise<{ url: string; server: Child }> {
  const port = await freePort()
  const url = `http://127.0.0.1:${port}/`
  const server = startAllure(root, ['open', '--host', '127.0.0.1', '--port', String(port), resolve(root, reportFolder)])
  await untilReady(server, 'Allure', url, 60_000)
  return { url, server }
}

function resultsIn(root: string, folder: string): string {
  const isFolder = statSync(resolve(root, folder), { throwIfNoEntry: false })?.isDirectory()
  const candidates = (isFolder ? ['', 'allure-results', 'reports/allure-results'] : []).map((inner) =>
    resolve(root, folder, inner),
  )
  const found = candidates.find(
    (each) =>
      statSync(each, { throwIfNoEntry: false })?.isDirectory() &&
      readdirSync(each).some((file) => file.endsWith('-result.json')),
  )
  if (found) return found
  throw new SuiteError({
    cause: `There are no results in "${folder}".`,
    remedy: 'Run some scenarios first, or name a folder that holds allure-results.',
  })
}

function startAllure(root: string, args: readonly string[]): Child {
  const kept = 'The results are kept in reports/allure-results; then run "trellis report".'
  const folder = packageFolder('allure-commandline', [root, __dirname])
  if (!folder)
    throw new EnvironmentError(
      `Allure is not installed. Install it with\n  npm install --save-dev allure-commandline\n${kept}`,
    )
  const { JAVA_HOME } = process.env
  const java = findExecutable([
    ...(JAVA_HOME ? [join(JAVA_HOME, 'bin', process.platform === 'win32' ? 'java.exe' : 'java')] : []),
    'java',
  ])
  if (!java)
    throw new EnvironmentError(
      `Allure needs Java to build its report. Install it with\n  ${installCommand('java')}\n${kept}`,
    )
  // What Allure's start script does, without a shell to misread a path.
  const home = join(folder, 'dist')
  const classPath = [join(home, 'lib', '*'), join(home, 'lib', 'config')].join(delimiter)
  const env = { APP_HOME: home, ALLURE_NO_ANALYTICS: 'true' }
  return startChild({
    command: [java, '-Dfile.encoding=UTF-8', '-classpath', classPath, 'io.qameta.allure.CommandLine', ...args],
    cwd: root,
    env,
  })
}
