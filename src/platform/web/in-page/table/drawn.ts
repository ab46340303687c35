// Reads the rows that an HTML table or an ARIA grid has drawn at this moment.
import { fieldOf } from '../field'
import { type Reader, reader, textOf } from '../reading'
import { descendantsOf, lineOf, rectOf } from '../tree'
import { whyHidden } from '../visibility'

export interface Drawn {
  /** By `aria-colindex`, or else by their place from the left. */
  readonly headings: ReadonlyMap<number, string>
  /** Where the headings end, and so the first row begins. */
  readonly top: number
  /** In the order of the screen. */
  readonly rows: readonly Row[]
}

export interface Row {
  readonly element: Element
  /** Its `aria-rowindex`. */
  readonly index?: number
  readonly box: DOMRect
  /** By the keys of `headings`. */
  readonly cells: Map<number, readonly [shown: string, written: string]>
}

export const anyTable = 'table, [role=table], [role=grid], [role=treegrid]'

/**
 * `table` may be a component that draws its headings and its rows in separate tables. A string follows "it".
 * `quickly` it also reads what is hidden, which serves to tell whether anything has changed.
 */
export function drawnIn(table: Element, quickly?: 'quickly'): Drawn | string {
  const lines = linesIn(table)
  if (lines.length === 0) return 'is no table, and holds none'
  const marked = lines.filter(
    ({ cells }) => cells.some(isHeading) && cells.every((cell) => isHeading(cell) || !cell.textContent?.trim()),
  )
  const heads = marked.length > 0 ? marked : lines.slice(0, 1)
  const tops = new Set(heads.map(({ element }) => lineOf(element).find((each) => each.matches(anyTable))))
  if (tops.size > 1 && !table.matches(anyTable)) return 'holds several tables'
  const [read, written] = [reader(quickly && 'hidden'), reader('written')]
  const group = heads[0]?.element.parentElement
  const isFilter = ({ element }: (typeof lines)[number]): boolean =>
    element.role === 'row' && element.parentElement === group && fieldsOnly(element, read)
  const body = lines.filter(
    (line) =>
      !heads.includes(line) && !isInFooter(line.element) && !isFilter(line) && (quickly ?? !whyHidden(line.element)),
  )
  const firstTop = Math.min(...body.map(({ element }) => rectOf(element).top))
  // A long table may repeat its headings, or name its sections, further down.
  const leading = heads.filter(
    ({ element }, at) => at === 0 || !element.closest('tbody, tfoot') || rectOf(element).top < firstTop,
  )
  const columns = leavesOf(leading.filter(({ element }) => !isInFooter(element)).flatMap(({ cells }) => cells))
  const isNumbered = columns.every((cell) => cell.ariaColIndex)
  const keys = columns.map((cell, place) => (isNumbered ? Number(cell.ariaColIndex) : place))
  const boxes = columns.map(rectOf)

  const rows: Row[] = []
  let spanning: { readonly cell: Element; readonly left: number }[] = []
  for (const { element, cells: own } of body) {
    const cells = [...spanning.map(({ cell }) => cell), ...own]
    spanning = [...spanning, ...own.map((cell) => ({ cell, left: (cell as HTMLTableCellElement).rowSpan }))]
      .filter(({ left }) => left > 1)
      .map(({ cell, left }) => ({ cell, left: left - 1 }))
    const box = rectOf(element)
    const index = element.ariaRowIndex ? Number(element.ariaRowIndex) : undefined
    // Such as "No data", the details of the row above, or the room for rows that are not drawn.
    if (columns.length > 1 && cells.length === 1 && spansColumns(cells[0], boxes)) continue
    // A grid draws the part of a row that is pinned to its side as a row of its own.
    let row =
      index === undefined
        ? undefined
        : rows.find((each) => each.index === index && Math.abs(each.box.top - box.top) < 2)
    if (!row) rows.push((row = { element, index, box, cells: new Map() }))
    const isPlain = cells.length === columns.length && cells.length === own.length && leading.length === 1
    for (const [place, cell] of (isPlain ? inScreenOrder(cells) : cells).entries()) {
      const key =
        isNumbered && cell.ariaColIndex ? Number(cell.ariaColIndex) : keys[isPlain ? place : columnOver(cell, boxes)]
      const shown = textIn(cell, read)
      if (key !== undefined)
        row.cells.set(key, [shown, quickly || cell.textContent === shown ? shown : textIn(cell, written)])
    }
  }
  // A heading that is scrolled aside may be cut off, where its cells are not.
  const headingOf = (cell: Element): string =>
    textOf(cell, read) || textOf(cell, reader('hidden')) || (cell.ariaLabel ?? '')
  return {
    headings: new Map(columns.map((cell, place) => [keys[place] ?? place, headingOf(cell)])),
    top: Math.max(...leading.map(({ element }) => rectOf(element).bottom)),
    rows: rows.sort((one, other) => Math.round(one.box.top - other.box.top)),
  }
}

const anyRow = 'tr, [role=row]'
const anyCell = 'td, th, [role=cell], [role=gridcell], [role=columnheader], [role=rowheader]'

/** Each row with its cells, but not those of a table inside a cell. */
function linesIn(table: Element): { readonly element: Element; readonly cells: Element[] }[] {
  const lines = new Map<Element, Element[]>()
  for (const cell of new Set(descendantsOf(table))) {
    if (!cell.matches(anyCell) || rectOf(cell).height === 0) continue
    const outers = lineOf(cell, (each) => each === table).slice(1)
    const row = outers.find((each) => each.matches(anyRow))
    // A heading may hold the headings of its group.
    if (row && !outers.some((each) => each !== table && each.matches(anyCell) && !isHeading(each)))
      lines.set(row, [...(lines.get(row) ?? []), cell])
  }
  return [...lines].map(([element, cells]) => ({ element, cells }))
}

function isHeading(cell: Element): boolean {
  return cell.matches('[role=columnheader], thead > tr > *, th:not([scope=row], [role=rowheader], [role$=cell])')
}

/** Such as the filters under a grid's headings. */
function fieldsOnly(row: Element, read: Reader): boolean {
  return row.querySelector('input') !== null && read(row).trim() === ''
}

function isInFooter(row: Element): boolean {
  return row.parentElement?.localName === 'tfoot'
}

/** Of headings in several rows, the lowest that say something. An empty one may hold a filter. */
function leavesOf(headings: readonly Element[]): Element[] {
  const all = headings.map((cell) => ({ cell, box: rectOf(cell), speaks: reader('hidden')(cell).trim() !== '' }))
  const leaves = all.filter(({ box, speaks }) =>
    all.every((other) => {
      if (overlap(box, other.box) < 2 || Math.abs(other.box.top - box.top) < 2) return true
      const isAbove = box.top < other.box.top
      if (Math.abs(box.width - other.box.width) > 2) return box.width < other.box.width
      return speaks === other.speaks ? !isAbove : speaks
    }),
  )
  return inScreenOrder(leaves.map(({ cell }) => cell))
}

function inScreenOrder(cells: readonly Element[]): Element[] {
  return [...cells].sort((one, other) => Math.round(rectOf(one).left - rectOf(other).left))
}

/** A cell that spans columns belongs to the first of them. */
function columnOver(cell: Element, columns: readonly DOMRect[]): number {
  const box = rectOf(cell)
  const same = columns.findIndex(({ left, right }) => Math.abs(left - box.left) < 2 && Math.abs(right - box.right) < 2)
  return same === -1
    ? columns.findIndex((column) => overlap(column, box) > Math.min(column.width, box.width) / 2)
    : same
}

function spansColumns(cell: Element | undefined, columns: readonly DOMRect[]): boolean {
  if (!cell) return false
  return (
    (!cell.ariaColIndex && !cell.textContent?.trim()) ||
    columns.filter((column) => overlap(column, rectOf(cell)) > column.width / 2).length > 1
  )
}

function overlap(one: DOMRect, other: DOMRect): number {
  return Math.min(one.right, other.right) - Math.max(one.left, other.left)
}

function textIn(cell: Element, read: Reader): string {
  return textOf(cell, read) || textOf(fieldOf(cell) ?? cell, read)
}
