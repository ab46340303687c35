// The page's side of choosing from a list that it has made itself. Node sends the input between these calls.
import { containsWords, sameText } from '../../../../core/text'
import type { ChooserState, Field, Seen, Sought } from '../../protocol'
import { nextFrame, now, pause } from '../clock'
import { focus } from '../field'
import { byText } from '../find/text'
import { guardKeys } from '../guard'
import { heldFinder } from '../held'
import { prepare } from '../prepare'
import { reader } from '../reading'
import { descendantsOf, focusedElement } from '../tree'
import { faceOf } from './faces'
import { Chooser } from './lists'
import { isMarked, isUsable } from './options'
import { isEnabled, isWholeEnabled } from './state'

interface Choice {
  readonly find: () => Element | undefined
  readonly label: string
  /** Where the label showed on the page, and what the chooser showed, before anything was done. */
  readonly before: readonly Element[]
  readonly shownBefore: string
  /** Its field held the label with the list closed. That may be a choice, or only typed. */
  readonly wasInField: boolean
  option?: Element
  holdsChoice?: boolean
  /** The search through a long list has gone back to its top. */
  hasRewound?: boolean
}

let choice: Choice | undefined

/** For the element that the last look made ready. */
export function beginChoice(label: string): ChooserState | undefined {
  const find = heldFinder()
  const element = find()
  if (!element) return undefined
  const chooser = new Chooser(element)
  const before = byText({ kind: 'text', value: label, extent: 'whole' }, document, reader()).filter(faceOf)
  const wasInField = !chooser.isOpen && sameText(chooser.typed, label)
  choice = { find, label, before, wasInField, shownBefore: summaryOf(chooser), holdsChoice: chooser.holdsChoice }
  return {
    enabled: isWholeEnabled(element) && isEnabled(chooser.control),
    isOpen: chooser.isOpen ?? (chooser.options(label).length > 0 || (chooser.field ? false : undefined)),
    showsIt:
      chooser.holdsChoice &&
      [...chooser.shown, chooser.field ? '' : chooser.typed].some((text) => sameText(text, label)),
  }
}

/** Looks through the list for about so long, scrolling where it is longer than its box, and readies a tap on the option. */
export async function seekOption(milliseconds: number): Promise<Sought | undefined> {
  const offered = new Set<string>()
  let moved = false
  for (const until = now() + milliseconds; ; await nextFrame().then(() => pause(10))) {
    const chooser = current()
    if (!choice || !chooser) return undefined
    const { label, before } = choice
    const options = chooser.options(label, before)
    const usable = options.filter((each) => isUsable(each))
    const [option] = usable
    if (options.length > 0 && usable.length !== 1) {
      if (now() <= until) continue
      return { refusal: option ? `has several options "${label}"` : `has the option "${label}" disabled` }
    }
    if (option) {
      choice.option = option
      choice.holdsChoice ||= option.matches('[role=option]')
      return {
        isFound: true,
        isChosen: chooser.has(option, label) || (choice.wasInField && isMarked(option)),
        isMarked: isMarked(option),
      }
    }
    if (offered.size < 20) for (const text of chooser.offered) offered.add(text)
    const scrolled = scrollOn(chooser, choice)
    moved ||= scrolled
    if (now() > until || (moved && !scrolled))
      return {
        offered: [...offered].slice(0, 20),
        isOpen: chooser.isOpen !== false,
        hasMore: scrolled,
        takesText: chooser.field !== undefined,
      }
  }
}

export function readyOption(): Promise<Partial<Seen>> | undefined {
  if (!choice?.option) return undefined
  const { option, label, before } = choice
  const find = (): Element[] => {
    const chooser = current()
    return option.isConnected && faceOf(option) ? [option] : (chooser?.options(label, before) ?? [])
  }
  return prepare(
    option,
    { chain: [{ selector: { kind: 'text', value: label, extent: 'whole' } }], purpose: 'tap' },
    find,
  )
}

/** Readies keys that replace the text by which the list is narrowed down. */
export function readyFilter(): Field | string {
  const input = current()?.field
  if (!choice || !input) return 'is not a text field'
  choice.hasRewound = false
  const field = focus(input)
  if (typeof field === 'object') guardKeys(input, [], true)
  return field
}

/** Whether typed text stays when the field is left, as it does where the options are only suggestions. */
export async function keepsText(): Promise<boolean> {
  ;(focusedElement() as HTMLElement | undefined)?.blur()
  await pause(350)
  return sameText(current()?.typed ?? '', choice?.label ?? '')
}

/** `changed` where it shows something new that is not the option's text, such as a code. Or else what it shows. */
export async function choiceTook(): Promise<true | 'changed' | { readonly shown: string }> {
  const start = now()
  for (let proofs = 0; ;) {
    // An app that refuses a choice puts its control back a moment later.
    await nextFrame().then(() => pause(10))
    const chooser = current()
    if (!choice?.holdsChoice || !chooser) return true
    const { label, shownBefore, before } = choice
    const texts = [...chooser.shown, ...(chooser.isOpen ? [] : [chooser.typed])]
    const hasChanged = summaryOf(chooser) !== shownBefore
    const isShown = texts.some((text) => sameText(text, label) || (hasChanged && containsWords(text, label)))
    const isProved =
      isShown || (chooser.isOpen && chooser.options(label, before).some((each) => chooser.has(each, label)))
    proofs = isProved ? proofs + 1 : 0
    if (proofs > 1) return true
    if (proofs === 0 && hasChanged && now() - start > 500 && summaryOf(chooser) !== '') return 'changed'
    if (now() - start > 2000) return { shown: summaryOf(chooser) }
  }
}

/** Whether the list of the last choice still shows. */
export function isListOpen(): boolean {
  const chooser = current()
  if (chooser?.isOpen !== true || chooser.isInline) return false
  // A list that has no role is known only by the option that was found in it.
  return chooser.lists.length > 0 || (choice?.option?.isConnected === true && faceOf(choice.option) !== undefined)
}

function current(): Chooser | undefined {
  const element = choice?.find()
  return element && new Chooser(element)
}

function summaryOf({ shown, typed }: Chooser): string {
  return [...shown, typed].filter(Boolean).join(', ')
}

/** A list that draws its own scroll bar hides its overflow, and still follows a script. False at its end. */
function scrollOn({ lists }: Chooser, choice: Choice): boolean {
  const scroller = lists
    .flatMap((list) => [list, ...descendantsOf(list)])
    .filter(
      (each) =>
        each.clientHeight > 20 &&
        each.scrollHeight > each.clientHeight + 10 &&
        /auto|scroll|hidden/.test(getComputedStyle(each).overflowY),
    )
    .sort((one, other) => other.scrollHeight - one.scrollHeight)[0]
  if (!scroller) return false
  const before = scroller.scrollTop
  const top = choice.hasRewound || before === 0 ? before + scroller.clientHeight * 0.85 : 0
  choice.hasRewound = true
  scroller.scrollTo({ top, behavior: 'instant' })
  return scroller.scrollTop !== before
}
