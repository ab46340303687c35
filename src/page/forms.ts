// Puts values into the controls of a form: checkboxes, choosers, sliders, file inputs and fields.
import type { Outcome } from '../platform/abilities'
import type { Match } from '../platform/device'
import { StepFailure } from '../core/failure'
import type { Target } from '../suite/locators/references'
import { requireAbility } from './abilities'
import { afterAMoment, ask, attempt, fill, handle, searcher } from './actions'
import { findFile } from './inputs'
import type { ScenarioContext } from './context'
import { chooseFromMenu } from './menus'
import { checkedOf, expectChecked } from './states'
import { theOnly, waitFor } from './waiting/wait'

export type Form = readonly (readonly [Target, string])[]

/** Taps only if it has to, and makes sure of the result. */
export async function setChecked(
  context: ScenarioContext,
  target: Target,
  wanted: boolean,
  again?: 'again',
): Promise<void> {
  requireAbility(context, 'checked')
  let [tapped, wasMixed] = [false, false]
  await waitFor(context, target, {
    purpose: 'toggle',
    judge: theOnly(async (match) => {
      const state = await checkedOf(match)
      ;[tapped, wasMixed] = [state !== wanted, state === 'mixed']
      return tapped ? attempt(match, () => match.tap()) : { result: undefined }
    }),
  })
  if (wasMixed) {
    // Each app decides for itself which way a tap takes a box that is partly checked.
    const settled = theOnly<undefined>(async (match) =>
      (await checkedOf(match)) === 'mixed'
        ? { kind: 'mismatch', wanted: 'cease to be partly checked', details: [] }
        : { result: undefined },
    )
    await waitFor(context, target, { purpose: 'state', judge: settled })
    if (!again) return setChecked(context, target, wanted, 'again')
  }
  // A list of things to do may take away the row that has just been checked.
  if (tapped) await expectChecked(context, target, wanted, 'or gone')
}

export async function choose(
  context: ScenarioContext,
  target: Target,
  option: string,
  orText?: () => void,
): Promise<void> {
  requireAbility(context, 'choose')
  let isMenu = false
  const pick = async (match: Match): Promise<Outcome> => {
    const outcome = await ask(match, 'choose', option, orText)
    isMenu = outcome === undefined
    return outcome ?? true
  }
  await waitFor(context, target, {
    purpose: 'touch',
    judge: theOnly((match) => attempt(match.isOpen ? { ...match, obstacle: undefined } : match, pick)),
  })
  if (isMenu) await chooseFromMenu(context, target, option)
}

/** Whatever kind of control it is. `seek` scrolls to one that is further down a long form. */
export async function setValue(context: ScenarioContext, target: Target, value: string, seek = false): Promise<void> {
  const { control, takesText } = await waitFor(context, target, {
    purpose: 'state',
    judge: theOnly((match) => ({ result: match })),
    nudge: seek ? afterAMoment(searcher(context, target)) : undefined,
  })
  if (control === 'checkbox') return setChecked(context, target, asYes(target, value))
  if (control === 'chooser' && (value !== '' || !takesText))
    return choose(context, target, value, () =>
      context.note(`${target.name} offered no such option, and kept the text.`),
    )
  if (control === 'slider') return handle(context, target, 'slide', asPosition(target, value))
  if (control === 'file') return handle(context, target, 'upload', [findFile(context.root, value)])
  return fill(context, target, value)
}

export async function fillForm(context: ScenarioContext, form: Form): Promise<void> {
  for (const [index, [target, value]] of form.entries()) await setValue(context, target, value, index > 0)
}

function asYes({ name }: Target, value: string): boolean {
  if (/^(yes|true|on|checked|是|开|勾选)$/i.test(value.trim())) return true
  if (/^(no|false|off|unchecked|否|关|不勾选)$/i.test(value.trim())) return false
  throw new StepFailure(`${name} is a checkbox or a switch, so its value is "yes" or "no", and not "${value}".`)
}

function asPosition({ name }: Target, value: string): { percent: number } | { number: number } {
  const [, digits, percent] = /^(-?\d+(?:\.\d+)?) ?(%)?$/.exec(value.normalize('NFKC').trim()) ?? []
  const number = Number(digits)
  if (digits !== undefined && !percent) return { number }
  if (number >= 0 && number <= 100) return { percent: number }
  throw new StepFailure(`${name} is a slider, so its value is a number or from 0% to 100%, and not "${value}".`)
}
