// Says where a run takes place: the machine, and the CI job, which each system names in variables of its own.
import type { Profile } from '../suite/model'
import { conceal } from '../secrets/secrets'
import type { Build } from './summary'

export function buildOf(env: NodeJS.ProcessEnv): Build | undefined {
  if (env.GITHUB_ACTIONS === 'true') {
    const repository = `${env.GITHUB_SERVER_URL ?? 'https://github.com'}/${env.GITHUB_REPOSITORY}`
    return build('github', env.GITHUB_WORKFLOW, env.GITHUB_RUN_NUMBER, {
      url: env.GITHUB_REPOSITORY && env.GITHUB_RUN_ID && `${repository}/actions/runs/${env.GITHUB_RUN_ID}`,
      branch: env.GITHUB_HEAD_REF || env.GITHUB_REF_NAME,
      commit: env.GITHUB_SHA,
    })
  }
  if (env.GITLAB_CI)
    return build('gitlab', env.CI_PROJECT_PATH, env.CI_PIPELINE_IID, {
      url: env.CI_PIPELINE_URL,
      branch: env.CI_COMMIT_REF_NAME,
      commit: env.CI_COMMIT_SHA,
    })
  if (env.JENKINS_URL)
    return build('jenkins', env.JOB_NAME, env.BUILD_NUMBER, {
      url: env.BUILD_URL,
      branch: env.BRANCH_NAME || env.GIT_BRANCH,
      commit: env.GIT_COMMIT,
    })
  return undefined
}

/** What Allure's executor.json holds. `number` places a run outside CI in the trend. */
export function executorOf(build: Build | undefined, number: number): object {
  if (!build) return { name: 'Trellis', buildName: `Run #${number}`, buildOrder: number }
  const { system, name, url } = build
  return { name: systems[system], type: system, buildName: name, buildOrder: build.number ?? number, buildUrl: url }
}

/** `versions` are those of the apps, by profile. */
export function environmentOf(
  profiles: readonly Profile[],
  build?: Build,
  versions: Readonly<Record<string, string>> = {},
): Record<string, string | undefined> {
  const { version } = module.require('../../package.json') as { version: string }
  const origin = (url?: string): string | undefined =>
    url && /^https?:\/\/(?:[^/]*@)?([^/?#$]*)/.exec(url)?.[1]?.replace(/:$/, '')
  const facts = profiles.flatMap(({ name, platform, description, server, baseUrl, capabilities }) => {
    const app = capabilities.app ?? capabilities['appium:app']
    return [
      [name, description ?? platform],
      [`${name}.server`, origin(server)],
      [`${name}.site`, origin(baseUrl)],
      [
        `${name}.app`,
        typeof app === 'string'
          ? app
              .replace(/[?#].*/s, '')
              .split(/[\\/]/)
              .at(-1)
          : undefined,
      ],
      [`${name}.version`, versions[name]],
    ] as const
  })
  return {
    ...Object.fromEntries(facts),
    Branch: build?.branch,
    Commit: build?.commit,
    Machine: `${process.platform} ${process.arch}, Node.js ${process.versions.node}, Trellis ${version}`,
  }
}

const systems = { github: 'GitHub Actions', gitlab: 'GitLab CI', jenkins: 'Jenkins' }

function build(
  system: Build['system'],
  job: string | undefined,
  count: string | undefined,
  { url = '', branch, commit }: Pick<Build, 'url' | 'branch' | 'commit'>,
): Build {
  const number = /^\d{1,15}$/.test(count ?? '') ? Number(count) : undefined
  return {
    system,
    name: conceal(`${job || systems[system]}${number === undefined ? '' : ` #${number}`}`),
    number,
    url: /^https?:\/\//i.test(url) ? url.replace(/\/\/[^/]*@/, '//') : undefined,
    branch: branch || undefined,
    commit: commit || undefined,
  }
}
