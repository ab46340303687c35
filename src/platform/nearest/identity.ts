// Decides whether a lost element is still on the screen. A suggestion may guess, and this must not.
import { normalise, sameText } from '../../core/text'
import type { NodeSummary, ScreenNode } from '../screen-node'
import { Likeness } from './likeness'
import { labelOf, Outline } from './outline'
import { peersIn, phrasesOf } from './peers'
import { fillers, wordsOf } from './words'

export type Identity = { readonly node: ScreenNode; readonly isReworded: boolean } | { readonly doubt: string }

/** `before` is the element as it was last found, and `peers` is the `digestOfPeers` from that moment. */
export function identify(screen: ScreenNode, before: NodeSummary, peers: string): Identity {
  const wasAnothers = peersIn(peers)
  const own = phrasesOf(before)
  const [oldId, oldLabel] = [idOf(before), wordingOf(before)]
  const found = new Outline(screen).visible.flatMap((node) => {
    if (node.type !== before.type) return []
    // The text of a field is what was typed into it.
    const now = node.details?.editable ? { ...node, text: undefined } : node
    const phrases = phrasesOf(now)
    if (phrases.every(wasAnothers) || phrases.some((each) => !own.includes(each) && wasAnothers(each))) return []
    const [id, label] = [idOf(now), wordingOf(now)]
    const isReworded = !sameText(label, oldLabel)
    const fits = isReworded
      ? id === oldId && isRewording(oldLabel, label, id !== '' && !wasAnothers(id))
      : id === oldId || (label !== '' && !wasAnothers(label)) || isRewording(oldId, id, false, true)
    return fits ? { node, isReworded } : []
  })
  const [only, other] = found
  if (only && !other) return only
  return { doubt: only ? 'Several controls could be it.' : 'Nothing on the screen is surely the same control.' }
}

function idOf({ testId, id }: NodeSummary): string {
  return normalise(testId || id || '')
}

function wordingOf(summary: NodeSummary): string {
  return normalise(labelOf({ ...summary, hint: undefined, visible: true, clickable: false, children: [] }) ?? '')
}

/** With `keepsItsId`, any word in common will do. An id may gain or lose as many words as it keeps. */
function isRewording(old: string, fresh: string, keepsItsId: boolean, isId = false): boolean {
  const likeness = new Likeness([])
  const telling = (text: string): string[] => wordsOf(text).filter((word) => !fillers.has(word))
  const [was, is] = [telling(old), telling(fresh)]
  if (was.length > 0 && was.join('') === is.join('')) return true
  const lacking = (words: string[], others: string[]): string[] =>
    words.filter((word) => !others.some((other) => likeness.between(word, other) > 0.7))
  const [dropped, added] = [lacking(was, is), lacking(is, was)]
  const [kept, changed] = [was.length - dropped.length, [...dropped, ...added]]
  if (kept === 0 || changed.some((word) => contrary.has(word))) return false
  if (keepsItsId) return true
  // "Share the order" is not "The order", "Tab one" is not "Tab two", and "Order" is not "Order history".
  if (!isId && !added.every((word) => neutral.has(word))) return false
  return (dropped.length === 0 || added.length === 0) && kept + Number(isId) > changed.length
}

/** Words that a label may gain and still mean the same. */
const neutral: ReadonlySet<string> = new Set('now here new beta more options manage 立即 设置 設定'.split(' '))

/** Words that turn a control into another. */
const contrary: ReadonlySet<string> = new Set(
  `cancel delete remove undo discard reject decline deny stop end close clear reset revoke disable hide block skip
  not no never dont without off all later forgot forget
  取消 删除 撤销 拒绝 停止 关闭 不 キャンセル 削除 停止 ない`.split(/\s+/),
)
