// Chooses and starts Allure: `allure-commandline` where there is Java, or else Allure 3, which needs only Node.
import { writeFileSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { escape } from 'glob'
import { EnvironmentError } from '../../core/failure'
import { packageFolder } from '../../devices/appium'
import { type Child, startChild } from '../../system/child'
import { installCommand } from '../../system/install-advice'
import { findJava, javaOptions } from '../../system/java'

export interface Allure {
  readonly name: 'allure-commandline' | 'Allure 3'
  /** Writes the report into `output`, and may use the folder `work` for files of its own. */
  generate(job: ReportJob): Child
}

interface ReportJob {
  readonly results: readonly string[]
  readonly work: string
  readonly output: string
  readonly name: string
  readonly singleFile: boolean
}

export function findAllure(root: string): Allure {
  const [second, third] = ['allure-commandline', 'allure'].map((name) => packageFolder(name, [root, __dirname]))
  const java = findJava(process.env)
  if (second && java) return allure2(second, java, root)
  if (third) return allure3(third, root)
  const install = `  npm install --save-dev ${allurePackage()}`
  throw new EnvironmentError(
    second
      ? `allure-commandline needs Java. Install Allure 3, which does not, or else Java:\n${install}\n  ${installCommand('java')}`
      : `Allure is not installed. Install it with\n${install}`,
  )
}

/** The one to install on this machine. */
export function allurePackage(): string {
  return findJava(process.env) ? 'allure-commandline' : 'allure'
}

const env = { ALLURE_NO_ANALYTICS: 'true' }

function allure2(folder: string, java: string, cwd: string): Allure {
  // What Allure's start script does, without a shell to misread a path.
  const home = join(folder, 'dist')
  const classPath = [join(home, 'lib', '*'), join(home, 'lib', 'config')].join(delimiter)
  const start = (...args: string[]): Child =>
    startChild({
      command: [java, ...javaOptions, '-classpath', classPath, 'io.qameta.allure.CommandLine', ...args],
      cwd,
      env: { ...env, APP_HOME: home },
    })
  return {
    name: 'allure-commandline',
    generate: ({ results, output, name, singleFile }) =>
      start(
        'generate',
        ...results,
        '--output',
        output,
        '--report-name',
        name,
        ...(singleFile ? ['--single-file'] : []),
      ),
  }
}

function allure3(folder: string, cwd: string): Allure {
  return {
    name: 'Allure 3',
    generate({ results, work, output, name, singleFile }) {
      // Of its looks, only this one reads our trends and categories, and can do without Google Analytics.
      const plugins = { allure2: { options: { reportName: name, singleFile } } }
      // These are patterns, which have no escape for a brace. It looks into no inner folder by itself.
      const resultsDir = results
        .flatMap((each) => [each, join(each, 'history')])
        .map((each) => escape(each, { windowsPathsNoEscape: true }).replace(/[{}]/g, '?'))
      const config = join(work, 'allurerc.json')
      writeFileSync(config, JSON.stringify({ name, output, resultsDir, plugins }))
      return startChild({
        command: [process.execPath, join(folder, 'cli.js'), 'generate', '--config', config],
        cwd,
        env,
      })
    },
  }
}
