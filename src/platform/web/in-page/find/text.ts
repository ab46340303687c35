// Finds elements by the text that they show.
import { containsText, containsWords, sameText } from '../../../../core/text'
import type { TextSelector } from '../../protocol'
import { isTextField, type Reader, reader, textOf } from '../reading'
import { isInNewToast, isStanding } from '../toasts'
import { childrenOf, descendantsOf, innermost, type Scope } from '../tree'
import { isTextVisible, whyHidden } from '../visibility'
import { byCss } from './css'
import { mayHoldText } from './text-candidates'

/** What a style adds to a text counts only where nothing else matches. `hidden` is told why a text does not count. */
export function byText(selector: TextSelector, scope: Scope, read: Reader, hidden?: string[]): Element[] {
  const { value, extent, among, ignoreCase } = selector
  const fold = (text: string): string => (ignoreCase ? text.toLowerCase() : text)
  const readingSo = (candidates: readonly Element[], ...readers: Reader[]): Element[] =>
    innermost(candidates.filter((each) => readers.some((readBy) => tests[extent](fold(readBy(each)), fold(value)))))
  const candidates = among ? byCss(among, scope) : mayHoldText(value, scope)
  let found = readingSo(candidates, read, reader('written'))
  if (found.length === 0)
    found = readingSo(among ? candidates : mayHoldText(value, scope, 'generated'), reader('generated'))
  const counted = extent === 'toast' ? found.filter(isInNewToast) : found
  if (!hidden || counted.length > 0) return counted
  if (found.some(isStanding)) hidden.push('it was showing before the last action, so it is not the answer to that')
  for (const element of found.length > 0 ? [] : readingSo(candidates, reader('hidden')))
    if (extent !== 'toast' || isInNewToast(element))
      hidden.push(whyHidden(element) ?? 'its text, or a part of it, cannot be seen')
  return []
}

/** Those that have the text, or have something inside them that has: an element, a run of text, or a field. */
export function holding(elements: readonly Element[], { value, extent }: TextSelector, read: Reader): Element[] {
  const readers = [read, reader('written')]
  const fits = (text: string): boolean => tests[extent](text, value)
  const hasIt = (each: Element): boolean =>
    readers.some((readBy) => fits(readBy(each))) ||
    childrenOf(each).some((child) => child instanceof Text && fits(child.data) && isTextVisible(child))
  const isFilledSo = (each: Element): boolean => isTextField(each) && fits(textOf(each, read)) && !whyHidden(each)
  return elements.filter((element) => {
    const inside = [element, ...descendantsOf(element)]
    const mayHave = readers.some((readBy) => containsText(readBy(element), value))
    return inside.some((each) => isFilledSo(each) || (mayHave && hasIt(each) && (each === element || !whyHidden(each))))
  })
}

/** Whether a frame shows the words. Undefined if only a frame that this page cannot look into may. */
export function isInFrame(words: string, page: Document = document): boolean | undefined {
  const findings = [...page.querySelectorAll('iframe')]
    .filter(
      (frame) => frame.checkVisibility({ opacityProperty: true, visibilityProperty: true }) && frame.offsetWidth > 1,
    )
    .map(({ contentDocument: inner }) =>
      inner ? containsWords(inner.body?.innerText ?? '', words) || isInFrame(words, inner) : undefined,
    )
  return findings.includes(true) || (findings.includes(undefined) ? undefined : false)
}

const tests = { whole: sameText, part: containsText, words: containsWords, toast: containsWords }
