// The JSON that each kind of webhook takes, within its size limit.
import type { Hook } from '../../suite/settings/alarms'
import { conceal } from '../../secrets/secrets'
import { fitted, type News, type Notice, noticeOf, oneLine, plainText } from './notice'

export const payloads: Readonly<Record<Hook['channel'], (news: News) => unknown>> = {
  // Slack documents no total, and refuses blocks of about 13,000 characters.
  slack: (news) => fitted(news, 12_000, slack),
  // Teams takes about 28 KB, counted after it has added its own.
  teams: (news) => fitted(news, 18_000, teams),
  // DingTalk takes 20,000 bytes. Its Markdown has no documented escapes, so it gets text.
  dingtalk: (news) =>
    fitted(news, 18_000, (notice) => ({
      msgtype: 'text',
      text: { content: plainText(notice) },
      at: { isAtAll: false },
    })),
  webhook: plain,
}

function slack({ title, good, sections, facts, link }: Notice): unknown {
  const section = (lines: readonly string[]): unknown => ({ type: 'section', text: slackText(lines.join('\n'), 3000) })
  const target = link && inSlack(link).replaceAll('|', '%7C')
  return {
    text: inSlack(title),
    mrkdwn: false,
    blocks: [
      { type: 'header', text: slackText(`${good ? '✅' : '❌'} ${title}`, 150) },
      ...sections.flatMap(({ heading, entries }) => [
        { type: 'section', text: { type: 'mrkdwn', text: `*${heading}*` } },
        ...entries.map((entry) => section([`• ${entry.title}`, ...entry.details])),
      ]),
      ...(facts.length > 0 ? [{ type: 'context', elements: [slackText(facts.join('\n'), 3000)] }] : []),
      ...(target ? [{ type: 'section', text: { type: 'mrkdwn', text: `<${target}|Open the report>` } }] : []),
    ],
  }
}

function slackText(text: string, most: number): unknown {
  const escaped = inSlack(text)
  const cut = `${escaped.slice(0, most - 1).replace(/&\w*$|\p{Cs}$/u, '')}…`
  return { type: 'plain_text', text: escaped.length > most ? cut : escaped, emoji: false }
}

function inSlack(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;')
}

function teams({ title, good, sections, facts, link }: Notice): unknown {
  // A TextBlock would read Markdown. A TextRun reads only {{DATE()}} and {{TIME()}}, which a word joiner disarms.
  const line = (text: string, style: object, spacing: string): unknown => ({
    type: 'RichTextBlock',
    spacing,
    inlines: [{ type: 'TextRun', text: text.replace(/\{\{(?=DATE|TIME)/g, '{\u2060{'), ...style }],
  })
  const body = [
    line(title, { size: 'Large', weight: 'Bolder', color: good ? 'Good' : 'Attention' }, 'None'),
    ...sections.flatMap(({ heading, entries }) => [
      line(heading, { size: 'Medium', weight: 'Bolder' }, 'Medium'),
      ...entries.flatMap((entry) => [
        line(entry.title, { weight: 'Bolder' }, 'Small'),
        ...entry.details.map((detail) => line(detail, {}, 'None')),
      ]),
    ]),
    ...facts.map((fact, index) => line(fact, { isSubtle: true }, index === 0 ? 'Medium' : 'None')),
  ]
  const content = {
    $schema: 'http://adaptivecards.io/schemas/adaptive-card.json',
    type: 'AdaptiveCard',
    version: '1.4',
    body,
    ...(link && { actions: [{ type: 'Action.OpenUrl', title: 'Open the report', url: link }] }),
    msteams: { width: 'Full' },
  }
  return {
    type: 'message',
    attachments: [{ contentType: 'application/vnd.microsoft.card.adaptive', contentUrl: null, content }],
  }
}

/** Names and messages are as they were written, since a program reads them. */
function plain(news: News): unknown {
  const { suite, tiers, app, test = false, summary } = news
  const { id, outcome, started, problem, startedAt, duration, counts, failures, fixed, build } = summary
  const notice = noticeOf(news, 15)
  const body = {
    ...{ version: 1, id, test, title: notice.title, text: plainText(notice), reportUrl: notice.link },
    ...{ suite: oneLine(suite), tiers, app, ci: build, outcome, started, problem, startedAt, duration, counts },
    failures: failures.slice(0, 100),
    fixed: fixed.slice(0, 100),
  }
  const short = (_: string, value: unknown): unknown =>
    typeof value === 'string' && value !== body.text
      ? conceal(value)
          .slice(0, 2000)
          .replace(/\p{Cs}$/u, '')
      : value
  return JSON.parse(JSON.stringify(body, short))
}
