// Reads a CSV file as spreadsheets save it. Its first row names the columns, and its first column names the rows.
import type { Mistake } from '../core/mistake'
import { bundled } from '../system/bundled'
import type { Json } from './model'
import { positionAt, type Source } from './source'

/** A row whose name is empty or repeated is reached by its number, from 0, as any row is. */
export function readCsv(source: Source, mistakes: Mistake[]): Json {
  const refuse = (line: number, cause: string, remedy: string): Json => {
    mistakes.push({ at: positionAt(source, line), cause, remedy })
    return {}
  }
  // Excel reads its separator from such a line, and some programs write one.
  const declared = /^"?sep=(.)"?$/i.exec(source.lines[0] ?? '')?.[1]
  const lines = declared ? source.lines.with(0, '') : source.lines
  let rows: Row[]
  try {
    const options = { relax_column_count: true, relax_quotes: true, skip_records_with_empty_values: true, trim: true }
    const delimiter = declared ?? separatorOf(lines)
    rows = bundled('csv').parse(lines.join('\n'), { ...options, delimiter, info: true }) as unknown as Row[]
  } catch (error) {
    const line = Number((error as { lines?: number }).lines ?? 1)
    return refuse(
      line,
      'A cell here starts with a quote, and does not end with one.',
      'Close it. Write a quote inside a cell as "".',
    )
  }
  const [top, ...records] = rows
  const headings = top?.record.map(nameOf) ?? []
  const repeated = headings.find((name, column) => name !== '' && headings.indexOf(name) < column)
  if (repeated)
    return refuse(top?.info.lines ?? 1, `The column "${repeated}" is there twice.`, 'Rename or delete one of the two.')
  const spilt = records.find(({ record }) => record.slice(headings.length).some(Boolean))
  if (spilt)
    return refuse(
      spilt.info.lines,
      'This row has more cells than the first row has names.',
      'Put quotes around a cell that holds the separator.',
    )
  const objects = records.map(({ record }) =>
    Object.fromEntries(headings.flatMap((name, column) => (name ? [[name, record[column] ?? '']] : []))),
  )
  const named = new Map<string, Json | undefined>()
  for (const [index, { record }] of records.entries()) {
    const name = nameOf(record[0] ?? '')
    named.set(name, name === '' || named.has(name) ? undefined : objects[index])
  }
  const byName = [...named].filter((pair): pair is [string, Json] => pair[1] !== undefined)
  // Where the names are numbers, a number that names no row must not be taken for a place.
  const byPlace = byName.some(([name]) => /^\d+$/.test(name)) ? [] : [...objects.entries()]
  return Object.fromEntries([...byPlace, ...byName]) as Json
}

interface Row {
  readonly record: readonly string[]
  readonly info: { readonly lines: number }
}

function nameOf(cell: string): string {
  return cell
    .replace(/[\u200b\ufeff]/g, '')
    .replace(/\s+/g, ' ')
    .trim()
    .normalize()
}

/** Where a comma is the decimal sign, spreadsheets write semicolons. */
function separatorOf(lines: readonly string[]): string {
  const first = (lines.find((line) => line.trim() !== '') ?? '').replace(/"[^"]*"/g, '')
  const count = (separator: string): number => first.split(separator).length
  return [',', ';', '\t', '|'].reduce((best, each) => (count(each) > count(best) ? each : best))
}
