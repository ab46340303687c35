// Picks an option of a <select>, so that the app hears of one change.
import type { Target } from '../../../suite/locators/references'
import type { Outcome } from '../../abilities'
import { StepFailure } from '../../../core/failure'
import type { Finder } from '../elements/finder'
import { chooseFromList, notTaken, type Typed } from './lists'
import { codeOf, pressKeystrokes, repeated } from './keystrokes'
import type { Seen } from '../protocol'

export async function choose(
  finder: Finder,
  target: Target,
  looked: Seen,
  label: string,
  orText?: Typed,
): Promise<Outcome | undefined> {
  const { input, channel, pointer } = finder
  const seen = looked.wrapsChooser ? await finder.only(target, 'open') : looked
  if (!seen?.enabled) return seen ? 'is disabled' : false
  if (seen.obstacle && !seen.isOpen) return seen.obstacle
  const option = await finder.call(target, 'optionOfHeld', label)
  if (option === 'no select') return chooseFromList(finder, target, seen, label, orText)
  const { point } = seen
  if (!point || !option || typeof option === 'string' || option.selected) {
    await input.receipt(target, false)
    return typeof option === 'object' ? option.selected : (option ?? false)
  }
  const isMac = /mac|darwin/i.test(channel.driver.capabilities.platformName ?? '')
  if (option.offset && pointer.type === 'mouse') {
    const at = { x: point.x + option.offset.x, y: point.y + option.offset.y }
    const adding = option.multiple ? codeOf(isMac ? 'Meta' : 'Control') : undefined
    if (!(await input.press(target, at, () => pointer.clickWith(at, adding)))) return false
  } else if (channel.hasDevTools && !isMac) {
    // With the list closed, each arrow key would be a change of its own.
    if (!(await input.press(target, point, (at) => pointer.click(at)))) return false
    if (!(await finder.call(target, 'untilHeldOpens'))) throw new StepFailure('It was clicked, and did not open.')
    const [end, arrow] = option.fromEnd ? ['End', 'ArrowUp'] : ['Home', 'ArrowDown']
    await pressKeystrokes(channel, [...repeated(end), ...repeated(arrow, option.presses), ...repeated('Enter')])
  } else {
    // Here the list is a window of the system's, which no input of a driver reaches.
    await input.receipt(target, false)
    await finder.withElement(target, 'option', (id) => channel.driver.elementClick(id))
  }
  const took = await input.afterwards(() => finder.call(target, 'optionTook'))
  if (typeof took === 'object') throw notTaken(label, took.shown)
  return true
}
