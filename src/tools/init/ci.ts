// Adds a GitHub Actions workflow that fits the suite, and the tiers that it runs.
import { existsSync } from 'node:fs'
import { join, relative, sep } from 'node:path'
import { isOnThisMachine } from '../../core/loopback'
import { SuiteError } from '../../core/mistake'
import { listFiles } from '../../suite/files'
import { cloudFacts } from '../../suite/profiles/clouds'
import { readProfiles } from '../../suite/profiles/read'
import { readSettings } from '../../suite/settings/read'
import { quoteForShell } from '../../system/shell-quoting'
import { allurePackage } from '../allure/program'
import { readTemplate } from './example'
import { manifestIn, upwardsFrom } from './manifests'
import { packageTool, trellisCommand } from './packages'
import type { Project } from './project'
import { type WorkflowPlan, workflowText } from './workflow'

/** Gives the packages that the workflow needs. */
export function addWorkflow(project: Project): string[] {
  const { root } = project
  const { ci: example } = readTemplate()
  const isExample = example.needs.every((file) => project.has(file))
  const profiles = listFiles(root, 'profiles', ['.yaml', '.yml'])
  const variables = variablesIn(project, profiles)
  const { jobs, credentials } = isExample ? { jobs: example.jobs, credentials: [] } : jobsOf(root, variables)
  // GitHub looks for workflows at the top of the repository only.
  const top = upwardsFrom(root).find((folder) => existsSync(join(folder, '.git'))) ?? root
  const file = relative(root, join(top, '.github', 'workflows', 'trellis.yml')).replaceAll(sep, '/')
  const secrets = {
    run: usable([...variables, ...credentials, ...readSettings(root, {}).secretVariables]),
    alarms: usable(
      project.has('trellis.yaml') ? variablesIn(project, ['trellis.yaml']) : ['SLACK_WEBHOOK', 'SMTP_URL'],
    ),
  }
  const folder = relative(top, root).replaceAll(sep, '/')
  const plan = {
    jobs,
    tiers: tiersOf(project),
    folder,
    install: installs[packageTool(root)],
    trellis: trellisCommand(root),
    secrets,
  }
  if (!project.create(file, workflowText(plan)))
    project.advice.push(`${file} was kept as it is. For a new one, move it away and run this again.`)
  else if (project.has('trellis.yaml') || secrets.run.length > 0) {
    const names = [...new Set([...secrets.run, ...secrets.alarms])]
    if (names.length > 0)
      project.advice.push(`The workflow takes these from the repository's secrets: ${names.join(', ')}`)
  }
  const drivers = [jobs.emulator && 'appium-uiautomator2-driver', jobs.simulator && 'appium-xcuitest-driver']
  const phones = drivers.flatMap((driver) => (driver ? ['appium', driver] : []))
  return [allurePackage(), ...phones, ...(isExample ? example.packages : [])]
}

const installs = {
  npm: 'npm ci',
  pnpm: 'corepack enable && pnpm install --frozen-lockfile --config.strict-dep-builds=false',
  yarn: 'corepack enable && yarn install --frozen-lockfile',
  bun: 'npx bun install --frozen-lockfile',
}

const tiersFile = `// Cucumber's own config. Its profiles are the suite's tiers: npx trellis run --profile nightly
module.exports = {
  default: {},
  'pull-request': { tags: 'not @slow and not @quarantine' },
  staging: { retry: 1 },
  // A new order each night finds scenarios that depend on one another.
  nightly: { order: 'random', retry: 1 },
}
`

/** A phone at a cloud or on a Grid needs no emulator and no Mac. `credentials` are the variables of those clouds. */
function jobsOf(root: string, variables: readonly string[]): { jobs: WorkflowPlan['jobs']; credentials: string[] } {
  const ofClouds = Object.values(cloudFacts).flatMap(({ user, key }) => [user, key])
  // The secrets are not here, and a profile is read only if each of its variables has some value.
  const placeholders = [...variables, ...ofClouds].map((name) => [name, `http://${name}.invalid/`] as const)
  const profiles = readProfiles(root, Object.fromEntries(placeholders))
  const credentials: string[] = []
  const jobs = Object.entries({ emulator: 'android', simulator: 'ios', browser: 'web' }).flatMap(([job, platform]) => {
    const names = [...profiles].filter(([, reading]) => reading.platform === platform).map(([name]) => name)
    const name = [job, platform].find((each) => names.includes(each)) ?? names[0]
    if (name === undefined) return []
    const { server = 'auto', cloud } = profiles.get(name)?.profile ?? {}
    if (cloud) credentials.push(cloudFacts[cloud.name].user, cloudFacts[cloud.name].key)
    const isRemote = platform !== 'web' && !isOnThisMachine(server)
    return [[isRemote ? platform : job, `--on ${quoteForShell(name, '', 'sh')}`] as const]
  })
  if (jobs.length > 0) return { jobs: Object.fromEntries(jobs), credentials }
  throw new SuiteError({
    cause: 'This suite has no profile for Android, iOS or the web, so a workflow would have nothing to run.',
    remedy: 'Add one to profiles/, and run this again.',
  })
}

/** A suite's own config is read as text and never changed, so a tier that it lacks gives way to one that it has. */
function tiersOf(project: Project): WorkflowPlan['tiers'] {
  const own = ['js', 'cjs', 'mjs', 'json', 'yaml', 'yml', 'ts', 'cts', 'mts']
    .map((ending) => `cucumber.${ending}`)
    .find((file) => project.has(file))
  if (!own) project.create(manifestIn(project.root)?.type === 'module' ? 'cucumber.cjs' : 'cucumber.js', tiersFile)
  const text = (own ? (project.read(own) ?? '') : tiersFile).replace(/^\s*(\/\/|#).*/gm, '')
  const pick = (wanted: string, ...others: string[]): string => {
    const has = (tier: string): boolean => new RegExp(`(?<![\\w@-])${tier}["']?\\s*[:=]`).test(text)
    const tier = [wanted, ...others].find(has) ?? 'default'
    if (tier !== wanted) project.advice.push(`${own} has no tier "${wanted}", so the workflow runs "${tier}" for it.`)
    return tier
  }
  return { pullRequest: pick('pull-request', 'pr', 'smoke'), staging: pick('staging'), nightly: pick('nightly') }
}

/** Those with no default. */
function variablesIn(project: Project, files: readonly string[]): string[] {
  const text = files.map((file) => project.read(file)?.replace(/(^|\s)#.*/gm, '')).join('\n')
  return [...text.matchAll(/(?<!\$)\$\{\s*(\w+)\s*\}/g)].map(([, name]) => name ?? '')
}

/** Without those that the runner sets, which an undefined secret would empty. */
function usable(names: readonly string[]): string[] {
  const runners = /^(GITHUB_|RUNNER_|ANDROID_(HOME|SDK_ROOT)$|(CI|HOME|PATH|PWD|USER|JAVA_HOME)$)/
  return [...new Set(names)].filter((name) => /^[a-z_]\w*$/i.test(name) && !runners.test(name))
}
