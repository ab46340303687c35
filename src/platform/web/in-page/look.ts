// Answers one question about the page.
import type { Answer, Chain, Point, Question, Seen } from '../protocol'
import { now, pause } from './clock'
import { faceOf, standInOf, wrappedBy } from './controls/faces'
import { choiceOf } from './controls/lists'
import { isUsable } from './controls/options'
import { layerOf } from './controls/popups'
import { isEnabled, isWholeEnabled, stateOf } from './controls/state'
import { isBlank, isFirstActionHere } from './document'
import { fieldOf } from './field'
import { endWatch, guardFrame } from './guard'
import { screenOrder } from './order'
import { peersOf, summaryOf } from './outline'
import { prepare } from './prepare'
import { reachInto } from './reach'
import { describe, type Reader, reader, textOf, valueOf } from './reading'
import { isAtRest } from './rest'
import { search } from './find/search'
import { isInFrame } from './find/text'
import { forgetToasts, toastHasShown } from './toasts'
import { drawnBox } from './tree'

export async function look(question: Question): Promise<Answer> {
  const until = now() + patience
  for (;;) {
    const answer = await answerNow(question)
    const fingerprint = fingerprintOf(answer)
    const awaited = fingerprint === question.unlike || (isAction(question.purpose) && isUnready(answer))
    if (!awaited || now() > until) return { ...answer, fingerprint }
    await change()
  }
}

/** Where input must land in this document to reach a point in one of its frames; or else what is in the way. */
export async function passThrough(chain: Chain, inner: Point): Promise<Point | string> {
  const [frame] = search(chain).visible
  if (!(frame instanceof HTMLElement)) return 'keeps changing'
  if (!(await isAtRest(frame))) return 'is still moving'
  const point = reachInto(frame, inner)
  if (typeof point === 'string') return point
  guardFrame()
  forgetToasts()
  return point
}

/** While the page holds a question, the driver serves no other request, so it is not held for long. */
const patience = 250
const mostMatches = 50
let readyAnswers = 0

async function answerNow(question: Question): Promise<Answer> {
  // A receipt is fetched from a frame by entering it.
  if (question.purpose !== 'enter') endWatch()
  const nothing = { matches: [], hidden: [] }
  if (isBlank()) return { ...nothing, page: 'blank' }
  if (document.readyState === 'loading' || awaitsItsSource()) return { ...nothing, page: 'loading' }
  if (window !== top && document.documentURI.startsWith('chrome-error:')) return { ...nothing, page: 'error' }
  try {
    const answer = await answerOfPage(question)
    const [match] = answer.matches
    const fellShort = !match || !match.enabled || match.obstacle
    return fellShort && question.watched?.every(isAbsent) ? { ...answer, uninterrupted: true } : answer
  } catch (error) {
    if (error instanceof DOMException || (error instanceof TypeError && /evaluate/.test(error.message)))
      return { ...nothing, invalid: error.message }
    throw error
  }
}

async function answerOfPage(question: Question): Promise<Answer> {
  const { chain, purpose } = question
  const read = reader()
  const standsIn = /^(state|toggle|flip|upload)$/.test(purpose) ? standInOf : undefined
  const { visible, ...rest } = search(chain, read, standsIn)
  const order = purpose === 'read' && visible.length > 1 ? screenOrder(visible) : undefined
  const matches = visible.map((element, index): Seen => ({
    description: index < mostMatches ? describe(element, read) : '',
    ...(visible.length === 1 && { summary: summaryOf(element, read) }),
    ...(visible.length === 1 && question.wantsPeers && { peers: peersOf(element, read) }),
    ...placeOf(element),
    enabled: visible.length > 1 ? isEnabled(element) : isEnabledFor(question, element),
    ...(order && { screenOrder: order.get(element) }),
    ...(purpose === 'read' && readingOf(element, read)),
    ...(standsIn && index < mostMatches && { state: stateOf(element) }),
    ...(purpose === 'enter' && 'contentWindow' in element && { element }),
  }))
  const [element, match] = [visible[0], matches[0]]
  const sought = chain[0]?.selector
  if (!element && sought?.kind === 'text') {
    const framed = sought.extent === 'words' && isInFrame(sought.value)
    if (framed !== false) return { ...rest, matches, ...(framed ? { framed } : { mayBeFramed: sought.value }) }
    if (sought.extent === 'toast' && toastHasShown(sought.value)) return { ...rest, matches: [pastToast] }
  }
  const canAct = match && (match.enabled || purpose === 'drop') && visible.length === 1
  if (!element || !canAct || !isAction(purpose)) return { ...rest, matches }
  const prepared = await prepare(element, question, () => search(chain, reader(), standsIn).visible)
  // A frame may have passed, in which a box was ticked or the element scrolled to.
  const since = element.isConnected && { ...placeOf(element), ...(standsIn && { state: stateOf(element) }) }
  const isFirstAction = prepared.ready && isFirstActionHere()
  return { ...rest, matches: [{ ...match, ...since, ...prepared }], ...(isFirstAction && { isFirstAction }) }
}

function isEnabledFor({ chain, purpose }: Question, element: Element): boolean {
  // The wrapper of a disabled button is there to be hovered over, and to have things dropped on it.
  if (/touch|drop|open/.test(purpose)) return isEnabled(element)
  const mayBeMenuItem = chain.at(-1)?.selector.kind === 'text' && layerOf(element) !== undefined
  return isWholeEnabled(element, isAction(purpose)) && (!mayBeMenuItem || isUsable(element))
}

const pastToast: Seen = {
  description: 'a toast that has gone again',
  rect: { x: 0, y: 0, width: 0, height: 0 },
  outOfView: false,
  enabled: true,
}

function readingOf(element: Element, read: Reader): Pick<Seen, 'text' | 'writtenText' | 'value'> {
  const choice = choiceOf(element)
  // The input of a combo box is empty while its box shows the chosen option.
  const own = textOf(element, read) || (choice ?? '')
  // What a style adds to a text, such as the star of a required field, is no part of it. But it may be all there is.
  const generated = own === '' ? textOf(element, reader('generated')) : ''
  const written = textOf(element, reader('written'))
  return {
    writtenText: written === own || written === '' ? undefined : written,
    text: /[\p{L}\p{N}]/u.test(generated) ? generated : own,
    value: choice ?? valueOf(element, read) ?? valueOf(fieldOf(element) ?? wrappedBy(element) ?? element, read),
  }
}

/** A selector that the browser refuses is for that page's own look to report. */
function isAbsent(chain: Chain): boolean {
  try {
    return search(chain).visible.length === 0
  } catch {
    return false
  }
}

function isAction(purpose: Question['purpose']): boolean {
  return !/^(see|read|state|enter)$/.test(purpose)
}

/** Only time can help an action, so there is no use in saying so at once. */
function isUnready({ matches, page, invalid }: Answer): boolean {
  return !page && !invalid && !matches[0]?.ready
}

function placeOf(element: Element): Pick<Seen, 'rect' | 'outOfView'> {
  const { x, y, width, height } = drawnBox((element.matches('input, select') && faceOf(element)) || element)
  const [left, top] = 'contentWindow' in element ? [element.clientLeft, element.clientTop] : [0, 0]
  return {
    rect: { x: x + left, y: y + top, width: width - 2 * left, height: height - 2 * top },
    outOfView: x < 0 || y < 0 || x + width > innerWidth || y + height > innerHeight,
  }
}

/** A new frame holds an empty page until its own arrives. */
function awaitsItsSource(): boolean {
  return location.href === 'about:blank' && /^https?:/.test((frameElement as HTMLIFrameElement | null)?.src ?? '')
}

function fingerprintOf(answer: Answer): string {
  // An element that is ready for input is never held back.
  if (answer.matches.some(({ ready, element }) => ready ?? element)) return `ready ${readyAnswers++}`
  let hash = 0
  for (const character of JSON.stringify(answer)) hash = (Math.imul(hash, 31) + (character.codePointAt(0) ?? 0)) | 0
  return String(hash)
}

/** Resolves when the DOM changes, or after a moment: style sheets, animations and shadow trees change it unseen. */
async function change(): Promise<void> {
  let observer: MutationObserver | undefined
  await Promise.race([
    pause(30),
    new Promise((resolve) => {
      observer = new MutationObserver(resolve)
      observer.observe(document, { subtree: true, childList: true, attributes: true, characterData: true })
    }),
  ])
  observer?.disconnect()
  // A task later, so that a page which never stops changing still gets to run.
  await pause(0)
}
