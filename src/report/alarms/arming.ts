// Decides which runs an alarm is for: those that nobody is watching.
import type { Alarm } from '../../suite/settings/alarms'

export interface Circumstances {
  readonly tiers: readonly string[]
  /** Someone asked for alarms, or the command exists to send them. */
  readonly asked: boolean
  readonly shard: boolean
  readonly terminal: boolean
  readonly env: Readonly<Record<string, string | undefined>>
}

/** Why the alarm stays silent, or undefined if it is armed. The reason is empty where nobody would expect the alarm. */
export function whyHeld(
  { tiers: own }: Alarm,
  { tiers, asked, shard, terminal, env }: Circumstances,
): string | undefined {
  const inCi = ['CI', 'JENKINS_URL', 'TF_BUILD', 'TEAMCITY_VERSION'].some(
    (name) => !/^(|0|false)$/i.test(env[name] ?? ''),
  )
  const ran = tiers.length > 0 ? tiers : ['default']
  if (own.length > 0 && !own.some((tier) => ran.map(folded).includes(folded(tier))))
    return asked || inCi || !terminal ? `it is for the tier ${own.join(' or ')}, and this is ${ran.join(' and ')}` : ''
  if (asked) return undefined
  if (shard) return 'this is one shard. "trellis alarm" sends one alarm for them all'
  if (own.length > 0) return inCi || !terminal ? undefined : 'this run is in a terminal. --alarms sends it'
  if (!inCi) return 'this is not CI. --alarms sends it'
  return isPullRequest(env) ? 'this is a pull request. --alarms sends it' : undefined
}

function folded(tier: string): string {
  return tier.normalize('NFKC').toLowerCase()
}

/** As GitHub, GitLab, Jenkins, Azure Pipelines, CircleCI and Bitbucket mark one. */
function isPullRequest(env: Circumstances['env']): boolean {
  const marks = [
    'CI_MERGE_REQUEST_IID',
    'CHANGE_ID',
    'SYSTEM_PULLREQUEST_PULLREQUESTID',
    'CIRCLE_PULL_REQUEST',
    'BITBUCKET_PR_ID',
  ]
  return /^(pull_request|merge_group)/.test(env.GITHUB_EVENT_NAME ?? '') || marks.some((name) => env[name])
}
