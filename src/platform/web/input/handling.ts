// What can be done to one element that a look has found, beyond a tap and typing.
import type { Target } from '../../../suite/locators/references'
import type { DropTarget, ElementAbilities, Keystroke, Outcome, Stroke } from '../../abilities'
import { StepFailure } from '../../../core/failure'
import { pinchStrokes, pullStroke, swipeStroke } from '../../strokes'
import { centreOf, type Point } from '../../surface'
import { choose } from './choosing'
import type { Finder } from '../elements/finder'
import { readTable } from '../elements/table'
import { pressKeystrokes } from './keystrokes'
import type { Seen } from '../protocol'
import { slide } from './sliding'
import { upload } from './uploading'

/** In milliseconds. */
export const gestureTimes = { swipe: 150, pull: 300, pinch: 240 } as const

export function handlingOf(finder: Finder, target: Target, seen: Seen): ElementAbilities {
  const { input, pointer } = finder
  const { point, state } = seen
  const press = (send: (at: Point) => Promise<void>): Promise<boolean> => input.press(target, point, send)
  const touch = (fingers: readonly Stroke[], milliseconds: number): Promise<boolean> =>
    press(async (at) => {
      if (!seen.area) return
      // The area is given around the point, since only the point was followed out of the frames.
      const area = { ...seen.area, x: at.x + seen.area.x, y: at.y + seen.area.y }
      await pointer.touch(fingers, area, milliseconds)
    })
  return {
    doubleTap: () => press((at) => pointer.click(at, 2)),
    rightClick: () => press((at) => pointer.rightClick(at)),
    longPress: (milliseconds) => press((at) => pointer.hold(at, milliseconds)),
    async hover() {
      if (!point) return false
      await pointer.hover(point)
      return (await input.receipt(target, false))?.hovered !== false
    },
    pressKeyIn: (keystroke) => pressKeyIn(finder, target, keystroke),
    choose: (option, orText) => choose(finder, target, seen, option, orText),
    slide: (position) => slide(finder, target, seen, position),
    drag: (other) => drag(finder, target, other),
    upload: (files) => upload(finder, target, seen, files),
    swipeOn: (direction) => touch([swipeStroke(direction)], gestureTimes.swipe),
    pullOn: () => touch([pullStroke], gestureTimes.pull),
    pinchOn: (scale) => touch(pinchStrokes(scale), gestureTimes.pinch),
    table: (isEnough) => readTable(finder, target, isEnough),
    checked: () => Promise.resolve(state?.checked ?? undefined),
    focused: () => Promise.resolve(state?.focused === true),
    attribute: (name) =>
      Promise.resolve(state?.attributes.find(([each]) => each.toLowerCase() === name.toLowerCase())?.[1]),
  }
}

async function pressKeyIn(finder: Finder, target: Target, keystroke: Keystroke): Promise<Outcome> {
  const focused = await finder.call(target, 'focusHeld')
  if (focused === true) await pressKeystrokes(finder.channel, [keystroke])
  const receipt = await finder.input.receipt(target, false)
  return focused === true ? !receipt?.blocked : (focused ?? false)
}

/** The place to drop is judged before the press, and found again after it, because picking up moves things. */
async function drag(finder: Finder, target: Target, other: DropTarget): Promise<Outcome> {
  const { input, pointer, channel } = finder
  const onto = finder.targets.get(other)
  await input.receipt(target, false)
  const dropPlace = async (): Promise<{ point: Point; obstacle?: string } | undefined> => {
    if (!onto) return { point: centreOf(await other.rect()) }
    const place = await finder.only(onto, 'drop')
    if (!place) return undefined
    const { x, y } = await finder.inTopWindow(onto, { ...place.rect, ...(place.spot ?? centreOf(place.rect)) })
    return { point: { x, y }, obstacle: place.obstacle ?? undefined }
  }
  const before = await dropPlace()
  if (!before || before.obstacle)
    return `cannot be dropped on ${other.description}, which ${before?.obstacle ?? 'has gone'}`
  const { point, obstacle } = (await finder.only(target, 'touch')) ?? {}
  if (!point || obstacle) return obstacle ?? false
  if (channel.family === 'ios') return input.press(target, point, (at) => pointer.carry(at, before.point))
  try {
    if (!(await input.press(target, point, (at) => pointer.pickUp(at)))) return false
    const after = await dropPlace()
    if (!after) throw new StepFailure(`It was picked up, and then ${other.description} was no longer there.`)
    await pointer.putDown(point, after.point)
    if (isDragInDoubt(finder)) await confirmDrag(finder, () => finder.call(target, 'dragCameOff'))
    return true
  } finally {
    await pointer.letGo()
    // A dialog that the drop has opened is for the next step to answer.
    await channel.driver.releaseActions().catch(() => undefined)
  }
}

/** A drag of what was found in pixels. */
export async function carry(finder: Finder, from: Point, to: Point): Promise<void> {
  const { script, pointer } = finder
  if (isDragInDoubt(finder)) await script.call('expectDragAt', from.x, from.y)
  await pointer.carry(from, to)
  if (isDragInDoubt(finder)) await confirmDrag(finder, () => script.call('dragCameOff'))
}

function isDragInDoubt({ pointer, channel }: Finder): boolean {
  return pointer.type === 'mouse' && !channel.hasDevTools
}

async function confirmDrag({ input }: Finder, cameOff: () => Promise<unknown>): Promise<void> {
  if ((await input.afterwards(cameOff)) === false)
    throw new StepFailure("It is dragged by HTML5's drag and drop, which this browser's driver did not carry out.")
}
