// Splits ids, names and labels into words that can be compared with each other.
import { normalise } from '../../core/text'

/** Lower-case words. Chinese and Japanese are split with the dictionary that Node has built in. */
export function wordsOf(text: string): string[] {
  const spaced = normalise(text.slice(0, 300))
    .replace(/^[\w.]+:id\//, '')
    .replace(/(?<=\p{L})'(?=\p{L})/gu, '')
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .replace(/(\p{Lu})(\p{Lu}\p{Ll}{2})/gu, '$1 $2')
    .toLowerCase()
    .replace(/\b(log|sign|check)[ _-]?(in|on|out|off|up)(?![a-z])/g, '$1$2')
  const words = [...spaced.matchAll(runs)].flatMap(([run, unspaced]) =>
    unspaced ? segments(run) : [withoutAccents(run)],
  )
  // A label such as "+" or "→" is its own word.
  return words.length > 0 ? words : spaced.split(' ').filter(Boolean)
}

/** Words that say what sort of thing an element is, or only join other words, and so hardly tell elements apart. */
export const fillers: ReadonlySet<string> = new Set(
  `a an the to of and or for in on at with by your my is are this please
  btn button tv txt text lbl label et edt field input iv img image icon ic view widget layout container frame wrapper
  row cell item link switch toggle checkbox id el element ui v m
  の を に と へ で は が 的 了 请 和`.split(/\s+/),
)

const cjk = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}ー`
const runs = new RegExp(String.raw`([${cjk}]+)|\p{N}+|(?:(?![${cjk}])[\p{L}\p{M}])+`, 'gu')

let segmenter: Intl.Segmenter | undefined

function segments(run: string): string[] {
  segmenter ??= new Intl.Segmenter('ja', { granularity: 'word' })
  return [...segmenter.segment(run)].map(({ segment }) => segment)
}

function withoutAccents(word: string): string {
  return word.normalize('NFD').replace(/[\u0300-\u036f]/g, '')
}
