// Sets a Spinner or a slider, and makes sure that it took.
import { sameText } from '../../../core/text'
import { readingOf } from '../../../screen/controls'
import { motionOf, twinOf } from '../../../screen/motion'
import { descendantsOf, type UiNode, type UiTree } from '../../../screen/tree'
import type { ElementAbilities, Outcome } from '../../abilities'
import { StepFailure } from '../../../core/failure'
import { dialogIn } from '../../native/dialogs'
import { ensure, quotedList, soon } from '../../native/effects'
import { finger, movesOf } from '../../native/scrolling'
import { isStale, type PhoneSession } from '../../native/session'
import { elementOf, tapAt, tapOn } from '../elements'

export async function choose(phone: PhoneSession, spinner: UiNode, option: string): Promise<Outcome> {
  const isIt = ({ text, visible }: UiNode): boolean => visible && sameText(text, option)
  await tapOn(phone, spinner)
  let tree = spinner.tree
  const menu = await soon(async () => {
    const earlier = tree
    const list = menuIn((tree = await phone.read()), spinner)
    return list && motionOf(list, earlier) === 'at rest' && list
  })
  if (!menu) throw new StepFailure('It was tapped, and no list of options opened.')
  const seen: string[] = []
  for await (const page of pagesOf(phone, menu)) {
    const rows = descendantsOf(page).filter(({ text }) => text !== '')
    const row = rows.find(isIt)
    seen.push(...rows.map(({ text }) => text))
    if (!row) continue
    await tapOn(phone, row)
    const took = async (): Promise<boolean> => {
      const later = await phone.read()
      const chooser = twinOf(spinner, later)
      // A choice may lead to another screen.
      if (!chooser) return !menuIn(later, spinner)
      return [chooser, ...descendantsOf(chooser)].some(isIt) || sameText(readingOf(chooser), option)
    }
    await ensure(took, `"${option}" was tapped, and it shows another option.`)
    return true
  }
  await phone.driver.back()
  return `has no option "${option}". It has ${quotedList(seen)}`
}

export async function slide(phone: PhoneSession, slider: UiNode, position: Position): Promise<Outcome> {
  if (slider.flutter) return slideByFinger(phone, slider, position)
  const { driver, mobile } = phone
  let [moved, elementId] = [false, '']
  // The server takes a number for a slider's value, keeps it within the range, and gives the value as the text.
  const set = async (value: number): Promise<number> => {
    await mobile('replaceElementValue', { elementId, text: String(value) })
    moved = true
    return Number.parseFloat(await driver.getElementText(elementId))
  }
  try {
    elementId = await elementOf(phone, slider)
    if ('number' in position) return reached(await set(position.number), position.number, 1e-4)
    // Only going there tells where the ends are.
    const { percent } = position
    const [min, max] = percent > 50 ? [await set(-far), await set(far)] : [await set(far), await set(-far)].reverse()
    if (min === undefined || max === undefined || !(max > min)) throw new StepFailure('It does not move.')
    const exact = min + ((max - min) * percent) / 100
    // A SeekBar cuts a fraction off.
    const wanted = Number.isInteger(min) && Number.isInteger(max) && max - min > 1 ? Math.round(exact) : exact
    return reached(await set(wanted), wanted, (max - min) / 20)
  } catch (error) {
    if (isStale(error) && !moved) return false
    throw error
  }
}

/** Flutter's slider takes no value, and tells only a percentage. Its track has a margin, so each tap corrects the last. */
async function slideByFinger(phone: PhoneSession, slider: UiNode, position: Position): Promise<true> {
  if (!('percent' in position)) throw new StepFailure('A Flutter slider does not tell its range. Give a percentage.')
  const { x, y, width, height } = slider.rect
  let [share, shown] = [position.percent, NaN]
  for (let tries = 0; tries < 4 && !(Math.abs(shown - position.percent) < 1); tries++) {
    const across = Math.round((Math.min(100, Math.max(0, share)) * (width - 1)) / 100)
    await tapAt(phone, { x: x + across, y: y + Math.round(height / 2) })
    shown = Number(/(\d+) ?%/.exec(twinOf(slider, await phone.read())?.description ?? '')?.[1])
    if (Number.isNaN(shown)) throw new StepFailure('It was tapped, and does not tell its position as a percentage.')
    share += position.percent - shown
  }
  return reached(shown, position.percent, 5)
}

type Position = Parameters<ElementAbilities['slide']>[0]

const far = 1e9

function reached(value: number, wanted: number, tolerance: number): true {
  if (Math.abs(value - wanted) <= tolerance) return true
  throw new StepFailure(`It was set to ${wanted}, and stopped at ${value}.`)
}

/** It opens in a window of its own, which takes the place of the spinner's in the source. */
function menuIn(tree: UiTree, spinner: UiNode): UiNode | undefined {
  if (twinOf(spinner, tree)) return undefined
  return tree.nodes.find(({ role, scrolls }) => role === 'list' || scrolls) ?? dialogIn(tree)
}

/** A menu opens at the chosen option, so there may be more on both sides. */
async function* pagesOf(phone: PhoneSession, menu: UiNode): AsyncGenerator<UiNode> {
  yield menu
  for (const way of menu.scrolls ? (['down', 'up'] as const) : []) yield* movesOf(finger(phone, phone.read), menu, way)
}
