// Sets a Spinner or a slider, and makes sure that it took.
import { sameText } from '../../../core/text'
import type { ElementAbilities, Outcome } from '../../abilities'
import { StepFailure } from '../../device'
import { type PhoneSession, isStale, unlessStale } from '../../native/handset'
import { isTrue, type NativeNode } from '../../native/node'
import { labels, uiSelector } from '../selectors'
import { comesTrue, ensure } from './outcomes'

export async function choose(phone: PhoneSession, spinner: NativeNode, option: string): Promise<Outcome> {
  const { driver, find } = phone
  const isIt = ({ text }: NativeNode): boolean => sameText(text, option)
  const isChosen = async (): Promise<boolean> => isIt(spinner) || (await find(labels, spinner)).some(isIt)
  if (!(await unlessStale(driver.elementClick(spinner.id)))) return false
  let menu: NativeNode | undefined
  const opened = async (): Promise<boolean> =>
    (menu = (await find(uiSelector('.className("android.widget.ListView")')))[0]) !== undefined
  if (!(await comesTrue(opened, 3000)) || !menu) throw new StepFailure('It was tapped, and no list of options opened.')

  const seen = new Set<string>()
  for await (const rows of pagesOf(phone, menu)) {
    const row = rows.find(isIt)
    for (const { text } of rows) seen.add(`"${text}"`)
    if (!row) continue
    await driver.elementClick(row.id)
    // A choice may lead to another screen.
    const took = (): Promise<boolean> =>
      isChosen().catch((error: unknown) => (isStale(error) ? hasGone() : Promise.reject(error)))
    const hasGone = (): Promise<boolean> => opened().then((open) => !open, isStale)
    await ensure(took, `"${option}" was tapped, and it shows another option.`)
    return true
  }
  await driver.back()
  return `has no option "${option}". It has ${[...seen].join(', ')}`
}

export async function slide(
  { driver, mobile }: PhoneSession,
  { id: elementId }: NativeNode,
  position: Parameters<ElementAbilities['slide']>[0],
): Promise<Outcome> {
  let moved = false
  // The server takes a number for a slider's value, keeps it within the range, and gives the value as the text.
  const set = async (value: number): Promise<number> => {
    await mobile('replaceElementValue', { elementId, text: String(value) })
    moved = true
    return Number.parseFloat(await driver.getElementText(elementId))
  }
  try {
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

const far = 1e9

function reached(value: number, wanted: number, tolerance: number): true {
  if (Math.abs(value - wanted) <= tolerance) return true
  throw new StepFailure(`It was set to ${wanted}, and stopped at ${value}.`)
}

/** A menu opens at the chosen option, so there may be more on both sides. */
async function* pagesOf({ find, mobile }: PhoneSession, menu: NativeNode): AsyncGenerator<NativeNode[]> {
  yield await find(labels, menu)
  for (const direction of menu.scrollable ? ['down', 'up'] : []) {
    for (let more = true; more; yield await find(labels, menu))
      more = isTrue(await mobile('scrollGesture', { elementId: menu.id, direction, percent: 0.7 }))
  }
}
