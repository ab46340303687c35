// Moves a slider: a click to get near, where the browser draws it, then the arrow keys, and a drag if it takes no keys.
import type { Target } from '../../../suite/locators/references'
import type { ElementAbilities, Outcome } from '../../abilities'
import { StepFailure } from '../../../core/failure'
import type { Finder } from '../elements/finder'
import { pressKeystrokes, repeated } from './keystrokes'
import type { Seen, Slider } from '../protocol'

type Position = Parameters<ElementAbilities['slide']>[0]

export async function slide(finder: Finder, target: Target, { point }: Seen, position: Position): Promise<Outcome> {
  const { input, channel, pointer } = finder
  const first = await finder.call(target, 'sliderOfHeld')
  const wanted = typeof first === 'object' ? goalOf(first, position) : undefined
  if (!point || typeof first !== 'object' || typeof wanted !== 'number' || wanted === first.now || !first.track) {
    await input.receipt(target, false)
    if (typeof wanted === 'string') throw new StepFailure(wanted)
    if (!point || typeof first !== 'object' || wanted === undefined) return typeof first === 'string' && first
    if (wanted === first.now) return true
  } else {
    const share = (wanted - first.min) / (first.max - first.min)
    const { from, to, y } = first.track
    const at = { x: point.x + from + (to - from) * share, y: point.y + y }
    if (!(await input.press(target, at, () => pointer.click(at)))) return false
  }

  let { knob } = first
  const read = async (): Promise<number> => {
    const slider = await finder.call(target, 'sliderOfHeld', true)
    if (typeof slider !== 'object') throw new StepFailure('It went away while it was being moved.')
    knob = slider.knob
    return slider.now
  }
  const pressUp = (times: number): Promise<void> =>
    pressKeystrokes(channel, repeated(times > 0 ? 'ArrowUp' : 'ArrowDown', Math.min(Math.abs(times), mostPresses)))
  const isThere = (slack: number): boolean => Math.abs(wanted - now) <= slack + (first.max - first.min) * 1e-9
  let now = await read()
  let step = first.step ?? 0
  if (!isThere(0)) {
    // Only trying tells how far one press moves a slider that the app has made itself.
    const [before, way] = [now, Math.sign(wanted - now)]
    await pressUp(way)
    now = await read()
    step = (now - before) * way
    const presses = step === 0 ? 0 : Math.round((wanted - now) / step)
    if (presses !== 0) now = await pressUp(presses).then(read)
  }
  // A knob that stays inside its track has a shorter way than was measured, so a second drag makes up for the first.
  for (let drags = 0; step === 0 && knob && !isThere(0) && drags < 3; drags++) {
    const [{ at, travel }, share, before] = [knob, (wanted - now) / (first.max - first.min), now]
    const from = { x: point.x + at.x, y: point.y + at.y }
    await pointer.carry(from, { x: from.x + travel.x * share, y: from.y + travel.y * share })
    now = await read()
    if (now === before) break
  }
  if (isThere('percent' in position && !first.step ? Math.abs(step) / 2 : 0)) return true
  throw new StepFailure(`It was to go to ${wanted}, and got to ${now}.`)
}

const mostPresses = 1000

/** Or else why it cannot go there. */
function goalOf({ min, max, step }: Slider, position: Position): number | string {
  const exact = 'number' in position ? position.number : min + ((max - min) * position.percent) / 100
  if (exact < min || exact > max) return `It goes from ${min} to ${max}, and ${exact} is not between.`
  if (!step) return exact
  const steps = Math.min(Math.round((exact - min) / step), Math.floor((max - min) / step + 1e-9))
  const nearest = Number((min + steps * step).toPrecision(12))
  return 'number' in position && nearest !== exact
    ? `It moves in steps of ${step} from ${min}, so it cannot be at ${exact}.`
    : nearest
}
