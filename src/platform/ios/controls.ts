// What can be done with an iOS element, beyond tapping and typing.
import { sameText } from '../../core/text'
import type { ElementAbilities, Outcome } from '../abilities'
import { StepFailure } from '../device'
import { elementGestures } from '../native/gestures'
import { type PhoneSession, isStale, unlessStale } from '../native/handset'
import { asText, type NativeNode } from '../native/node'
import type { Keyboard } from './keyboard'
import { unlessRefused } from './refusals'
import { ofType } from './selectors'

export function controlsOf(phone: PhoneSession, keyboard: Keyboard, node: NativeNode): Partial<ElementAbilities> {
  const elementId = node.id
  return {
    ...elementGestures(phone, node),
    doubleTap: () => unlessStale(phone.mobile('doubleTap', { elementId })),
    longPress: (milliseconds) =>
      unlessStale(phone.mobile('touchAndHold', { elementId, duration: milliseconds / 1000 })),
    async pressKeyIn(keystroke) {
      // WebDriverAgent would tap it, and then type into nothing.
      if (!node.editable && (await keyboard.field())?.id !== elementId)
        throw new StepFailure(`On iOS only a text field takes keys, and this is a ${node.type}.`)
      return unlessStale(keyboard.press(keystroke, node))
    },
    choose: (option) => choose(phone, node, option).catch(notIfStale),
    slide: (position) => slide(phone, node, position).catch(notIfStale),
    checked: () => Promise.resolve(isChecked(node)),
    // The attribute `focused` is the focus of a remote control.
    focused: async () => (await keyboard.field())?.id === elementId,
    attribute: (name) => attribute(phone, node, name),
  }
}

/** A button that is only selected has the value 1, and otherwise none, so it cannot be told from any other button. */
function isChecked({ type, value = '' }: NativeNode): boolean | undefined {
  if (/^(Switch|Toggle|CheckBox|RadioButton)$/.test(type)) return value === '1'
  if (!/^(Button|Cell|Other)$/.test(type)) return undefined
  // React Native spells the state out.
  const [, state] = /(?:^|, )(checked|unchecked)(?:,|$)/.exec(value) ?? []
  if (state) return state === 'checked'
  return type === 'Button' && /^[01]$/.test(value) ? value === '1' : undefined
}

/** XCTest only logs that a wheel lacks the option. */
async function choose(phone: PhoneSession, node: NativeNode, option: string): Promise<Outcome | undefined> {
  if (!/^Picker(Wheel)?$/.test(node.type)) return undefined
  const [wheel, ...others] = node.type === 'Picker' ? await phone.find(ofType('PickerWheel'), node) : [node]
  if (!wheel) return undefined
  if (others.length > 0)
    throw new StepFailure(`It has ${others.length + 1} wheels.\nName one, as in { class: PickerWheel, index: 0 }.`)
  const shows = (value = ''): boolean => sameText(value.replace(/, \d+ of \d+$/, ''), option)
  if (shows(wheel.value)) return true
  await phone.driver.elementSendKeys(wheel.id, option)
  const value = await attribute(phone, wheel, 'value')
  return shows(value) || `has no option "${option}". It shows "${value ?? ''}"`
}

async function slide(
  phone: PhoneSession,
  node: NativeNode,
  position: Parameters<ElementAbilities['slide']>[0],
): Promise<Outcome> {
  if (node.type !== 'Slider') throw new StepFailure(`It is a ${node.type}, and not a slider or a picker wheel.`)
  let range: Promise<readonly [number, number]> | undefined
  const shareOf = async (number: number): Promise<number> => {
    const [min, max] = await (range ??= rangeOf(phone, node))
    return (number - min) / (max - min)
  }
  const wanted = 'percent' in position ? position.percent / 100 : await shareOf(position.number)
  if (!(wanted >= 0 && wanted <= 1)) {
    const [min, max] = (await range) ?? ['0%', '100%']
    throw new StepFailure(`The slider goes from ${min} to ${max}.`)
  }
  await phone.driver.elementSendKeys(node.id, wanted.toFixed(4))
  const value = (await attribute(phone, node, 'value')) ?? ''
  const number = parseFloat(value.replace(/^[^\d-]*/, '').replace(',', '.'))
  const reached = value.includes('%') ? number / 100 : await shareOf(number)
  if (Math.abs(reached - wanted) <= sliderSlack) return true
  throw new StepFailure(`The slider stopped at "${value}", and not at ${Math.round(wanted * 100)}% of its length.`)
}

/** XCTest drags the knob, and promises no exact place. */
const sliderSlack = 0.0501

async function rangeOf(phone: PhoneSession, node: NativeNode): Promise<readonly [number, number]> {
  const [min, max] = [await attribute(phone, node, 'minValue'), await attribute(phone, node, 'maxValue')]
  // The driver turns the numbers 0 and 1 into false and true.
  const [low = NaN, high = NaN] = [min, max].map((end) => (end === 'true' ? 1 : end === 'false' ? 0 : Number(end)))
  if (high > low) return [low, high]
  throw new StepFailure('This slider does not tell its range, so only a percentage that it shows itself can be set.')
}

async function attribute({ driver }: PhoneSession, { id }: NativeNode, name: string): Promise<string | undefined> {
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
