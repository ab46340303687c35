// Sets a combo box or a slider, and makes sure that it took.
import { sameText } from '../../core/text'
import { readingOf } from '../../screen/controls'
import { type UiNode, withDescendants } from '../../screen/tree'
import type { ElementAbilities, Outcome } from '../abilities'
import { StepFailure } from '../../core/failure'
import { quotedList, soon } from '../native/effects'
import { ControlHandle } from './handle'
import { strokeActions } from './keys'
import { property } from './tree'

export async function choose(box: ControlHandle, option: string): Promise<Outcome | undefined> {
  if (box.control.type !== 'ComboBox') return undefined
  const { desktop } = box
  const shown = (window: UiNode): UiNode[] =>
    withDescendants(window)
      .filter(isItem)
      .filter(({ visible }) => visible)
  const before = new Set(shown(box.window).map(runtimeId))
  // A click in the middle of a box that can be typed into does not open it.
  await box.press(strokeActions({ key: 'ArrowDown', modifiers: ['Alt'] }))
  const opened = await soon(async () => {
    const window = await desktop.window()
    // The list is the box's own in some toolkits, and a window beside it in others.
    const fresh = shown(window).find((item) => !before.has(runtimeId(item)))
    const list = withDescendants(window).find(({ children }) => fresh && children.includes(fresh))
    return list && { window, items: list.children.filter(isItem) }
  })
  if (!opened) return 'shows no options'
  const item = opened.items.find((each) => sameText(labelOf(each), option))
  if (!item) {
    await desktop.press(strokeActions({ key: 'Escape', modifiers: [] }))
    return `has no option "${option}". It has ${quotedList(opened.items.map(labelOf))}`
  }
  // The server scrolls to an item that it is to click.
  await new ControlHandle(desktop, opened.window, item).click()
  const took = await soon(async () => {
    const value = await box.value()
    return sameText(value, option) || sameText(value, item.description)
  })
  if (!took) throw new StepFailure(`"${option}" was chosen, but it holds "${await box.value()}".`)
  return true
}

/** By arrow keys, since the driver cannot set a value. The first press shows how far one goes. */
export async function slide(
  slider: ControlHandle,
  position: Parameters<ElementAbilities['slide']>[0],
): Promise<Outcome> {
  const { desktop, control } = slider
  if (control.type !== 'Slider') throw new StepFailure(`It is a ${control.type}, and not a slider.`)
  const read = async (): Promise<number> => numberIn(await slider.value())
  const bound = async (name: string): Promise<number> =>
    numberIn(property(control, name) || (await slider.attribute(`RangeValue.${name}`)))
  const [least, most, start] = [await bound('Minimum'), await bound('Maximum'), await read()]
  const goal = 'number' in position ? position.number : least + ((most - least) * position.percent) / 100
  if (Number.isNaN(goal - start)) throw new StepFailure('The slider does not tell its range. Press arrow keys in it.')
  if (goal < least || goal > most) throw new StepFailure(`The slider goes from ${least} to ${most}.`)
  if (goal === start) return true
  const arrow = strokeActions({ key: goal > start ? 'ArrowRight' : 'ArrowLeft', modifiers: [] })
  await slider.press(arrow)
  await soon(async () => (await read()) !== start)
  const step = (await read()) - start
  const presses = Math.round((goal - start) / step)
  if (presses > 1 && presses <= mostPresses)
    await desktop.press(Array.from({ length: presses - 1 }, () => arrow).flat())
  const slack = Math.abs(step) * ('number' in position ? 1e-6 : 0.5)
  if (await soon(async () => Math.abs((await read()) - goal) <= slack)) return true
  throw new StepFailure(`The arrow keys took the slider to ${await read()}, and not to ${goal}.`)
}

const mostPresses = 2000

function numberIn(text = ''): number {
  return parseFloat(text.replace(',', '.'))
}

function isItem({ type }: UiNode): boolean {
  return type === 'ListItem'
}

function runtimeId(control: UiNode): string {
  return property(control, 'RuntimeId')
}

function labelOf(item: UiNode): string {
  return readingOf(item) || (item.children.find(({ type }) => type === 'Text') ?? item).description
}
