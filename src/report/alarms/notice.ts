// What an alarm says, in plain lines that each channel then dresses in its own format.
import type { Failure, Scenario, Summary } from '../summary'
import { formatDuration } from '../../core/durations'
import { printable } from '../../core/mistake'
import { conceal } from '../../secrets/secrets'

/** A run, and all else that an alarm tells of it. */
export interface News {
  readonly suite: string
  readonly tiers: readonly string[]
  readonly summary: Summary
  readonly reportUrl?: string
  /** The build that the watcher tested. */
  readonly app?: { readonly id: string; readonly version?: string; readonly build?: string; readonly file: string }
  /** Further sentences for the reader, one a line. */
  readonly remark?: string
  /** Nothing ran: it only shows that alarms arrive. */
  readonly test?: boolean
}

/** Each text is one line, with no secret and no control character. */
export interface Notice {
  readonly title: string
  readonly good: boolean
  readonly sections: readonly Section[]
  readonly facts: readonly string[]
  readonly link?: string
}

export interface Section {
  readonly heading: string
  readonly entries: readonly { readonly title: string; readonly details: readonly string[] }[]
}

/** It lists `room` entries at most, and the most urgent ones. */
export function noticeOf(news: News, room: number): Notice {
  const { summary, reportUrl = summary.build?.url } = news
  const sections: Section[] = []
  if (summary.problem) {
    const [title = '', ...details] = linesOf(summary.problem, Math.min(room + 1, 12))
    sections.push({ heading: summary.started ? 'Outside the scenarios' : 'Why', entries: [{ title, details }] })
  }
  for (const [heading, scenarios] of listsOf(summary)) {
    if (scenarios.length === 0) continue
    const groups = byCause(scenarios, summary)
    const shown = groups.slice(0, room)
    room -= shown.length
    const rest = scenarios.length - shown.flat().length
    const more = rest > 0 ? [{ title: `${rest} ${shown.length > 0 ? 'more ' : ''}in the report`, details: [] }] : []
    sections.push({ heading: `${heading} (${scenarios.length})`, entries: [...shown.map(entryOf), ...more] })
  }
  return {
    title: titleOf(news),
    good: summary.exitCode === 0,
    sections,
    facts: factsOf(news).map((fact) => oneLine(fact)),
    ...(reportUrl && URL.canParse(reportUrl) && { link: conceal(new URL(reportUrl).href) }),
  }
}

/** The fullest rendering that is no larger than `bytes` as JSON. */
export function fitted<Body>(news: News, bytes: number, render: (notice: Notice) => Body): Body {
  for (let room = 15; ; room--) {
    const body = render(noticeOf(news, room))
    if (room === 0 || Buffer.byteLength(JSON.stringify(body)) <= bytes) return body
  }
}

export function plainText({ title, sections, facts, link }: Notice): string {
  const lists = sections.map(({ heading, entries }) =>
    [heading, ...entries.map((entry) => [`• ${entry.title}`, ...entry.details].join('\n    '))].join('\n'),
  )
  return [title, ...lists, [...facts, ...(link ? [`Report: ${link}`] : [])].join('\n')].join('\n\n')
}

/** Secrets go first, since half of one could no longer be recognised. */
export function oneLine(text: string, most = 240): string {
  const flat = conceal(text).replace(/[\s\x85]+/g, ' ')
  const characters = [
    ...printable(flat)
      .replace(/[\u202a-\u202e\u2066-\u2069]|\p{Cs}/gu, '\ufffd')
      .trim(),
  ]
  return characters.length > most ? `${characters.slice(0, most - 1).join('')}…` : characters.join('')
}

/** The failures that count against the run. */
export function isFailing({ status, mark }: Failure): boolean {
  return status !== 'passed' && mark !== 'quarantined'
}

type Listed = Scenario | Failure

function listsOf({ failures, fixed, started }: Summary): [string, readonly Listed[]][] {
  const failed = (mark: Failure['mark']): Failure[] =>
    failures.filter((each) => each.status === 'failed' && each.mark === mark)
  return [
    ['New failures', failed('new')],
    ['No verdict', started ? failures.filter((each) => each.status === 'broken' && isFailing(each)) : []],
    ['Fixed', fixed],
    ['Still failing', failed('known')],
    ['Failed, and flaky before', failed('flaky')],
    ['Passed only on a retry', failures.filter(({ status }) => status === 'passed')],
    ['Quarantined', failures.filter(({ status, mark }) => status !== 'passed' && mark === 'quarantined')],
  ]
}

function byCause(scenarios: readonly Listed[], { groups }: Summary): [Listed, ...Listed[]][] {
  const causes = new Map(groups.flatMap((group) => group.failures.map((id) => [id, group] as const)))
  const found = new Map<unknown, [Listed, ...Listed[]]>()
  for (const scenario of scenarios) {
    const cause = causes.get(scenario.id) ?? scenario
    if (!found.get(cause)?.push(scenario)) found.set(cause, [scenario])
  }
  return [...found.values()]
}

function entryOf([first, ...others]: readonly [Listed, ...Listed[]]): Section['entries'][number] {
  const alike = others.length > 0 ? `, and ${others.length} more with this cause` : ''
  const title = `${oneLine(first.scenario, 120)} (${oneLine(first.profile, 40)})${alike}`
  if (!('message' in first)) return { title, details: [] }
  const { step, message, category, since, owner, file, line } = first
  const marks = [category, since && `since ${since.slice(0, 10)}`, owner && `owner ${owner}`, `${file}:${line}`]
  // What was expected and seen, or the locator to try, says more than where the old locator stands.
  const gist = linesOf(message.replace(/\n +\S.*\.ya?ml:\d+ .*/g, ''), 3)
  const details = [...(step ? [oneLine(step)] : []), ...gist, oneLine(marks.filter(Boolean).join(' · '))]
  return { title, details }
}

function linesOf(text: string, most: number): string[] {
  const lines = conceal(text)
    .split('\n')
    .filter((line) => line.trim() !== '')
  return lines.slice(0, most).map((line) => oneLine(line))
}

function titleOf({ suite, tiers, summary, app, test }: News): string {
  const subject = [oneLine(suite, 40), oneLine(tiers.join('+'), 30), app && oneLine(versionOf(app), 40)]
  return `${subject.filter(Boolean).join(' ')}: ${test ? 'test alarm' : verdictOf(summary)}`
}

function verdictOf({ outcome, started, counts, failures, fixed }: Summary): string {
  if (outcome === 'interrupted') return 'the run was interrupted'
  if (!started) return 'the run could not start'
  const fresh = failures.filter(({ status, mark }) => status === 'failed' && mark === 'new').length
  const parts = [
    fresh > 0 && `${fresh} new ${fresh === 1 ? 'failure' : 'failures'}`,
    counts.failed > fresh && `${counts.failed - fresh} still failing`,
    counts.broken > 0 && `${counts.broken} without a verdict`,
  ].filter(Boolean)
  if (outcome === 'passed') parts.push(`${counts.passed} passed`)
  if (outcome === 'quarantined') parts.push(`${counts.quarantined} quarantined`)
  if (parts.length === 0) parts.push(outcome === 'failed' ? 'the run failed' : 'the run is incomplete')
  return [...parts, fixed.length > 0 && `${fixed.length} fixed`, counts.flaky > 0 && `${counts.flaky} flaky`]
    .filter(Boolean)
    .join(', ')
}

function factsOf({ summary: { counts, profiles, duration, build, started }, app, remark }: News): string[] {
  const kinds = [
    [counts.passed, 'passed'],
    [counts.failed, 'failed'],
    [counts.broken, 'without a verdict'],
    [counts.quarantined, 'quarantined'],
    [counts.skipped, 'skipped'],
  ] as const
  const tally = kinds.filter(([count]) => count > 0).map((kind) => kind.join(' '))
  const places = profiles.map(({ name }) => name).join(', ')
  return [
    app && `Build: ${app.id} ${versionOf(app)}, from ${app.file}`,
    started && tally.length > 0 && `${tally.join(', ')} on ${places} in ${formatDuration(duration)}`,
    build && ['CI:', build.name, build.branch, build.commit?.slice(0, 8)].filter(Boolean).join(' '),
    ...linesOf(remark ?? '', 10),
  ].filter((fact) => typeof fact === 'string')
}

export function versionOf({ version, build }: { readonly version?: string; readonly build?: string }): string {
  return [version, build && `(${build})`].filter(Boolean).join(' ') || '(no version)'
}
