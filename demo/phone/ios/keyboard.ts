/** The keyboard's window in the tree, and what each of its keys types. */
import { centre, contains, type Point, type Rect, type View } from '../model/view'
import { makeSnapshot, type Snapshot } from './snapshot'

export function keyboardWindow(frame: Rect, window: Rect, field: View | undefined, reachable: boolean): Snapshot {
  const part = (type: string, key: string, rect: Rect, fields: Partial<Snapshot>) => {
    const hitPoint = () => (reachable ? centre(rect) : undefined)
    return makeSnapshot(type, { key: `keyboard.${key}`, rect, visible: reachable, hitPoint, ...fields })
  }
  const keys = layOutKeys(frame, field).map(({ type, name, label, rect }) => part(type, name, rect, { name, label }))
  const keyboard = part('Keyboard', 'view', frame, { children: [part('Other', 'plane', frame, { children: keys })] })
  return part('Window', 'window', window, { children: [keyboard] })
}

/** The text that a tap at the point types: '' between keys and on those that only switch the layout. */
export function keyAt(frame: Rect, point: Point): string {
  return layOutKeys(frame).find(({ rect }) => contains(rect, point))?.types ?? ''
}

interface Key {
  type: 'Key' | 'Button'
  name: string
  label: string
  types: string
  /** In tenths of the keyboard's width. */
  width: number
}

const rowHeight = 58
const topMargin = 10

function layOutKeys(frame: Rect, field?: View): (Key & { rect: Rect })[] {
  const letters = (row: string) => [...row].map((letter) => key(letter, letter, 1))
  const action = field?.node?.submit ? { name: 'Go', label: 'go' } : { name: 'Done', label: 'done' }
  const rows: Key[][] = [
    letters('qwertyuiop'),
    letters('asdfghjkl'),
    [{ ...key('shift', '', 1.5), type: 'Button' }, ...letters('zxcvbnm'), key('delete', '\b', 1.5)],
    [
      { ...key('more', '', 2.5), label: 'numbers' },
      key('space', ' ', 5),
      { type: 'Button', ...action, types: '\n', width: 2.5 },
    ],
  ]
  const unit = frame.width / 10
  return rows.flatMap((keys, row) => {
    let x = frame.x + (frame.width - keys.reduce((sum, { width }) => sum + width * unit, 0)) / 2
    return keys.map((key) => {
      const rect = {
        x: Math.floor(x),
        y: frame.y + topMargin + row * rowHeight,
        width: Math.floor(key.width * unit),
        height: rowHeight,
      }
      x += key.width * unit
      return { ...key, rect }
    })
  })
}

function key(name: string, types: string, width: number): Key {
  return { type: 'Key', name, label: name, types, width }
}
