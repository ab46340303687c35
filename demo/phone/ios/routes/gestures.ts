/** The routes that tap, drag, swipe and scroll. */
import { setTimeout as sleep } from 'node:timers/promises'
import { centre, type Point } from '../../model/view'
import { parsePredicate } from '../find/predicate'
import { directions, scrollElement, scrollToVisible } from '../scrolling'
import { descendants, type Snapshot } from '../snapshot'
import { pointOn, scrollIntoView, stroke, tapElement, typeText } from '../touch'
import { readActions } from '../w3c-actions'
import { WdaError } from '../wda-error'
import type { Arguments, Call, Routes } from './call'

export const gestureRoutes: Routes = {
  'POST /session/:session/element/:id/click': ({ agent, target }) => tapElement(agent, target()),
  'POST /session/:session/wda[/element/:id]/tap': (call) => tap(call, 1, 0),
  'POST /session/:session/wda[/element/:id]/doubleTap': (call) => tap(call, 2, 0),
  'POST /session/:session/wda[/element/:id]/touchAndHold': (call) =>
    tap(call, 1, Number(call.args.duration ?? 0) * 1000),
  'POST /session/:session/wda[/element/:id]/dragfromtoforduration': drag,
  'POST /session/:session/wda/pressAndDragWithVelocity': drag,
  'POST /session/:session/wda[/element/:id]/swipe': swipe,
  'POST /session/:session/wda[/element/:id]/scroll': scroll,
  'POST /session/:session/wda/element/:id/scrollTo': ({ agent, target }) => {
    if (!scrollIntoView(agent, target()).visible) {
      throw new WdaError('invalid element state', 'Failed to scroll the element into view')
    }
  },
  'POST /session/:session/actions': async ({ agent, phone, args }) => {
    agent.activeApplication()
    const { strokes, text, ms } = readActions(agent, args.actions)
    stroke(phone, ...strokes)
    typeText(phone, text)
    await sleep(ms)
  },
}

function tap({ agent, phone, args, target }: Call, times: number, ms: number): void {
  const element = target()
  const point = givenPoint(element, args) ?? pointOn(agent, element)
  const pressAt = (start: number) => (point ? [start, start + ms].map((at) => ({ ...point, at })) : [])
  stroke(phone, ...Array.from({ length: times }, (_, i) => pressAt(i * 100)))
}

function drag({ phone, args, target }: Call): void {
  const element = target()
  phone.drag(offset(element, args.fromX, args.fromY), offset(element, args.toX, args.toY))
}

/** The finger crosses a third of the element at `velocity` points a second, and the list glides on. */
function swipe({ phone, args, target }: Call): void {
  const way = directions.get(String(args.direction).toLowerCase())
  if (!way) throw new WdaError('invalid argument', `Unsupported swipe direction '${String(args.direction)}'`)
  const element = target()
  const from = givenPoint(element, args) ?? element.hitPoint() ?? centre(element.rect)
  const length = Math.max(30, (way.x ? element.rect.width : element.rect.height) / 3)
  const at = (1000 * length) / (Number(args.velocity) || 1000)
  stroke(phone, [
    { ...from, at: 0 },
    { x: from.x + way.x * length, y: from.y + way.y * length, at },
  ])
}

/** Of several matches the last is the one scrolled to. An unknown direction does nothing. */
function scroll({ agent, phone, args, target }: Call): void {
  const { name, direction, predicateString, toVisible, distance = 1 } = args
  const element = target()
  if (direction && !name) {
    const towards = directions.get(direction)
    return towards && scrollElement(phone, element, towards, Number(distance))
  }
  if (name || predicateString) {
    const named = (child: Snapshot) => [child.name, child.label, child.value].includes(String(name))
    const match = descendants(element).findLast(name ? named : parsePredicate(String(predicateString)))
    if (!match) throw new WdaError('no such element', `'${String(name ?? predicateString)}' didn't match any elements`)
    return scrollToVisible(agent, match)
  }
  if (toVisible === undefined) throw new WdaError('invalid argument', 'Unsupported scroll type')
  scrollToVisible(agent, element)
}

function givenPoint(element: Snapshot, { x, y }: Arguments): Point | undefined {
  if (x === undefined && y === undefined) return undefined
  if (x === undefined || y === undefined)
    throw new WdaError('invalid argument', 'Both x and y coordinates must be provided')
  return offset(element, x, y)
}

/** Coordinates count from the element's top left corner. */
function offset({ rect }: Snapshot, x: unknown, y: unknown): Point {
  return { x: rect.x + Number(x ?? 0), y: rect.y + Number(y ?? 0) }
}
