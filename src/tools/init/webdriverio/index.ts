// Takes a WebdriverIO suite over as it stands: writes Trellis's files beside it, and lists what has no place in them.
import { relative, resolve, sep } from 'node:path'
import { SuiteError } from '../../../core/mistake'
import { loadWdioConfig, type WdioConfig } from '../../../cucumber/webdriverio/config'
import { loadVariables } from '../../../run/variables'
import { scalar } from '../../../suite/yaml/writing'
import { manifestIn } from '../manifests'
import type { Project } from '../project'
import { cucumberConfig } from './cucumber-config'
import { leftOut } from './left-out'
import { type NewProfile, profilesOf } from './profiles'

export interface WdioSuite {
  /** The config, from the suite's folder. */
  readonly file: string
  readonly profiles: readonly NewProfile[]
  readonly cucumber: string
  readonly leftOut: readonly string[]
}

/** Writes nothing, so that a config which cannot be used leaves nothing behind. */
export async function readWdioSuite(root: string, given: string): Promise<WdioSuite> {
  const [file, start] = [relative(root, resolve(given)).replaceAll(sep, '/'), process.cwd()]
  if (file.startsWith('../') || !manifestIn(root))
    throw new SuiteError({
      cause: `${root} is not the project that holds ${given}.`,
      remedy: 'Run this in the folder where you run "wdio", which has the package.json.',
    })
  // A config builds its paths from the working folder.
  process.chdir(root)
  loadVariables(root)
  const config = await loadWdioConfig(root, file).finally(() => process.chdir(start))
  refuseOtherFrameworks(config, file)
  const notes = leftOut(config)
  const profiles = profilesOf(config, root, notes)
  return { file, profiles, cucumber: await cucumberConfig(config, root, file, notes), leftOut: notes }
}

/** Gives the packages that the suite needs. */
export function writeWdioSuite(project: Project, { file, profiles, cucumber, leftOut }: WdioSuite): string[] {
  const write = (name: string, text: string): void => {
    if (!project.create(name, text)) project.advice.push(`${name} was kept as it is. A new one would have:\n${text}`)
  }
  for (const { name, text } of profiles) write(`profiles/${name}.yaml`, text)
  const present = ['js', 'cjs', 'mjs', 'json', 'yaml', 'yml'].find((ending) => project.has(`cucumber.${ending}`))
  write(`cucumber.${present ?? (manifestIn(project.root)?.type === 'module' ? 'cjs' : 'js')}`, cucumber)
  write(
    'trellis.yaml',
    `# Gives the steps WebdriverIO's globals, and runs the hooks of this file.\nwebdriverio: ${scalar(file)}\n`,
  )
  if (leftOut.length > 0) project.advice.push(['Not carried over:', ...leftOut.map((line) => `- ${line}`)].join('\n'))
  if (!/^\/?reports\b/m.test(project.read('.gitignore') ?? ''))
    project.advice.push('Each run writes reports/. Add that to .gitignore.')
  return profiles.flatMap(({ packages }) => packages)
}

function refuseOtherFrameworks({ framework = 'mocha' }: WdioConfig, file: string): void {
  if (!String(framework).includes('cucumber'))
    throw new SuiteError({
      cause: `${file} is for ${String(framework)}, and Trellis runs feature files.`,
      remedy: `Name a config that has: framework: 'cucumber'`,
    })
}
