// Writes JUnit XML: one suite for each feature on each profile. A broken environment is an <error>, not a <failure>.
import { closeSync, openSync, writeFileSync } from 'node:fs'
import { titleOf } from './outlines'
import type { Outcome } from './record'

export interface Case {
  readonly outcome: Outcome
  /** The message and stack of its fault, in full. */
  readonly detail: string
  readonly log: string
  /** Paths from the folder in which CI looks for them. */
  readonly attachments: readonly string[]
}

export class JUnitReport {
  private readonly suites = new Map<string, { readonly totals: Totals; readonly places: number[] }>()
  private readonly totals = noTotals()
  /** How many cases have each name. GitLab shows only one of those that share a name. */
  private readonly names = new Map<string, number>()

  constructor(private readonly failOnFlaky: boolean) {}

  /** `place` is what `write` will ask for to get the whole case. */
  add(outcome: Outcome, place: number): void {
    const key = `${outcome.feature} (${outcome.profile})`
    const suite = this.suites.get(key) ?? { totals: noTotals(), places: [] }
    this.suites.set(key, suite)
    suite.places.push(place)
    this.names.set(keyOf(outcome), (this.names.get(keyOf(outcome)) ?? 0) + 1)
    const element = this.elementOf(outcome)
    for (const totals of [suite.totals, this.totals]) {
      totals.tests++
      totals.time += outcome.duration
      if (element) totals[counters[element]]++
    }
  }

  /** Each of the `problems` belongs to no scenario, and is a test case of its own, so that the report is not all green. */
  write(file: string, caseAt: (place: number) => Case, problems: readonly string[]): void {
    const extra = { ...noTotals(), tests: problems.length, errors: problems.length }
    const all = { ...this.totals, tests: this.totals.tests + extra.tests, errors: this.totals.errors + extra.errors }
    const descriptor = openSync(file, 'w')
    const write = (text: string): void => writeFileSync(descriptor, text)
    const opening = (name: string, totals: Totals): string =>
      attributes({ name, ...totals, time: (totals.time / 1000).toFixed(3) })
    try {
      write(`<?xml version="1.0" encoding="UTF-8"?>\n<testsuites${opening('Trellis', all)}>\n`)
      for (const { totals, places } of this.suites.values()) {
        places.forEach((place, index) => {
          const each = caseAt(place)
          const suite = `${each.outcome.feature} (${each.outcome.profile})`
          write(`${index === 0 ? `  <testsuite${opening(suite, totals)}>\n` : ''}${this.xmlOf(each, suite)}`)
        })
        write('  </testsuite>\n')
      }
      if (problems.length > 0)
        write(`  <testsuite${opening('The run', extra)}>\n${problems.map(problemXml).join('')}  </testsuite>\n`)
      write('</testsuites>\n')
    } finally {
      closeSync(descriptor)
    }
  }

  private elementOf({ status, quarantined, fault }: Outcome): keyof typeof counters | undefined {
    if (status === 'passed') return fault && this.failOnFlaky && !quarantined ? 'failure' : undefined
    return status === 'broken' ? 'error' : status === 'failed' && !quarantined ? 'failure' : 'skipped'
  }

  private xmlOf({ outcome, detail, log, attachments }: Case, classname: string): string {
    const { status, scenario, repetition, profile, file, line, duration, retries, fault } = outcome
    const element = this.elementOf(outcome)
    const flaky = status === 'passed' && fault ? `Flaky: passed on attempt ${retries + 1}. ` : ''
    const remark = status === 'failed' && element === 'skipped' ? 'Quarantined: ' : flaky
    const message = remark + ((fault?.message ?? detail).split('\n', 1)[0] ?? '')
    const verdict = element ? `      <${element}${attributes({ message })}>${escaped(detail)}</${element}>\n` : ''
    const output = flaky && !element ? `${log}\n\n${flaky}The first failed with:\n${detail}` : log
    const place = (this.names.get(keyOf(outcome)) ?? 0) > 1 ? ` at ${file}:${line}` : ''
    const name = `${titleOf({ title: scenario, repetition })}${place} (${profile})`
    const files = attachments.map((path) => `\n[[ATTACHMENT|${path}]]`).join('')
    const head = attributes({ classname, name, file, line, time: duration / 1000 })
    return `    <testcase${head}>\n${verdict}      <system-out>${escaped(files ? `${output}${files}\n` : output)}</system-out>\n    </testcase>\n`
  }
}

type Totals = Record<'tests' | 'failures' | 'errors' | 'skipped' | 'time', number>

const counters = { failure: 'failures', error: 'errors', skipped: 'skipped' } as const

function keyOf({ feature, profile, scenario, repetition }: Outcome): string {
  return JSON.stringify([feature, profile, scenario, repetition])
}

function problemXml(problem: string, index: number): string {
  const head = attributes({ classname: 'The run', name: `Error ${index + 1} outside any scenario`, time: 0 })
  const message = problem.split('\n', 1)[0] ?? ''
  return `    <testcase${head}>\n      <error${attributes({ message })}>${escaped(problem)}</error>\n    </testcase>\n`
}

function noTotals(): Totals {
  return { tests: 0, failures: 0, errors: 0, skipped: 0, time: 0 }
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
