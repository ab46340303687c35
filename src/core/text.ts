// Text as a person reads it. Every comparison, in Node, in the browser and in a phone's selectors, rests on this.

/** Characters that a reader cannot tell apart; the first of each group stands for the rest. */
export const lookAlikes = [
  "'\u2018\u2019\u201a\u201b\u2032\u02bc",
  '"\u201c\u201d\u201e\u201f\u2033',
  '-\u2010\u2011\u2012\u2013\u2014\u2015\u2212',
] as const

/** Soft hyphens, zero-width spaces, direction marks and emoji presentation selectors. */
export const invisibles =
  '\u00ad\u200b\u200e\u200f\u202a\u202b\u202c\u202d\u202e\u2060\u2066\u2067\u2068\u2069\ufe0e\ufe0f\ufeff'

const plainForms = new Map<string, string>([
  ...lookAlikes.flatMap((group) => [...group].map((each): [string, string] => [each, group.charAt(0)])),
  ...[...invisibles].map((each): [string, string] => [each, '']),
])

/** Raised and lowered digits and fractions keep their form: 10² does not read as 102. */
const readsDifferently = /([\u00b2\u00b3\u00b9\u00bc-\u00be\u2070-\u209f\u2150-\u215f]+)/

/** Makes Unicode forms, runs of white space, and look-alike quotes and hyphens equal. Letter case stays. */
export function normalise(text: string): string {
  const plain = /^[ -~\s]*$/.test(text) && !text.includes('\ufeff') ? text : fold(text)
  return plain.replace(/[\s\u0085]+/g, ' ').trim()
}

export function sameText(seen: string, wanted: string): boolean {
  return normalise(seen) === normalise(wanted)
}

export function containsText(seen: string, wanted: string): boolean {
  return normalise(seen).includes(normalise(wanted))
}

/** Like containsText, but never from the middle of a word or number: "1 item" is not in "11 items". */
export function containsWords(seen: string, wanted: string): boolean {
  const [whole, part] = [normalise(seen), normalise(wanted)]
  const joins = (at: number): boolean => Object.assign(inseparable, { lastIndex: at }).test(whole)
  for (let at = whole.indexOf(part); at !== -1 && at < whole.length; at = whole.indexOf(part, at + 1)) {
    if (!joins(at) && !joins(at + part.length)) return true
  }
  return false
}

/** The source of a regular expression that matches just this text. */
export function literally(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&')
}

/** Only scripts that put spaces between words have word edges to respect. */
const letter = String.raw`[\p{Script=Latin}\p{Script=Cyrillic}\p{Script=Greek}\p{Nd}]`

/** The places inside a word, a number such as -1,000.5 or 12:30, and a contraction such as can't. */
const inseparable = new RegExp(
  String.raw`(?<=${letter})(?=${letter})|(?<=\d)(?=[.,:]\d)|(?<=\d[.,:])(?=\d)|(?<=(?<!${letter})-)(?=\d)|(?<=n)(?='t)`,
  'uy',
)

function fold(text: string): string {
  const plain = (part: string): string => part.replace(/[^ -~]/g, (each) => plainForms.get(each) ?? each)
  return plain(text)
    .split(readsDifferently)
    .map((part, index) => (index % 2 === 1 ? part : plain(part.normalize('NFKC'))))
    .join('')
}
