// The tables that some built-in steps take: the shape of each, and what it holds once it is resolved.
import { readPoint } from '../page/inputs'
import { SuiteError } from '../core/mistake'
import { findTarget, type Scope } from '../suite/locators/references'
import type { Slots, Table, TableSlot } from './slots'

export const tables: {
  readonly [Name in TableSlot]: { shape: string; parsed?: true; resolve(rows: Table, scope: Scope): Slots[Name] }
} = {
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
  fingers: {
    shape: 'the points of one finger in each row',
    parsed: true,
    resolve: (rows) => rows.map(([first = '', ...rest]) => [first, ...rest.filter(Boolean)].map(readPoint)),
  },
}
