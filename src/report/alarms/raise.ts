// Sends the alarms that a run calls for, all at once, and says what became of each.
import type { Alarm, Hook, Mailbox } from '../../suite/settings/alarms'
import type { Mistake } from '../../core/mistake'
import { keepSecret } from '../../secrets/secrets'
import type { Settings } from '../../suite/settings/read'
import { type Circumstances, whyHeld } from './arming'
import { LastTold } from './change'
import { type Attachment, Letter } from './email'
import { reasonOf } from '../../system/http'
import { type News, oneLine } from './notice'
import { retrying } from './retrying'
import { post } from './webhook'

export interface Raising {
  readonly root: string
  readonly settings: Settings
  readonly news: News
  readonly circumstances: Circumstances
  /** Tells apart runs of different scenarios. */
  readonly selection: string
  /** Builds the report as one file, and gives its path. */
  singleFile(): Promise<string>
}

export interface Delivery {
  readonly state: 'sent' | 'held' | 'failed'
  /** A line for the terminal, if there is anything to say. */
  readonly line?: string
  readonly warnings: readonly Mistake[]
}

/** Never rejects. */
export function raise(raising: Raising): Promise<Delivery[]> {
  raising.settings.secretValues.forEach(keepSecret)
  let report: Promise<Attachment> | undefined
  const attachment = (): Promise<Attachment> =>
    (report ??= raising.singleFile().then(
      (file) => ({ file }),
      (error: Error) => ({ lacking: oneLine(error.message.split('\n')[0]?.replace(/ Install it with$/, '') ?? '') }),
    ))
  return Promise.all(
    raising.settings.alarms.map((alarm) =>
      deliver(alarm, raising, attachment).catch((error: unknown) => failure(alarm, oneLine(reasonOf(error)))),
    ),
  )
}

async function deliver(alarm: Alarm, raising: Raising, attachment: () => Promise<Attachment>): Promise<Delivery> {
  const { root, news, circumstances, selection } = raising
  const { summary, test, app } = news
  // Each new build is news, whatever its verdict.
  const { target, when = app ? 'always' : 'failure' } = alarm
  const held = test ? undefined : whyHeld(alarm, circumstances)
  if (held !== undefined) {
    const missed = held !== '' && (summary.exitCode !== 0 || when === 'always')
    return { state: 'held', line: missed ? `No alarm ${nameOf(alarm)}: ${held}.` : undefined, warnings: [] }
  }
  // Also after a green run, so that it is mended before it is needed.
  if (!target) {
    const warnings = alarm.mistakes.map((each) => ({
      ...each,
      cause: `The alarm ${nameOf(alarm)} cannot be sent. ${each.cause}`,
    }))
    return { state: 'failed', warnings: warnings.map((each) => ({ ...each, warning: true })) }
  }
  const lastTold = when === 'change' && !test ? new LastTold(root, alarm, selection) : undefined
  const due = test || when === 'always' || (lastTold ? lastTold.differsFrom(summary) : summary.exitCode !== 0)
  if (!due) {
    lastTold?.remember(summary)
    const line = summary.exitCode === 0 ? undefined : `No alarm ${nameOf(alarm)}: nothing has changed.`
    return { state: 'held', line, warnings: [] }
  }
  lastTold?.owe()
  const { reason, omission = '' } = await send(target, news, attachment)
  if (reason !== undefined) return failure(alarm, reason)
  lastTold?.remember(summary)
  return { state: 'sent', line: `Alarm sent ${nameOf(alarm)}. ${omission}`.trim(), warnings: [] }
}

async function send(
  target: Mailbox | Hook,
  news: News,
  attachment: () => Promise<Attachment>,
): Promise<{ reason?: string; omission?: string }> {
  // What has interrupted the run will not wait long for it to end.
  const hurried = news.summary.outcome === 'interrupted'
  if (target.channel !== 'email') return { reason: await retrying(() => post(target, news), hurried) }
  const attach = target.attach && news.summary.started && !hurried
  const letter = new Letter(target, news, attach ? await attachment() : undefined)
  return { reason: await retrying(() => letter.send(), hurried), omission: letter.omission }
}

function failure(alarm: Alarm, reason: string): Delivery {
  const cause = `The alarm ${nameOf(alarm)} was not delivered: ${reason}`
  const remedy = 'Check its address and keys, and then try it with "npx trellis alarm --test".'
  return { state: 'failed', warnings: [{ cause, remedy, warning: true }] }
}

function nameOf({ channel, at }: Alarm): string {
  const names = {
    email: 'by email',
    slack: 'to Slack',
    teams: 'to Teams',
    dingtalk: 'to DingTalk',
    webhook: 'to the webhook',
  }
  return `${names[channel]} (${at.file}:${at.line})`
}
