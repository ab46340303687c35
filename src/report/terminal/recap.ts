// The last lines of a run: what broke, whether it is new and who is to blame, and the counts.
import { formatDuration } from '../../core/durations'
import { printable } from '../../core/mistake'
import { categoryInWords } from '../causes'
import { markInWords } from '../judgement'
import type { Failure, Scenario, Summary } from '../summary'

export type Paint = (colour: 'dim' | 'red' | 'green' | 'yellow', text: string) => string

/** Sections, each with an empty line after it. The failures come last, where the eye is. */
export function recapOf(summary: Summary, paint: Paint): string[] {
  const { slowSteps, fixed } = summary
  const slow = slowSteps.map(
    ({ step, file, line, profile, duration }) =>
      `${elapsed(duration).padStart(6)}  ${oneLine(`${step} (${profile})`)}   ${paint('dim', oneLine(`${file}:${line}`))}`,
  )
  return [
    ...section('Slowest steps', slow),
    ...section(paint('green', 'Fixed since they last ran'), limited(fixed.map((each) => placed(each, paint)))),
    // With one scenario, all of it stands just above.
    ...(summary.counts.total > 1 ? section('Failures by cause', failuresByCause(summary, paint)) : []),
  ]
}

export function countsInWords(
  { counts, failures, duration, dryRun, brokenAttempts }: Summary,
  paint: Paint = (_, text) => text,
): string {
  const { total, passed, failed, broken, skipped, quarantined, flaky } = counts
  const parts = [
    passed > 0 && paint('green', `${passed} passed${flaky > 0 ? ` (${flaky} flaky)` : ''}`),
    failed > 0 && paint('red', `${failed} failed`),
    quarantined > 0 && paint('yellow', `${quarantined} failed in quarantine`),
    broken > 0 && paint('yellow', `${broken} without a verdict`),
    skipped > 0 && `${skipped} ${dryRun ? 'checked and not run' : 'skipped'}`,
  ]
  const fresh = failures.filter(({ mark, status }) => mark === 'new' && status === 'failed').length
  const news = failed > 0 ? `; ${fresh || 'no'} new failure${fresh === 1 ? '' : 's'}` : ''
  const again = brokenAttempts ? `; ${brokenAttempts} broken attempt${brokenAttempts === 1 ? '' : 's'} run again` : ''
  return `${scenarios(total)}: ${parts.filter(Boolean).join(', ') || 'none ran'} in ${elapsed(duration)}${news}${again}`
}

export function scenarios(count: number): string {
  return `${count} scenario${count === 1 ? '' : 's'}`
}

export function elapsed(milliseconds: number): string {
  return milliseconds < 60_000
    ? `${(milliseconds / 1000).toFixed(1)}s`
    : formatDuration(Math.round(milliseconds / 1000) * 1000)
}

/** In the order of the summary's failures, so that the causes of new ones come first. */
function failuresByCause({ failures, groups }: Summary, paint: Paint): string[] {
  const places = new Map(failures.map(({ id }, index) => [id, index]))
  const placeOf = (id = ''): number => places.get(id) ?? 0
  const member = (failure: Failure): string => {
    const owner = failure.owner ? `, owner ${oneLine(failure.owner)}` : ''
    const isNews = failure.mark === 'new' && failure.status === 'failed'
    return `  ${placed(failure, paint)}   ${paint(isNews ? 'red' : 'yellow', markInWords(failure))}${owner}`
  }
  const ordered = groups.toSorted((one, other) => placeOf(one.failures[0]) - placeOf(other.failures[0]))
  const lines = ordered.slice(0, mostCauses).flatMap(({ category, cause, failures: ids }) => [
    `${categoryInWords(category)}${ids.length > 1 ? `, ${scenarios(ids.length)}` : ''}: ${oneLine(cause)}`,
    ...limited(
      ids.map((id) => member(failures[placeOf(id)] as Failure)),
      '  ',
    ),
  ])
  const rest = groups.length - mostCauses
  return rest > 0 ? [...lines, `and ${rest} more, which reports/summary.json lists`] : lines
}

const mostCauses = 30

function section(title: string, lines: readonly string[]): string[] {
  return lines.length > 0 ? [title, ...lines.map((line) => `  ${line}`), ''] : []
}

function limited(lines: readonly string[], indent = ''): readonly string[] {
  return lines.length > 11 ? [...lines.slice(0, 10), `${indent}and ${lines.length - 10} more`] : lines
}

function placed({ scenario, profile, file, line }: Scenario, paint: Paint): string {
  return `${oneLine(`${scenario} (${profile})`)}   ${paint('dim', oneLine(`${file}:${line}`))}`
}

function oneLine(text: string): string {
  return printable(text).replaceAll('\n', ' ')
}
