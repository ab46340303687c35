// Reads a list that has headings as a table.
import { centreOf, onOneLine } from './geometry'
import { isRow } from './search'
import { descendantsOf, isInside, outermost, type UiNode, withDescendants } from './tree'

type Rows = readonly (readonly string[])[]

/** The line of headings: the first line of several texts in the list, or else the one just above it. */
export function headingsOf(list: UiNode): UiNode[] | undefined {
  const [first = [], ...others] = linesOf(list)
  const above = list.parent && linesOf(list.parent.parent ?? list.parent).findLast((line) => endsAbove(line, list))
  const isHeadingRow = first.length > 1 && first.every(({ role }) => role === 'heading')
  const widest = Math.max(first.length, ...others.map(({ length }) => length))
  if (!isHeadingRow && above && above.length > 1 && above.length >= widest && linesUp(above, first)) return above
  return [first, ...others].find((line) => line.length > 1)
}

/** The rows that show under the headings. */
export function rowsOf(list: UiNode, headings: readonly UiNode[]): string[][] {
  const isHeadings = (line: readonly UiNode[]): boolean =>
    line.map(textOf).join('\n') === headings.map(textOf).join('\n')
  const lines = linesOf(list)
  return lines.slice(lines.findIndex(isHeadings) + 1).map((line) => cellsOf(line, headings))
}

/** What has been read so far, and after it what a scroll has brought into view. The two views overlap. */
export function joinRows(known: Rows, more: Rows): Rows {
  // A row that is cut by the list's edge may lack some of its cells.
  const fits = (one: readonly string[] = [], other: readonly string[] = []): boolean =>
    one.every((cell, at) => cell === other[at] || cell === '' || other[at] === '')
  for (let shared = Math.min(known.length, more.length); shared > 0; shared--) {
    const tail = known.slice(-shared)
    if (!tail.every((row, at) => fits(row, more[at]))) continue
    const merged = tail.map((row, at) => row.map((cell, column) => cell || (more[at]?.[column] ?? '')))
    return [...known.slice(0, -shared), ...merged, ...more.slice(shared)]
  }
  return [...known, ...more]
}

export function textOf({ text, value, editable, description }: UiNode): string {
  return editable ? (value ?? '') : text || description
}

/** A text belongs to the heading that it overlaps most. One that lies under none serves only an empty cell beside it. */
function cellsOf(line: readonly UiNode[], headings: readonly UiNode[]): string[] {
  // A row that is one element has its cells in its label, in their order.
  const joined = line.find((node) => node.joinsTexts && headings.every((heading) => sharedWidth(node, heading) > 0))
  const parts = joined?.text.split(joined.text.includes('\n') ? '\n' : ', ') ?? []
  if (parts.length >= headings.length) return parts.slice(0, headings.length)
  return headings.map((heading, column) => {
    const nearest = line.filter((cell) => columnOf(cell, headings) === column)
    const under = nearest.filter((cell) => sharedWidth(cell, heading) > 0)
    return (under.length > 0 ? under : nearest.slice(0, 1)).map(textOf).join(' ')
  })
}

/** The texts of each row from left to right, and the rows from the top. Texts that lie in no row go by their line. */
function linesOf(scope: UiNode): UiNode[][] {
  // A Flutter row has its texts as its own, and its buttons inside.
  const hasOwnText = (node: UiNode): boolean =>
    node.text.includes('\n') || !descendantsOf(node).some(({ visible, text }) => visible && text !== '')
  const isCell = (node: UiNode): boolean => node.visible && (node.editable || (node.text !== '' && hasOwnText(node)))
  const cells = descendantsOf(scope)
    .filter(isCell)
    .toSorted((one, other) => one.rect.y - other.rect.y)
  // The children of a scroll view may also be whole sections.
  const hasLine = (row: UiNode): boolean => {
    const inner = withDescendants(row).filter(isCell)
    return inner.length > 1 && inner.every(({ rect }) => rect.height * 4 > row.rect.height)
  }
  const rows = outermost(descendantsOf(scope).filter((node) => isRow(node) && hasLine(node)))
  const lines: { row?: UiNode; cells: UiNode[] }[] = []
  for (const cell of cells) {
    const [row, last] = [rows.find((each) => each === cell || isInside(cell, each)), lines.at(-1)]
    const continues = last?.row === row && (row || onOneLine(last?.cells[0]?.rect ?? cell.rect, cell.rect))
    if (last && continues) last.cells.push(cell)
    else lines.push({ row, cells: [cell] })
  }
  return lines.map((line) => line.cells.toSorted((one, other) => one.rect.x - other.rect.x))
}

function endsAbove(line: readonly UiNode[], { rect: list }: UiNode): boolean {
  return line.every(({ rect }) => rect.y + rect.height <= list.y + 1 && list.y - rect.y < 3 * rect.height)
}

/** A title bar also has several texts, but not over the columns. */
function linesUp(headings: readonly UiNode[], line: readonly UiNode[]): boolean {
  const isOver = (cell: UiNode): boolean => headings.some((heading) => sharedWidth(cell, heading) > 0)
  return line.every(isOver) && new Set(line.map((cell) => columnOf(cell, headings))).size === line.length
}

function columnOf(cell: UiNode, headings: readonly UiNode[]): number {
  const fit = (heading: UiNode): number =>
    Math.max(0, sharedWidth(cell, heading)) || -Math.abs(centreOf(cell.rect).x - centreOf(heading.rect).x)
  const fits = headings.map(fit)
  return fits.indexOf(Math.max(...fits))
}

function sharedWidth({ rect: one }: UiNode, { rect: other }: UiNode): number {
  return Math.min(one.x + one.width, other.x + other.width) - Math.max(one.x, other.x)
}
