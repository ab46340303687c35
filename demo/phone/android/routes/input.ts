/** Routes for touches, gestures and keys. */
import { setTimeout as sleep } from 'node:timers/promises'
import { applyStroke } from '../../model/stroke'
import { centre, contains, flatten, type Point, type Rect } from '../../model/view'
import { performActions, type Source } from '../actions'
import { live } from '../attributes'
import { ServerError } from '../errors'
import { boundsOf } from '../hierarchy'
import { keyCodes, pressKey } from '../keys'
import type { Session } from '../session'
import { elementIdOf, required, type Body, type Routes } from './route'

export const inputRoutes: Routes = {
  'POST /actions': (session, body) => performActions(session, required(body, 'actions') as Source[]),
  'POST /back': ({ phone }) => pressKey(phone, keyCodes.back),
  'POST /appium/device/press_keycode': ({ phone }, body) =>
    pressKey(phone, Number(required(body, 'keycode')), Number(body.metastate ?? 0)),
  'POST /appium/gestures/click': async (session, body) => session.phone.tap(await pointOf(session, body)),
  'POST /appium/gestures/double_click': async (session, body) =>
    session.phone.tap(await pointOf(session, body), 'double'),
  'POST /appium/gestures/long_click': async (session, body) => {
    const point = await pointOf(session, body)
    const duration = Number(body.duration ?? 500)
    await sleep(duration)
    applyStroke(
      session.phone,
      [0, duration].map((at) => ({ ...point, at })),
    )
  },
  'POST /appium/gestures/scroll': scroll,
  'POST /appium/gestures/swipe': swipe,
}

const directions = new Map([
  ['up', { x: 0, y: -1 }],
  ['down', { x: 0, y: 1 }],
  ['left', { x: -1, y: 0 }],
  ['right', { x: 1, y: 0 }],
])
/** Points a second, for a scroll or a swipe. */
const defaultSpeed = 5000
/** The finger rests after each stroke of a scroll, so that the list does not glide on. */
const restMs = 250

/**
 * `direction` is where the content to come lies. It answers true only once a scroll event has told it that more
 * remains (`GestureController.scroll`), and here only a RecyclerView of rows sends such events.
 */
async function scroll(session: Session, body: Body): Promise<boolean> {
  const { phone } = session
  const { area, way, percent, speed } = await gestureOf(session, body, Infinity)
  for (let left = percent; left > 0; left--) {
    const { from, to, ms } = strokeAcross(area, { x: -way.x, y: -way.y }, Math.min(left, 1), speed)
    await sleep(ms + restMs)
    if (!phone.drag(from, to)) return false
    const axis = way.x === 0 ? 'vertical' : 'horizontal'
    const list = flatten(phone.screen().root).findLast(
      (view) => view.scroll?.direction === axis && contains(view.visible, from),
    )
    if (phone.screen().toolkit || !list?.children.every(({ kind }) => kind === 'row')) return false
    if (list?.scroll?.offset === (way.x + way.y > 0 ? list?.scroll?.max : 0)) return false
  }
  return true
}

async function swipe(session: Session, body: Body): Promise<void> {
  const { area, way, percent, speed } = await gestureOf(session, body, 1)
  const { from, to, ms } = strokeAcross(area, way, percent, speed)
  await sleep(ms)
  applyStroke(session.phone, [
    { ...from, at: 0 },
    { ...to, at: ms },
  ])
}

async function gestureOf(session: Session, body: Body, maxPercent: number) {
  const way = directions.get(String(required(body, 'direction')).toLowerCase())
  const percent = Number(required(body, 'percent'))
  const speed = Number(body.speed ?? defaultSpeed * session.phone.scale)
  if (!way) throw new ServerError('invalid argument', 'The direction is one of up, down, left, right')
  if (!(percent >= 0 && percent <= maxPercent && speed > 0)) {
    throw new ServerError('invalid argument', 'The percent or the speed is out of range')
  }
  return { area: await areaOf(session, body), way, percent, speed }
}

async function areaOf(session: Session, body: Body): Promise<Rect> {
  const bounds = await originBounds(session, body)
  if (!bounds) {
    const area = required(body, 'area') as Body
    const [x = 0, y = 0, width = 0, height = 0] = ['left', 'top', 'width', 'height'].map((side) =>
      Number(required(area, side)),
    )
    return { x, y, width, height }
  }
  const [marginX, marginY] = [Math.floor(bounds.width / 10), Math.floor(bounds.height / 10)]
  return {
    x: bounds.x + marginX,
    y: bounds.y + marginY,
    width: bounds.width - 2 * marginX,
    height: bounds.height - 2 * marginY,
  }
}

/** Starts at the edge of the area that the finger moves away from. */
function strokeAcross(area: Rect, way: Point, share: number, speed: number) {
  const middle = centre(area)
  const from = { x: middle.x - (way.x * area.width) / 2, y: middle.y - (way.y * area.height) / 2 }
  const to = { x: from.x + way.x * area.width * share, y: from.y + way.y * area.height * share }
  return { from, to, ms: (1000 * Math.hypot(to.x - from.x, to.y - from.y)) / speed }
}

async function pointOf(session: Session, body: Body): Promise<Point> {
  const bounds = await originBounds(session, body)
  if (bounds && !body.offset) return centre(bounds)
  const offset = required(body, 'offset') as Body
  return { x: (bounds?.x ?? 0) + Number(required(offset, 'x')), y: (bounds?.y ?? 0) + Number(required(offset, 'y')) }
}

async function originBounds(session: Session, body: Body): Promise<Rect | undefined> {
  const id = elementIdOf(body.origin)
  return id === undefined ? undefined : boundsOf(live((await session.element(id)).node))
}
