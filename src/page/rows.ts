// Reads the rows of a table, and compares them with those that a step expects.
import { withName } from '../core/names'
import { didYouMean } from '../core/spelling'
import { normalise } from '../core/text'
import type { TableContent } from '../platform/abilities'
import { StepFailure } from '../core/failure'
import type { Target } from '../suite/locators/references'
import { requireAbility } from './abilities'
import { ask } from './actions'
import type { ScenarioContext } from './context'
import { listDifference, quoted } from './waiting/difference'
import { theOnly, type Verdict, waitFor } from './waiting/wait'

type Rows = TableContent['rows']

/** `all` the rows in their order, or `some` among others in any order. Only the columns of `wanted` count. */
export async function expectRows(
  context: ScenarioContext,
  target: Target,
  wanted: TableContent,
  extent: 'all' | 'some',
): Promise<void> {
  if (extent === 'some' && wanted.rows.length === 0)
    throw new StepFailure('No rows were given to look for, so this check could never fail.', {
      code: 'misuse',
    })
  const isEnough = (soFar: TableContent): boolean => {
    const seen = columnsOf(soFar, wanted)
    if (typeof seen === 'string') return false
    return extent === 'all' ? seen.length > wanted.rows.length : lacking(wanted.rows, seen).length === 0
  }
  await withTable(context, target, isEnough, (table) => {
    const seen = columnsOf(table, wanted)
    const details = typeof seen === 'string' ? [seen] : differences(wanted.rows, seen, extent)
    if (details.length === 0) return { result: undefined }
    const claim = `${extent === 'all' ? 'have' : 'contain'} those rows`
    return { kind: 'mismatch', wanted: claim, details: target.secret ? [] : details }
  })
}

/** A column with no heading, or with that of an earlier one, is left out. */
export async function readRows(context: ScenarioContext, target: Target): Promise<Record<string, string>[]> {
  const { headings, rows } = await withTable(
    context,
    target,
    () => false,
    (result) => ({ result }),
  )
  const names = headings.map(normalise)
  const columns = [...names.entries()].filter(([column, name]) => name !== '' && names.indexOf(name) === column)
  return rows.map((row) => Object.fromEntries(columns.map(([column, name]) => [name, normalise(row[column] ?? '')])))
}

function withTable<T>(
  context: ScenarioContext,
  target: Target,
  isEnough: (soFar: TableContent) => boolean,
  judge: (table: TableContent) => Verdict<T>,
): Promise<T> {
  requireAbility(context, 'table')
  return waitFor(context, target, {
    purpose: 'read',
    judge: theOnly(async (match) => {
      const table = await ask(match, 'table', isEnough)
      return typeof table === 'string' ? { kind: 'obstacle', obstacle: table } : judge(table)
    }),
  })
}

/** Or else what is wrong with a heading. */
function columnsOf({ headings, rows, writtenRows }: TableContent, wanted: TableContent): Rows | string {
  const columns: number[] = []
  for (const heading of wanted.headings) {
    const named = (nameOf: (text: string) => string): number[] =>
      withName([...headings.keys()], (column) => [nameOf(headings[column] ?? '')], nameOf(heading))
    const [column, twin] = [named(String), named(loosely)].find((found) => found.length > 0) ?? []
    if (twin !== undefined) return `It has several columns "${heading}".`
    const known = headings.map(normalise).filter(Boolean)
    if (column === undefined) return `It has no column "${heading}". ${didYouMean(heading, known, 'Its columns are')}`
    columns.push(column)
  }
  const sought = columns.map((_, place) => new Set(wanted.rows.map((row) => normalise(row[place] ?? ''))))
  return rows.map((row, index) =>
    columns.map((column, place) => {
      const forms = [row[column] ?? '', writtenRows?.[index]?.[column]]
      return forms.find((form) => form !== undefined && sought[place]?.has(normalise(form))) ?? forms[0] ?? ''
    }),
  )
}

/** Headings are often put in capitals, and gain an arrow when their column is sorted. */
function loosely(heading: string): string {
  return heading.replace(/[\u2190-\u21ff\u25b2-\u25bf\u2b06\u2b07\p{Co}]/gu, '').toLowerCase()
}

function differences(wanted: Rows, seen: Rows, extent: 'all' | 'some'): string[] {
  if (extent === 'all') {
    const same = seen.length === wanted.length && seen.every((row, index) => keyOf(row) === keyOf(wanted[index] ?? []))
    return same ? [] : listDifference(wanted.map(lineOf), seen.map(lineOf))
  }
  const missing = lacking(wanted, seen)
  if (missing.length === 0) return []
  return [
    ...missing.map((row) => `It lacks ${quoted(lineOf(row))}.`),
    `It has ${seen.length} row${seen.length === 1 ? '' : 's'}${seen.length > 0 ? ':' : '.'}`,
    ...seen.slice(0, mostListed).map((row) => `  ${quoted(lineOf(row))}`),
    ...(seen.length > mostListed ? [`  and ${seen.length - mostListed} more`] : []),
  ]
}

/** A row that is wanted twice must be there twice. */
function lacking(wanted: Rows, seen: Rows): Rows {
  const left = seen.map(keyOf)
  return wanted.filter((row) => {
    const at = left.indexOf(keyOf(row))
    if (at !== -1) left.splice(at, 1)
    return at === -1
  })
}

function keyOf(row: readonly string[]): string {
  return row.map(normalise).join('\n')
}

function lineOf(row: readonly string[]): string {
  return row.map(normalise).join(' | ')
}

const mostListed = 10
