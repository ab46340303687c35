// Writes JUnit XML: one suite for each feature on each profile. A broken environment is an <error>, not a <failure>.
import { writeFileSync } from 'node:fs'
import type { ScenarioResult, Status } from './results'

interface Case {
  readonly status: Status
  readonly seconds: number
  readonly xml: string
}

export class JUnitReport {
  private readonly suites = new Map<string, Case[]>()

  add(result: ScenarioResult): void {
    const { status, cause, title, feature, profile, file, line, steps } = result
    const suite = `${feature} (${profile})`
    const seconds = (result.stop - result.start) / 1000
    const element = { passed: undefined, failed: 'failure', broken: 'error', skipped: 'skipped' }[status]
    const message = cause?.message ?? ''
    const detail = element
      ? `      <${element}${attributes({ message: message.split('\n', 1)[0] ?? '' })}>${escaped(cause?.trace ?? message)}</${element}>\n`
      : ''
    const log = steps.filter(({ hook }) => !hook).map((step) => `${step.status.padEnd(8)}${step.name}`)
    const head = attributes({ classname: suite, name: `${title} (${profile})`, file, line, time: seconds })
    const xml = `    <testcase${head}>\n${detail}      <system-out>${escaped(log.join('\n'))}</system-out>\n    </testcase>\n`
    if (!this.suites.has(suite)) this.suites.set(suite, [])
    this.suites.get(suite)?.push({ status, seconds, xml })
  }

  write(file: string): void {
    const suites = [...this.suites].map(
      ([name, cases]) =>
        `  <testsuite${attributes({ name, ...totals(cases) })}>\n${cases.map(({ xml }) => xml).join('')}  </testsuite>\n`,
    )
    const all = attributes({ name: 'Trellis', ...totals([...this.suites.values()].flat()) })
    writeFileSync(file, `<?xml version="1.0" encoding="UTF-8"?>\n<testsuites${all}>\n${suites.join('')}</testsuites>\n`)
  }
}

function totals(cases: readonly Case[]): Record<string, number | string> {
  const count = (wanted: Status): number => cases.filter(({ status }) => status === wanted).length
  const time = cases.reduce((sum, { seconds }) => sum + seconds, 0).toFixed(3)
  return { tests: cases.length, failures: count('failed'), errors: count('broken'), skipped: count('skipped'), time }
}

function attributes(values: Readonly<Record<string, number | string>>): string {
  return Object.entries(values)
    .map(([name, value]) => ` ${name}="${escaped(String(value)).replace(/[\n\t]/g, reference)}"`)
    .join('')
}

/** XML 1.0 cannot hold most control characters in any form, so they are spelt out. */
function escaped(text: string): string {
  return text
    .replace(/[&<>"\r]/g, reference)
    .replace(
      /[^\P{Cc}\n\t]|[\p{Cs}\ufffe\uffff]/gu,
      (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
    )
}

function reference(character: string): string {
  return `&#${character.charCodeAt(0)};`
}
