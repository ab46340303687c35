// What can be done with one Android view, besides tapping it and entering text.
import { driverMessage } from '../../../webdriver/errors'
import type { ElementAbilities } from '../../abilities'
import { elementGestures } from '../../native/gestures'
import { type PhoneSession, isStale, unlessStale } from '../../native/handset'
import { controlOf, isTrue, type NativeNode } from '../../native/node'
import { choose, slide } from './controls'
import { keyCodes, pressKeystroke } from './keys'

export function elementAbilities(
  phone: PhoneSession,
  node: NativeNode,
): Omit<ElementAbilities, 'hover' | 'upload' | 'rightClick' | 'table'> {
  const { driver, mobile } = phone
  const elementId = node.id
  const has = (flag: string): boolean => isTrue(node.attributes?.[`attribute/${flag}`])
  return {
    ...elementGestures(phone, node),
    doubleTap: () => unlessStale(mobile('doubleClickGesture', { elementId })),
    longPress: (duration) => unlessStale(mobile('longClickGesture', { elementId, duration })),
    async pressKeyIn(keystroke) {
      if (!has('focused')) {
        if (!node.editable) return 'is no text field, and on Android only a tap could give it the focus'
        if (!(await unlessStale(driver.elementClick(elementId)))) return false
        // The tap has put the caret in the middle.
        if (node.value) await mobile('pressKey', { keycode: keyCodes.end })
      }
      await pressKeystroke(phone, keystroke)
      return true
    },
    choose: async (option) => (controlOf(node) === 'chooser' ? choose(phone, node, option) : undefined),
    slide: async (position) => (controlOf(node) === 'slider' ? slide(phone, node, position) : 'is no slider'),
    checked: async () => (has('checkable') ? has('checked') : undefined),
    focused: async () => has('focused'),
    async attribute(name) {
      const known = node.attributes?.[`attribute/${name}`]
      if (known !== undefined) return known === null ? undefined : String(known)
      // The name becomes part of the request's path.
      if (!/^[\w-]+$/.test(name)) return undefined
      try {
        return (await driver.getElementAttribute(elementId, name)) ?? undefined
      } catch (error) {
        if (isStale(error) || /attribute is unknown/.test(driverMessage(error))) return undefined
        throw error
      }
    },
  }
}
