// The tables that some built-in steps take: the shape of each, and what it holds once it is resolved.
import type { TableContent } from '../page/abilities'
import { readPoint } from '../page/inputs'
import { SuiteError } from '../core/mistake'
import { normalise } from '../core/text'
import { findTarget, type Scope } from '../suite/locators/references'
import type { StepArgument } from '../page/context'
import type { Recaller } from '../suite/data'
import { contentIn, expectedIn, formFieldsIn } from './documents'
import type { Slots, Table, TableSlot } from './slots'

/** Those with `read` fill in their data themselves. */
type TableShape<T> = { shape: string; takesText?: true } & (
  { parsed?: true; resolve(rows: Table, scope: Scope): T } | { read(argument: StepArgument, memory: Recaller): T }
)

export const tables: { readonly [Name in TableSlot]: TableShape<Slots[Name]> } = {
  content: { shape: 'a path and its value in each row', takesText: true, read: contentIn },
  expected: { shape: 'a path and its value in each row', takesText: true, read: expectedIn },
  formFields: { shape: 'a name and its value in each row', read: formFieldsIn },
  form: {
    shape: 'an element and its value in each row',
    resolve: (rows, scope) =>
      rows.map(([name = '', value, more]) => {
        if (value !== undefined && more === undefined) return [findTarget(name.replace(/^\$/, ''), scope), value]
        throw new SuiteError({
          cause: 'The table of a form has two columns.',
          remedy: 'Write an element and its value in each row, with no heading: | email | a@example.com |',
        })
      }),
  },
  rows: { shape: 'one text in each row', resolve: (rows) => rows.map((cells) => cells.join(' ')) },
  allRows: { shape: 'headings in its first row', resolve: withHeadings },
  someRows: {
    shape: 'headings in its first row',
    resolve(table) {
      if (table.length > 1) return withHeadings(table)
      throw new SuiteError({
        cause: 'The table has only its headings, so the step would prove nothing.',
        remedy: 'Put the rows to look for below them. For a table with no rows, write "has the rows:".',
      })
    },
  },
  fingers: {
    shape: 'the points of one finger in each row',
    parsed: true,
    resolve: (rows) => rows.map(([first = '', ...rest]) => [first, ...rest.filter(Boolean)].map(readPoint)),
  },
}

function withHeadings([headings = [], ...rows]: Table): TableContent {
  const names = headings.map(normalise)
  const wrong = names.find((name, column) => name === '' || names.indexOf(name) < column)
  if (wrong === undefined) return { headings, rows }
  throw new SuiteError({
    cause: wrong ? `The table has the heading "${wrong}" twice.` : 'A column of the table has no heading.',
    remedy: 'Name each column once in the first row, as the screen does. Leave out those that do not matter.',
  })
}
