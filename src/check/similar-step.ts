// Finds the step that an undefined one was meant to be: the same in other words, or the same but for a slip.
import type { Definitions } from '../steps/definitions'
import { written } from '../steps/listing'
import { phrases } from '../steps/phrases'
import { editDistance } from '../core/spelling'

/** A quoted text or a number. */
export const variable = /"(?:\\"|[^"])*"|(?<![\p{L}\d.])-?\d+(?:\.\d+)?(?![\p{L}\d])/gu

export function similarStep(text: string, definitions: Definitions): string | undefined {
  const known = wordingsOf(definitions)
  const given = wordingOf(text.slice(0, 300))
  /** The first of the cheapest. `cost` is told what it has to beat. */
  const best = (cost: (wording: Wording, most: number) => number, most: number): string | undefined => {
    let found: string | undefined
    for (const wording of known) {
      const own = cost(wording, most)
      if (own < most || (own === most && found === undefined)) [found, most] = [wording.phrase, own]
    }
    return found
  }
  const edits = ({ shape }: Wording, most: number): number => editDistance(given.shape, shape, most)
  const { length } = given.shape
  return (
    best(
      (wording, most) => (wording.key === given.key && apart(given, wording) === 0 ? edits(wording, most) : Infinity),
      length + 100,
    ) ??
    best(edits, Math.min(2, length / 4)) ??
    best((wording) => apart(given, wording), 0.35) ??
    best(edits, length / 4)
  )
}

function wordingsOf(definitions: Definitions): readonly Wording[] {
  if (last?.definitions === definitions) return last.wordings
  const own = definitions.own.flatMap(({ pattern }) =>
    typeof pattern === 'string' ? pattern : spelledOut(pattern.source.replace(/^\^|\$$/g, '')),
  )
  const wordings = [...own, ...phrases.map((phrase) => written(phrase.text, phrase.language))].map(wordingOf)
  return (last = { definitions, wordings }).wordings
}

/** A group such as `(?:add|put)` holds words of the step, and no argument. Gives a wording for each of its choices. */
function spelledOut(source: string): string[] {
  const found = /\(\?:([\p{L}\d |'-]+)\)(\?)?/u.exec(source)
  if (!found) return [source]
  const { 0: group, 1: choices = '', 2: optional, index } = found
  const rests = spelledOut(source.slice(index + group.length))
  const words = [...choices.split('|'), ...(optional ? [''] : [])]
  return words.flatMap((word) => rests.map((rest) => source.slice(0, index) + word + rest)).slice(0, 32)
}

interface Wording {
  readonly phrase: string
  /** In lower case, with `…` for each argument. */
  readonly shape: string
  /** Its arguments and the words that carry its meaning, each in the form that the built-in steps use. */
  readonly gist: readonly string[]
  /** The same for the same gist in any order. */
  readonly key: string
  readonly denies: boolean
}

let last: { readonly definitions: Definitions; readonly wordings: readonly Wording[] } | undefined

function wordingOf(phrase: string): Wording {
  const shape = phrase
    .normalize('NFKC')
    .toLowerCase()
    .replace(/"(?:\\"|[^"])*"|(?<!\p{L})'[^']*'|\([^)]*\)|\{\w*\}|[$¥][^\s"]+|<[^<>]+>/gu, '…')
    .replace(/\d[\d.]*/g, '0')
  const plain = otherWords.reduce((text, [pattern, usual]) => text.replace(pattern, usual), shape)
  const gist = (plain.match(/[…0]|\p{Script=Han}|[a-z]+/gu) ?? []).toSorted()
  return { phrase, shape, gist, key: gist.join(), denies: gist.some((word) => /^(not|不|未|没)$/.test(word)) }
}

/** From 0 for the same gist to 1. A step is never like its opposite. */
function apart({ gist: one, denies }: Wording, { gist: other, denies: otherDenies }: Wording): number {
  if (denies !== otherDenies) return 1
  let [shared, hasWord] = [0, false]
  // Both are sorted.
  for (let [left, right] = [0, 0]; left < one.length && right < other.length;) {
    const [word, otherWord] = [one[left] as string, other[right] as string]
    if (word === otherWord) [shared, hasWord] = [shared + 1, hasWord || !'…0'.includes(word)]
    if (word <= otherWord) left++
    if (word >= otherWord) right++
  }
  return hasWord ? 1 - (2 * shared) / (one.length + other.length) : 1
}

/** In order: what people also write, and what the built-in steps say for it. */
const otherWords: readonly (readonly [RegExp, string])[] = (
  [
    ["\\w+n['’]t|cannot|never|no longer", 'not'],
    ['(?:press|hit)(?: the)? (?:enter|return|tab|escape|backspace)(?: key)?', 'press key …'],
    ['(?:press|tap|click)(?: on)?(?: the)? back(?: button)?|navigate back', 'go back'],
    ['(?:press|tap) and hold', 'long press'],
    ['(?<!long.)(?:press|hit|push|touch)(?=(?: on)?(?: the)? …(?: button| link)?$)|click', 'tap'],
    ['enter|input|write', 'type'],
    ['select|pick', 'choose'],
    ['untick', 'uncheck'],
    ['tick', 'check'],
    ['(?:go|navigate|browse) to(?=(?: the)? …)|visit', 'open'],
    ['refresh(?= the page)', 'reload'],
    ['scroll(?= (?:up|down|left|right)$)', 'swipe'],
    ['(?<=swipe )(?:up|down|left|right)', '…'],
    ['visible|displayed|shown|appears?|wait (?:for|until)', 'see'],
    ['hidden|invisible|gone|disappears?', 'not see'],
    ['dialog|pop-?up', 'alert'],
    ['confirm', 'accept'],
    ['cancel', 'dismiss'],
    ['start', 'launch'],
    ['relaunch', 'restart'],
    ['uninstall', 'remove'],
    ['save|store', 'remember'],
    ['contain', 'contains'],
    ['tabs', 'tab'],
    ['i|the|an?|should|can|must|do|does|be|is|am|are|has|have|that|then|button|link|field', ''],
    ['on|onto|in|into|to|from|with|over|of|at|as', ''],
    ['(?:没有?|未|不应该?|不能)看[到见]', '看不到'],
    ['看见|显示|出现|可见|等待(?=…)', '看到'],
    ['文字|内容', '文本'],
    ['设置[为成]|设成', '设为'],
    ['进入|访问|前往|跳转到', '打开'],
    ['点按|轻点|点一下', '点击'],
    ['选中', '勾选'],
    ['对话框|弹框', '弹窗'],
    ['返回上一页|后退', '返回'],
    ['按下?(?:回车|退格|空格)键?', '按下…键'],
    ['向?[上下左右]滑动?', '向…滑动'],
    ['页面', '页'],
    ['[一二两三四五六七八九十]+(?=个)', '0'],
    ['应该|可以|按钮|输入框|[我能就则把将在中里到的是为]', ''],
  ] as const
).map(([others, usual]) => [new RegExp(/\p{Script=Han}/u.test(others) ? others : `\\b(?:${others})\\b`, 'g'), usual])
