// What can be done with an iOS element.
import { sameText } from '../../core/text'
import { type UiNode, withDescendants } from '../../screen/tree'
import type { ElementAbilities, Outcome } from '../abilities'
import { StepFailure } from '../../core/failure'
import type { Actions } from '../native/phone'
import { isStale, type PhoneSession, unlessStale } from '../native/session'
import { asText } from '../native/values'
import type { Keyboard } from './keyboard'
import { unlessRefused } from './refusals'

type IdOf = (node: UiNode) => Promise<string>

export function actionsOn(phone: PhoneSession, keyboard: Keyboard, node: UiNode, idOf: IdOf): Actions {
  const { driver, mobile } = phone
  const on = (send: (elementId: string) => Promise<unknown>): Promise<boolean> => unlessStale(idOf(node).then(send))
  const enter = (replace: boolean) => (text: string) =>
    on(async (id) => {
      await keyboard.enter(id, text, replace && node.value !== '')
      // Keys for a button or a label are no error to the phone. They count only if its tap gave some field the focus.
      const isNoField = /^(Button|StaticText|Image)$/.test(node.type) && !text.includes('\n')
      if (isNoField && !(await keyboard.field())) throw new StepFailure(`It is a ${node.type}, and no text field.`)
    })
  const { width, height } = node.rect
  // A switch that is as wide as its row answers only at its end.
  const isRowWide = node.role === 'switch' && width > 3 * height
  return {
    tap: () =>
      on((elementId) =>
        isRowWide
          ? mobile('tap', { elementId, x: width - 40, y: Math.floor(height / 2) })
          : driver.elementClick(elementId),
      ),
    doubleTap: () => on((elementId) => mobile('doubleTap', { elementId })),
    longPress: (milliseconds) =>
      on((elementId) => mobile('touchAndHold', { elementId, duration: milliseconds / 1000 })),
    fill: enter(true),
    type: enter(false),
    pressKeyIn: (keystroke) =>
      on(async (id) => {
        // WebDriverAgent would tap it, and then type into nothing.
        if (!node.editable && (await keyboard.field())?.id !== id)
          throw new StepFailure(`On iOS only a text field takes keys, and this is a ${node.type}.`)
        await keyboard.press(keystroke, id)
      }),
    choose: (option) => choose(phone, node, idOf, option).catch(notIfStale),
    slide: (position) =>
      idOf(node)
        .then((id) => slide(phone, { id, type: node.type }, position))
        .catch(notIfStale),
  }
}

/** XCTest only logs that a wheel lacks the option. */
async function choose(phone: PhoneSession, node: UiNode, idOf: IdOf, option: string): Promise<Outcome | undefined> {
  if (!/^(Date)?Picker(Wheel)?$/.test(node.type)) return undefined
  const [wheel, ...others] = withDescendants(node).filter(({ type }) => type === 'PickerWheel')
  if (!wheel) return undefined
  if (others.length > 0)
    throw new StepFailure(`It has ${others.length + 1} wheels.\nName one, as in { class: PickerWheel, index: 0 }.`)
  const shows = (value = ''): boolean => sameText(value.replace(/, \d+ of \d+$/, ''), option)
  if (shows(wheel.value)) return true
  const id = await idOf(wheel)
  await phone.driver.elementSendKeys(id, option)
  const value = await attributeOf(phone, id, 'value')
  return shows(value) || `has no option "${option}". It shows "${value ?? ''}"`
}

async function slide(
  phone: PhoneSession,
  node: { readonly id: string; readonly type: string },
  position: Parameters<ElementAbilities['slide']>[0],
): Promise<Outcome> {
  if (node.type !== 'Slider') throw new StepFailure(`It is a ${node.type}, and not a slider or a picker wheel.`)
  let range: Promise<readonly [number, number]> | undefined
  const shareOf = async (number: number): Promise<number> => {
    const [min, max] = await (range ??= rangeOf(phone, node.id))
    return (number - min) / (max - min)
  }
  const wanted = 'percent' in position ? position.percent / 100 : await shareOf(position.number)
  if (!(wanted >= 0 && wanted <= 1)) {
    const [min, max] = (await range) ?? ['0%', '100%']
    throw new StepFailure(`The slider goes from ${min} to ${max}.`)
  }
  await phone.driver.elementSendKeys(node.id, wanted.toFixed(4))
  const value = (await attributeOf(phone, node.id, 'value')) ?? ''
  const number = parseFloat(value.replace(/^[^\d-]*/, '').replace(',', '.'))
  const reached = value.includes('%') ? number / 100 : await shareOf(number)
  if (Math.abs(reached - wanted) <= sliderSlack) return true
  throw new StepFailure(`The slider stopped at "${value}", and not at ${Math.round(wanted * 100)}% of its length.`)
}

/** XCTest drags the knob, and promises no exact place. */
const sliderSlack = 0.0501

async function rangeOf(phone: PhoneSession, id: string): Promise<readonly [number, number]> {
  const [min, max] = [await attributeOf(phone, id, 'minValue'), await attributeOf(phone, id, 'maxValue')]
  // The driver turns the numbers 0 and 1 into false and true.
  const [low = NaN, high = NaN] = [min, max].map((end) => (end === 'true' ? 1 : end === 'false' ? 0 : Number(end)))
  if (high > low) return [low, high]
  throw new StepFailure('This slider does not tell its range, so only a percentage that it shows itself can be set.')
}

export async function attributeOf({ driver }: PhoneSession, id: string, name: string): Promise<string | undefined> {
  // The name becomes part of the request's path.
  if (!/^\w+$/.test(name)) return undefined
  const value: unknown = await unlessRefused(/attribute '\w+' is unknown/, driver.getElementAttribute(id, name))
  return value === null || value === undefined ? undefined : asText(value)
}

/** Both may be done twice with no harm. */
function notIfStale(error: unknown): false {
  if (isStale(error)) return false
  throw error
}
