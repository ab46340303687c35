/** Checks W3C actions as WebDriverAgent does, and turns them into strokes and typed text. */
import type { Touch } from '../model/stroke'
import { centre, type Point } from '../model/view'
import type { Agent } from './agent'
import { WdaError } from './wda-error'

export interface Performance {
  strokes: Touch[][]
  text: string
  ms: number
}

interface Source {
  id?: unknown
  type?: unknown
  parameters?: { pointerType?: unknown }
  actions?: Item[]
}

interface Item extends Partial<Point> {
  type?: unknown
  duration?: number
  origin?: string | Record<string, string>
  value?: unknown
}

export function readActions(agent: Agent, sources: unknown): Performance {
  if (!Array.isArray(sources)) throw refusal("'actions' must be an array")
  const ids = new Set<unknown>()
  const parts = (sources as Source[]).flatMap(({ id, type, parameters, actions }): Performance[] => {
    if (typeof id !== 'string' || !id || ids.has(id)) throw refusal('Each action needs an id of its own')
    ids.add(id)
    if (!Array.isArray(actions)) throw refusal(`The action with id '${id}' contains no items`)
    if (actions.length === 0) return []
    if (actions.some(({ duration = 0 }) => !(duration >= 0))) throw refusal('Duration must be a valid positive number')
    if (type === 'key') return [readKeys(withoutCancelled(actions))]
    if (type !== 'pointer')
      throw refusal(`Only actions of 'pointer' and 'key' types are supported, not '${String(type)}'`)
    if (parameters?.pointerType !== 'touch') throw refusal("Only pointer type 'touch' is supported")
    return [readPointer(agent, withoutCancelled(actions))]
  })
  return {
    strokes: parts.flatMap(({ strokes }) => strokes),
    text: parts.map(({ text }) => text).join(''),
    ms: Math.max(0, ...parts.map(({ ms }) => ms)),
  }
}

function withoutCancelled(items: Item[]): Item[] {
  return items.filter((item, i) => item.type !== 'pointerCancel' && items[i + 1]?.type !== 'pointerCancel')
}

function readPointer(agent: Agent, items: Item[]): Performance {
  const strokes: Touch[][] = []
  let position: Point | undefined
  let path: Touch[] | undefined
  let ms = 0
  for (const item of items) {
    if (!pointerItems.includes(item.type)) throw refusal(`The action item type '${String(item.type)}' is not supported`)
    if (item.type === 'pointerMove') position = destination(agent, item, position)
    if (!position) throw refusal(`The '${String(item.type)}' action item must be preceded by pointerMove item`)
    if (item.type === 'pointerDown') strokes.push((path = []))
    ms += item.duration ?? 0
    path?.push({ ...position, at: ms })
    if (item.type === 'pointerUp') path = undefined
  }
  return { strokes, text: '', ms }
}

const pointerItems: unknown[] = ['pause', 'pointerDown', 'pointerMove', 'pointerUp']

function destination(agent: Agent, { origin = 'viewport', x, y }: Item, previous: Point | undefined): Point {
  if ((x === undefined) !== (y === undefined) || (origin === 'viewport' && x === undefined)) {
    throw refusal("Both 'x' and 'y' options should be set for a pointerMove item")
  }
  const from = origin === 'viewport' ? { x: 0, y: 0 } : origin === 'pointer' ? previous : centreOf(agent, origin)
  if (!from) throw refusal("There is no previous item, however origin is set to 'pointer'")
  return { x: from.x + (x ?? 0), y: from.y + (y ?? 0) }
}

function centreOf(agent: Agent, origin: string | Record<string, string>): Point {
  const id = typeof origin === 'string' ? origin : (origin['element-6066-11e4-a52e-4f735466cecf'] ?? origin.ELEMENT)
  if (id === undefined) throw refusal(`Unsupported origin type ${JSON.stringify(origin)}`)
  return centre(agent.element(id).rect)
}

const specialKeys: Record<string, string> = {
  '\uE003': '\b',
  '\uE006': '\r',
  '\uE007': '\n',
  '\uE00D': ' ',
  ...Object.fromEntries([...';=0123456789*+,-./'].map((char, i) => [String.fromCharCode(0xe018 + i), char])),
}

/** A key must come up again before the next pause. */
function readKeys(items: Item[]): Performance {
  const down = new Set<string>()
  let [text, ms] = ['', 0]
  for (const { type, value, duration = 0 } of items) {
    if (type === 'pause') {
      if (down.size > 0) break
      ms += duration
      continue
    }
    if (type !== 'keyDown' && type !== 'keyUp') throw refusal(`The action item type '${String(type)}' is not supported`)
    if (typeof value !== 'string' || !value) throw refusal('Key value must be present and should be a non-empty string')
    if (type === 'keyDown') down.add(value)
    else if (down.delete(value)) text += specialKeys[value] ?? value.replace(/[\uE000-\uE05D]/, '')
    else throw refusal(`Key Up action '${value}' is not balanced with a preceding Key Down one`)
  }
  if (down.size > 0) throw refusal(`Key Down action '${[...down].join()}' must have a closing Key Up successor`)
  return { strokes: [], text, ms }
}

function refusal(message: string): WdaError {
  return new WdaError('unknown error', message)
}
