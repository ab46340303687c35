// Answers one question about the page.
import type { Answer, Chain, Question, Seen } from '../protocol'
import { fieldOf, focus } from './field'
import { guardClick, guardKeys, receipt } from './guard'
import { centreOf, isAtRest, isEnabled, reach } from './reach'
import { describe, reader, textOf, valueOf } from './reading'
import { search } from './search'

export async function look(question: Question): Promise<Answer> {
  const until = performance.now() + patience
  for (;;) {
    const answer = await answerNow(question)
    const fingerprint = fingerprintOf(answer)
    if (fingerprint !== question.unlike || performance.now() > until) return { ...answer, fingerprint }
    await change()
  }
}

/** While the page holds a question, the driver serves no other request, so it is not held for long. */
const patience = 250
const mostMatches = 50

async function answerNow({ chain, purpose }: Question): Promise<Answer> {
  receipt()
  const nothing = { matches: [], hidden: [] }
  if (/^(about:blank|data:,)$/.test(location.href) && window === top && !document.body?.hasChildNodes())
    return { ...nothing, page: 'blank' }
  if (document.readyState === 'loading') return { ...nothing, page: 'loading' }
  try {
    const read = reader()
    const { visible, ...rest } = search(chain, read)
    const matches = visible.map((element, index): Seen => ({
      description: index < mostMatches ? describe(element, read) : '',
      enabled: isEnabled(element),
      ...(purpose === 'read' && index < mostMatches && { text: textOf(element, read), value: valueOf(element, read) }),
      ...(purpose === 'enter' && { element }),
    }))
    const [element, match] = [visible[0], matches[0]]
    if (!element || !match?.enabled || visible.length > 1 || !/tap|fill|type/.test(purpose)) return { ...rest, matches }
    return { ...rest, matches: [{ ...match, ...(await prepare(element, chain, purpose)) }] }
  } catch (error) {
    if (error instanceof DOMException || (error instanceof TypeError && /evaluate/.test(error.message)))
      return { ...nothing, invalid: error.message }
    throw error
  }
}

async function prepare(first: Element, chain: Chain, purpose: Question['purpose']): Promise<Partial<Seen>> {
  const place = centreOf(first)
  if (!(await isAtRest(first))) return { obstacle: 'is still moving' }
  // A frame has passed. If the app has drawn the element anew in the same place, the new node is as good.
  const { visible } = search(chain)
  const [element] = visible
  if (!element || visible.length > 1 || !isEnabled(element)) return { obstacle: 'keeps changing' }
  const { x, y } = centreOf(element)
  if (Math.hypot(x - place.x, y - place.y) >= 1) return { obstacle: 'is still moving' }

  const point = reach(element)
  if (typeof point === 'string') return { obstacle: point }
  if (purpose === 'tap') {
    guardClick(element, chain)
    return window === top ? { point } : { element }
  }
  const input = fieldOf(element)
  if (!input) return { obstacle: 'is not a text field' }
  const field = focus(input)
  if (typeof field === 'string') return { obstacle: field }
  guardKeys(input, chain, purpose === 'fill')
  return { field }
}

function fingerprintOf(answer: Answer): string {
  // An element that is ready for input is never held back.
  if (answer.matches.some(({ point, field, element }) => point ?? field ?? element)) return String(Math.random())
  let hash = 0
  for (const character of JSON.stringify(answer)) hash = (Math.imul(hash, 31) + (character.codePointAt(0) ?? 0)) | 0
  return String(hash)
}

/** Resolves when the DOM changes, or after a moment: style sheets, animations and shadow trees change it unseen. */
function change(): Promise<void> {
  return new Promise((resolve) => {
    const done = (): void => {
      observer.disconnect()
      clearTimeout(timer)
      // A task later, so that a page which never stops changing still gets to run.
      setTimeout(resolve)
    }
    const observer = new MutationObserver(done)
    const timer = setTimeout(done, 30)
    observer.observe(document, { subtree: true, childList: true, attributes: true, characterData: true })
  })
}
