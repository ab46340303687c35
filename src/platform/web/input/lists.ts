// Picks an option of a combo box, list box or menu that a page has made itself, and makes sure that it took.
import { now } from '../../../core/clock'
import type { Target } from '../../../suite/locators/references'
import type { Outcome } from '../../abilities'
import { StepFailure } from '../../../core/failure'
import type { Finder } from '../elements/finder'
import type { Seen, Sought } from '../protocol'
import { pressKeystrokes, repeated } from './keystrokes'

/** Told when the text was left in a field whose options are only suggestions. */
export type Typed = () => void

/** Undefined, with nothing done, where nothing says that it is a chooser or whether it is open. */
export async function chooseFromList(
  finder: Finder,
  target: Target,
  seen: Seen,
  label: string,
  orText?: Typed,
): Promise<Outcome | undefined> {
  const { input, pointer } = finder
  const state = await finder.call(target, 'beginChoice', label)
  if (state?.enabled && state.isOpen === false && !state.showsIt) {
    if (!(await input.press(target, seen.point, (at) => pointer.click(at)))) return false
  } else {
    await input.receipt(target, false)
    if (!state?.enabled) return state ? 'is disabled' : false
    if (state.showsIt) return true
    if (!state.isOpen) return undefined
  }
  finder.lastChooser = target
  const choice = new Choice(finder, target, label)
  const found = await choice.seek(state.isOpen === true, orText)
  // A list that was open may have been on its way out, after an earlier choice.
  if (found === 'closed') return false
  if (found === 'typed') orText?.()
  else if (!found.isChosen) return choice.take()
  return true
}

/** Closes a list that a choice has left open, once it is in the way. False if there is none. */
export async function closeLastList(finder: Finder): Promise<boolean> {
  const { lastChooser, input, channel } = finder
  finder.lastChooser = undefined
  if (!lastChooser || !(await input.afterwards(() => finder.call(lastChooser, 'isListOpen')))) return false
  await input.receipt(lastChooser, false)
  await pressKeystrokes(channel, repeated('Escape'))
  return true
}

export function notTaken(label: string, shown: string): StepFailure {
  return new StepFailure(`It did not take the option "${label}". It shows ${shown ? `"${shown}"` : 'nothing'}.`)
}

type Found = Extract<Sought, { isFound: true }>
type NotFound = Extract<Sought, { isOpen: boolean }>

/** In milliseconds: how long one search of the page's lasts, and how long text is given to bring suggestions. */
const [turn, suggestionTime] = [300, 1500]
/** Of turns that scroll. An endless list has no end to stop at. */
const mostTurns = 100

class Choice {
  private readonly timeout: number

  constructor(
    private readonly finder: Finder,
    private readonly target: Target,
    private readonly label: string,
  ) {
    this.timeout = target.timeout ?? finder.profile.timeout
  }

  /** First among the options that it offers, then among those that typing the label brings. */
  async seek(wasOpen: boolean, orText?: Typed): Promise<Found | 'typed' | 'closed'> {
    const { finder, target, label } = this
    let sought = await this.search(this.timeout, ({ takesText, isOpen }) => takesText || (wasOpen && !isOpen))
    if ('isFound' in sought) return sought
    if (wasOpen && !sought.isOpen && !sought.takesText) return 'closed'
    const first = sought
    if (sought.takesText) {
      await this.type(label)
      sought = await this.search(orText || first.hasMore ? Math.min(suggestionTime, this.timeout) : this.timeout)
      if ('isFound' in sought) return sought
      if (first.hasMore) {
        // It may narrow its list down by something other than the labels.
        await this.type('')
        sought = await this.search(turn)
        if ('isFound' in sought) return sought
        await this.type(label)
      }
      if (orText && (await finder.call(target, 'keepsText'))) return 'typed'
      if (orText) await this.type(label)
      if (orText || first.hasMore) sought = await this.search(this.timeout)
      if ('isFound' in sought) return sought
    }
    const offered = (first.offered.length > 0 ? first : sought).offered.map((text) => `"${text}"`).join(', ')
    if (!first.isOpen && !sought.isOpen && !first.takesText) throw new StepFailure('It was clicked, and did not open.')
    throw new StepFailure(`It has no option "${label}". It has ${offered || 'none'}.`)
  }

  /** False, with nothing done, if the list closed first. */
  async take(): Promise<boolean> {
    const { finder, target, label } = this
    if (!(await this.tapOption())) return false
    const took = await finder.input.afterwards(() => finder.call(target, 'choiceTook'))
    if (took === undefined || took === true || (took === 'changed' && (await this.isMarked()))) return true
    throw notTaken(label, took === 'changed' ? ((await finder.only(target, 'read'))?.value ?? '') : took.shown)
  }

  private async tapOption(): Promise<boolean> {
    const { finder, target, label } = this
    for (const deadline = now() + Math.max(this.timeout, 2000); ;) {
      const ready = await finder.call(target, 'readyOption')
      const option = ready && (await finder.surfaced(target, ready))
      if (option?.point && !option.obstacle && (await finder.input.click(target, option))) return true
      if (now() > deadline) throw new StepFailure(`Its option "${label}" ${option?.obstacle ?? 'keeps changing'}.`)
      const sought = await this.search(turn)
      if (!('isFound' in sought) && !sought.isOpen) return false
    }
  }

  /** For a control that shows a short form of its option: opens it again, to see which one is marked. */
  private async isMarked(): Promise<boolean> {
    const { finder, target } = this
    if (!(await finder.call(target, 'isListOpen'))) {
      const { point } = (await finder.only(target, 'open', true)) ?? {}
      if (!(await finder.input.press(target, point, (at) => finder.pointer.click(at)))) return false
    }
    const sought = await this.search(suggestionTime)
    await closeLastList(finder)
    return 'isFound' in sought && sought.isMarked
  }

  /** The time does not run while the list is scrolled. */
  private async search(milliseconds: number, stopsAt?: (sought: NotFound) => boolean): Promise<Found | NotFound> {
    let deadline = now() + milliseconds
    let offered: readonly string[] = []
    for (let turns = 1; ; turns++) {
      const sought = await this.finder.call(this.target, 'seekOption', turn)
      if (!sought) throw new StepFailure('It went away while its list was being searched.')
      if ('isFound' in sought) return sought
      if ('refusal' in sought) {
        if (now() > deadline) throw new StepFailure(`It ${sought.refusal}.`)
        continue
      }
      if (offered.length < 20) offered = [...new Set([...offered, ...sought.offered])].slice(0, 20)
      if (sought.hasMore && turns < mostTurns) deadline = Math.max(deadline, now() + turn)
      if (now() > deadline || stopsAt?.(sought)) return { ...sought, offered }
    }
  }

  private async type(text: string): Promise<void> {
    const field = await this.finder.call(this.target, 'readyFilter')
    if (typeof field !== 'object' || !(await this.finder.input.enter(this.target, { field }, text, true)))
      throw new StepFailure(`Its field ${typeof field === 'string' ? field : 'did not keep the focus'}.`)
  }
}
