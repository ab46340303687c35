// Finds the step that an undefined one was meant to be: the same in other words, or the same but for a slip.
import type { Definitions } from '../steps/definitions'
import { written } from '../steps/listing'
import { phrases } from '../steps/phrases'
import { editDistance } from '../core/spelling'

/** A quoted text or a number. */
export const variable = /"(?:\\"|[^"])*"|(?<![\p{L}\d.])-?\d+(?:\.\d+)?(?![\p{L}\d])/gu

export function similarStep(text: string, { own }: Definitions): string | undefined {
  builtIn ??= phrases.map((phrase) => wordingOf(written(phrase.text, phrase.language)))
  const known = [
    ...own.map(({ pattern }) =>
      wordingOf(typeof pattern === 'string' ? pattern : pattern.source.replace(/^\^|\$$/g, '')),
    ),
    ...builtIn,
  ]
  const given = wordingOf(text.slice(0, 300))
  const best = (cost: (wording: Wording) => number, most: number): string | undefined => {
    const costs = known.map(cost)
    const least = Math.min(...costs)
    return least <= most ? known[costs.indexOf(least)]?.phrase : undefined
  }
  const edits = ({ shape }: Wording): number => editDistance(given.shape, shape)
  const { length } = given.shape
  return (
    best((wording) => (apart(given, wording) === 0 ? edits(wording) : Infinity), length + 100) ??
    best(edits, Math.min(2, length / 4)) ??
    best((wording) => apart(given, wording), 0.35) ??
    best(edits, length / 4)
  )
}

interface Wording {
  readonly phrase: string
  /** In lower case, with `…` for each argument. */
  readonly shape: string
  /** Its arguments and the words that carry its meaning, each in the form that the built-in steps use. */
  readonly gist: readonly string[]
}

let builtIn: readonly Wording[] | undefined

function wordingOf(phrase: string): Wording {
  const shape = phrase
    .normalize('NFKC')
    .toLowerCase()
    .replace(/"(?:\\"|[^"])*"|(?<!\p{L})'[^']*'|\([^)]*\)|\{\w*\}|[$¥][^\s"]+|<[^<>]+>/gu, '…')
    .replace(/\d[\d.]*/g, '0')
  const plain = otherWords.reduce((text, [pattern, usual]) => text.replace(pattern, usual), shape)
  return { phrase, shape, gist: plain.match(/[…0]|\p{Script=Han}|[a-z]+/gu) ?? [] }
}

/** From 0 for the same gist to 1. A step is never like its opposite. */
function apart({ gist: one }: Wording, { gist: other }: Wording): number {
  if (one.some(isDenial) !== other.some(isDenial)) return 1
  const left = [...other]
  const shared = one.filter((word) => left.includes(word) && left.splice(left.indexOf(word), 1))
  return shared.some((word) => !'…0'.includes(word)) ? 1 - (2 * shared.length) / (one.length + other.length) : 1
}

function isDenial(word: string): boolean {
  return /^(not|不|未|没)$/.test(word)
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
