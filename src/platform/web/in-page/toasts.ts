// Remembers the toasts that have shown since the last action, so that one which has gone again still counts.
import { containsWords } from '../../../core/text'
import { now, pause } from './clock'
import { reader } from './reading'
import { descendantsOf, lineOf, parentOf } from './tree'
import { whyHidden } from './visibility'

/** A toast announces itself, or floats above the page. */
function isInToast(element: Element): boolean {
  return lineOf(element).some(isToast)
}

/** One that was there before the last action, with these very words, is not that action's doing. */
export function isInNewToast(element: Element): boolean {
  if (!isInToast(element)) return false
  known.add(element)
  return !isStanding(element)
}

export function isStanding(element: Element): boolean {
  return standing.has(element) && standing.get(element) === reader()(element)
}

export function toastHasShown(words: string): boolean {
  return shown.some((text) => containsWords(text, words))
}

/** An action is about to happen, and what shows now is not its doing. */
export function forgetToasts(): void {
  note(observer.takeRecords())
  for (const element of document.querySelectorAll(announces)) if (!changed.has(element)) watch(element, false)
  sample()
  shown = []
  standing.clear()
  const read = reader()
  for (const toast of known) {
    if (!toast.isConnected || whyHidden(toast)) known.delete(toast)
    else for (const each of [toast, ...descendantsOf(toast)]) standing.set(each, read(each))
  }
}

const announces = '[role=status], [role=alert], [aria-live], output, [class*=toast i], [class*=snack i]'
/** A toast is short, and anything longer is not read. */
const mostCharacters = 1000
const mostWatched = 200
/** In milliseconds: how long a changed element may take to fade in, and how often it is looked at meanwhile. */
const [fadeTime, interval] = [1000, 40]

let shown: string[] = []
let sampling = false
/** The toasts that have been seen, and what each part of them said when the last action began. */
const known = new Set<Element>()
const standing = new Map<Element, string>()
/** `isNew` when its content was put there anew, which makes even the same words another toast. */
const changed = new Map<Element, { readonly at: number; readonly isNew: boolean }>()
const lastRead = new WeakMap<Element, string>()

const observer = new MutationObserver(note)
observer.observe(document, { subtree: true, childList: true, attributes: true, characterData: true })
addEventListener('DOMContentLoaded', () => document.querySelectorAll(announces).forEach((each) => watch(each, true)))

function note(changes: readonly MutationRecord[]): void {
  if (document.readyState === 'loading') return
  // A library may move a toast that shows into the region that announces it.
  const moved = new Set(standing.size > 0 ? changes.flatMap(({ removedNodes }) => [...removedNodes]) : [])
  for (const { type, target, addedNodes } of changes) {
    for (const node of type === 'childList' ? addedNodes : [target]) {
      const element = node instanceof Element ? node : parentOf(node)
      if (element) watch(element, type !== 'attributes' && !(moved.has(node) && standing.has(element)))
    }
  }
}

function watch(element: Element, isNew: boolean): void {
  const wasNew = changed.get(element)?.isNew === true
  changed.delete(element)
  changed.set(element, { at: now(), isNew: isNew || wasNew })
  const [oldest] = changed.keys()
  if (oldest && changed.size > mostWatched) changed.delete(oldest)
  if (!sampling) void keepSampling()
}

async function keepSampling(): Promise<void> {
  sampling = true
  try {
    while (changed.size > 0) await pause(interval).then(sample)
  } finally {
    sampling = false
  }
}

function sample(): void {
  const read = reader()
  for (const [element, { at, isNew }] of changed) {
    let isFading = false
    for (const toast of element.isConnected ? toastsAt(element) : []) {
      const text = whyHidden(toast) ? '' : read(toast).trim()
      const isOld = !isNew && lineOf(toast).some((each) => lastRead.get(each)?.includes(text))
      if (text && !isOld) shown = [...shown.slice(-mostWatched), text]
      lastRead.set(toast, text)
      if (text) known.add(toast)
      else known.delete(toast)
      if (known.size > mostWatched) known.delete(known.values().next().value ?? toast)
      isFading ||= !text
    }
    if (isFading && now() - at < fadeTime) changed.set(element, { at, isNew: false })
    else changed.delete(element)
  }
}

function toastsAt(element: Element): Element[] {
  const isShort = (each: Element): boolean => (each.textContent ?? '').length <= mostCharacters
  if (!isShort(element)) return [...element.querySelectorAll(announces)].filter(isShort)
  if (isInToast(element)) return element.textContent || element.shadowRoot ? [element] : []
  return [...element.querySelectorAll('*')].slice(0, 50).filter((each) => each.textContent && isToast(each))
}

function isToast(element: Element): boolean {
  return element.matches(announces) || /fixed|absolute/.test(getComputedStyle(element).position)
}
