// Reads all of a table, scrolling through one that draws only the rows and columns in view.
import type { TableContent } from '../../../abilities'
import type { Chain } from '../../protocol'
import { nextFrame, now, pause } from '../clock'
import { search } from '../find/search'
import { descendantsOf, lineOf, rectOf, scrolls } from '../tree'
import { anyTable, type Drawn, drawnIn, type Row } from './drawn'

type Part = (TableContent & { readonly hasMore?: true }) | string

let scan: AsyncGenerator<Part, Part> | undefined

export async function readTable(chain: Chain): Promise<Part> {
  await leaveTable()
  const [table] = search(chain).visible
  if (!table) return 'keeps changing'
  scan = scanning(table)
  return readTableOn()
}

export async function readTableOn(): Promise<Part> {
  return (await scan?.next())?.value ?? 'keeps changing'
}

/** Scrolls back to where the table was. */
export async function leaveTable(): Promise<void> {
  await scan?.return('')
  scan = undefined
}

/** An endless table has no end to stop at. */
const mostMoves = 400
/** In milliseconds: how long the page reads on before it answers, and how long it waits for rows to be drawn. */
const [turn, drawingTime] = [300, 1000]

async function* scanning(table: Element): AsyncGenerator<Part, Part> {
  const first = drawnIn(table)
  if (typeof first === 'string') return first
  const [down, across] = scrollersOf(table, first)
  if (!down && !across) return contentOf(first.headings, first.rows)

  const [top, left] = [down?.scrollTop, across?.scrollLeft]
  const headings = new Map<number, string>()
  const rows = new Map<number, Row>()
  try {
    down?.scrollTo({ top: 0, behavior: 'instant' })
    for (let moves = 0, due = now(); moves < mostMoves; moves++) {
      across?.scrollTo({ left: 0, behavior: 'instant' })
      do {
        const drawn = await onceDrawn(table, down)
        if (typeof drawn === 'string') return drawn
        for (const [key, heading] of drawn.headings) headings.set(key, heading)
        for (const row of drawn.rows) {
          const key = row.index ?? placeOf(row, down, rows)
          rows.set(key, { ...row, cells: new Map([...(rows.get(key)?.cells ?? []), ...row.cells]) })
        }
      } while (across && advance(across, 'left'))
      const content = (): TableContent =>
        contentOf(
          headings,
          [...rows].sort(byKey).map(([, row]) => row),
        )
      if (!down || !advance(down, 'top')) return content()
      if (now() < due) continue
      yield { ...content(), hasMore: true }
      due = now() + turn
    }
    return `has more than ${rows.size} rows, which are too many to read. Filter it first`
  } finally {
    down?.scrollTo({ top, behavior: 'instant' })
    across?.scrollTo({ left, behavior: 'instant' })
    await nextFrame()
  }
}

/** What must be scrolled for the rows, and for the columns, that the table has not drawn. */
function scrollersOf(table: Element, { headings, rows }: Drawn): (Element | undefined)[] {
  const [first, last] = [rows[0], rows.at(-1)]
  if (!first || !last) return []
  const grid = [table, ...descendantsOf(table)].find((each) => each.matches(anyTable))
  const line = lineOf(first.element)
  const own = lineOf(first.element, (each) => each === table)
  const down = line.find((each) => scrolls(each, 'down')) ?? document.scrollingElement ?? undefined
  const room = down && own.includes(down) ? down.scrollHeight : rectOf(table).height
  const lacksRows =
    room - (last.box.bottom - first.box.top) >
    Math.max(4 * first.box.height, down?.clientHeight ?? 0) / 2 + 2 * first.box.height
  const isCounted = Number(grid?.ariaRowCount) > rows.length + 1 && down && own.includes(down)
  const lacksColumns = Number(grid?.ariaColCount) > headings.size && headings.has(0) === false
  const inside = lacksColumns ? [table, ...descendantsOf(table)].filter((each) => scrolls(each, 'across')) : []
  const across = inside.find((each) => rows.some(({ element }) => lineOf(element).includes(each))) ?? inside.at(-1)
  return [lacksRows || isCounted ? down : undefined, across]
}

/** Rows come on the scroll event, in a later frame or after a delay, and their content may come later still. */
async function onceDrawn(table: Element, scroller: Element | undefined): Promise<Drawn | string> {
  let before = ''
  for (const until = now() + drawingTime; ;) {
    await nextFrame().then(() => pause(0))
    const drawn = drawnIn(table, 'quickly')
    if (typeof drawn === 'string' || now() > until) return drawnIn(table)
    const state = JSON.stringify(drawn.rows.map(({ box, cells }) => [box.top, ...cells]))
    const isFilled = drawn.rows.every(({ cells }) => [...cells.values()].some(([text]) => text !== ''))
    if (state === before && (isFilled || now() > until - drawingTime / 2) && fillsView(drawn, table, scroller))
      return drawnIn(table)
    before = state
  }
}

function fillsView({ top, rows }: Drawn, table: Element, scroller: Element | undefined): boolean {
  const [first, last] = [rows[0]?.box, rows.at(-1)?.box]
  if (!scroller || !first || !last) return rows.length > 0
  const start = scroller === document.scrollingElement ? 0 : rectOf(scroller).top
  const end = Math.min(start + scroller.clientHeight, rectOf(table).bottom)
  return first.top < Math.max(start, top) + first.height * 0.9 && last.bottom > end - last.height * 0.9
}

function advance(scroller: Element, side: 'top' | 'left'): boolean {
  const before = scroller.scrollTop + scroller.scrollLeft
  const size = side === 'top' ? scroller.clientHeight * 0.8 : scroller.clientWidth * 0.6
  const isBackwards = side === 'left' && getComputedStyle(scroller).direction === 'rtl'
  scroller.scrollBy({ [side]: isBackwards ? -size : size, behavior: 'instant' })
  return scroller.scrollTop + scroller.scrollLeft !== before
}

/** A row with no number is known by its place in the scrolled content, which may shift a little between draws. */
function placeOf({ box }: Row, scroller: Element | undefined, known: ReadonlyMap<number, Row>): number {
  const start = !scroller || scroller === document.scrollingElement ? 0 : rectOf(scroller).top
  const place = box.top - start + (scroller?.scrollTop ?? 0)
  return [...known.keys()].find((key) => Math.abs(key - place) < box.height / 2) ?? place
}

function contentOf(headings: Drawn['headings'], rows: readonly Row[]): TableContent {
  const columns = [...headings].sort(byKey)
  const textsOf = (form: 0 | 1): string[][] =>
    rows.map(({ cells }) => columns.map(([key]) => cells.get(key)?.[form] ?? ''))
  return { headings: columns.map(([, heading]) => heading), rows: textsOf(0), writtenRows: textsOf(1) }
}

function byKey([one]: readonly [number, unknown], [other]: readonly [number, unknown]): number {
  return one - other
}
