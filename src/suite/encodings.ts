// Turns a file's bytes into text, in whichever encoding it was saved, and never guesses when two are likely.
import { isUtf8 } from 'node:buffer'

export interface Decoded {
  /** With a problem, this is only good for showing the line. */
  readonly text: string
  readonly problem?: { readonly index: number; readonly cause: string }
}

export function decode(bytes: Buffer): Decoded {
  const wide = wideEncodingOf(bytes)
  const decoded = wide ? decodeWide(bytes, wide) : decodeNarrow(bytes)
  const index = decoded.text.indexOf('\0')
  if (index === -1) return decoded
  return { text: decoded.text, problem: { index, cause: 'This is not plain text, or it mixes UTF-8 with UTF-16.' } }
}

interface Wide {
  readonly width: 2 | 4
  readonly bigEndian: boolean
}

function wideEncodingOf(bytes: Buffer): Wide | undefined {
  const start = bytes.toString('hex', 0, 4)
  if (start === 'fffe0000' || /^(?!00)..000000/.test(start)) return { width: 4, bigEndian: false }
  if (start === '0000feff' || /^000000(?!00)/.test(start)) return { width: 4, bigEndian: true }
  if (start.startsWith('fffe')) return { width: 2, bigEndian: false }
  if (start.startsWith('feff')) return { width: 2, bigEndian: true }
  if (!bytes.includes(0)) return undefined
  // With no mark, the zero halves of spaces, colons and line ends give the byte order away.
  const sample = bytes.subarray(0, 4000)
  const zeros = (parity: number): number => sample.filter((byte, at) => byte === 0 && at % 2 === parity).length
  const [even, odd] = [zeros(0), zeros(1)]
  const lopsided = Math.max(even, odd) > Math.max(3 * Math.min(even, odd), sample.length / 20)
  const narrowWords = /^[ -~]{3,}\r?\n[^\0]|[ -~]{12}/.test(sample.toString('latin1'))
  return lopsided && !narrowWords ? { width: 2, bigEndian: even > odd } : undefined
}

function decodeWide(bytes: Buffer, { width, bigEndian }: Wide): Decoded {
  const units = Buffer.from(bytes.subarray(0, bytes.length - (bytes.length % width)))
  if (bigEndian && width === 2) units.swap16()
  if (bigEndian && width === 4) units.swap32()
  const text = width === 2 ? units.toString('utf16le') : fromUtf32(units)
  const index = units.length < bytes.length ? text.length : text.search(/\p{Surrogate}/u)
  if (index === -1) return { text }
  return { text, problem: { index, cause: `This file starts as UTF-${width * 8}, but here it is something else.` } }
}

function fromUtf32(units: Buffer): string {
  let text = ''
  for (let at = 0; at < units.length; at += 4) {
    const point = units.readUInt32LE(at)
    text += point > 0x10ffff ? '\ud800' : String.fromCodePoint(point)
  }
  return text
}

function decodeNarrow(bytes: Buffer): Decoded {
  const utf8 = bytes.toString('utf8')
  if (isUtf8(bytes)) return { text: utf8 }
  const refuse = (cause: string): Decoded => ({ text: utf8, problem: { index: utf8.indexOf('\ufffd'), cause } })
  const mixed = 'Part of this file is UTF-8, but this line is in another encoding.'
  if (utf8.startsWith('\ufeff')) return refuse(mixed)

  const raw = bytes.toString('latin1')
  const western = raw.replace(/[\x80-\x9f]/g, (byte) => windows1252.charAt(byte.charCodeAt(0) - 0x80))
  const chinese = asChinese(bytes, raw)
  if (hasUtf8Line(utf8)) return refuse(mixed)
  if (!readsAsWestern(western)) {
    // The accents of other Latin code pages can pass for GBK, but never stand apart from their words.
    const apart = /(?<![A-Za-z\u4e00-\u9fff])[\x80-\uffff]+?(?![A-Za-z\u4e00-\u9fff])/
    if (chinese && mayBeKorean(raw)) return refuse('The encoding is ambiguous: this may be GBK or the Korean EUC-KR.')
    if (chinese && apart.test(chinese)) return { text: chinese }
    return refuse('This file is not UTF-8, and is not clearly Windows-1252 or GBK.')
  }
  // "AÇÃO" is valid GBK too, but Chinese is not written one character at a time inside Latin words.
  if (!chinese || !/(?<![A-Za-z])[^\0-\x7f]|[^\0-\x7f](?![A-Za-z])/.test(chinese)) return { text: western }
  const word = (text: string): string => /[A-Za-z]{0,20}[^\0-\x7f]{1,20}[A-Za-z]{0,20}/.exec(text)?.[0] ?? ''
  return refuse(`The encoding is ambiguous: this is "${word(western)}" in Windows-1252 and "${word(chinese)}" in GBK.`)
}

/** Bytes 80 to 9F. Some releases of Node decode them as Latin-1 even when asked for Windows-1252. */
export const windows1252 = '€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ'

/** A short run of GBK can be valid UTF-8 by chance, but then it seldom spells Chinese, quotes or a Latin word. */
function hasUtf8Line(utf8: string): boolean {
  const likely = /[A-Za-z][À-ÿ]|[À-ÿ][a-z]|[\u2013-\u201d\u4e00-\u9fff]/
  return utf8.split(/[\r\n]/).some((line) => !line.includes('\ufffd') && likely.test(line))
}

function readsAsWestern(text: string): boolean {
  const unlikely = [
    /[\ufffdƒˆ˜¤¦¨¬¯¸]/,
    /[À-ÖØ-öø-ÿ]{4}/,
    /(?<![A-Za-zÀ-ÿ])(?!çà|þá|þú|þó|ää)[À-ÖØ-öø-ÿ]{2,3}(?![A-Za-zÀ-ÿ])/i,
    /[a-z][À-ÖØ-ÞŠŒŽŸ]|[A-Z][À-ÖØ-ÞŠŒŽŸ][a-z]/,
    /[À-ÿ][¡¢£¥§©±²³µ¶¹º¼-¿]|[¢£¥§©®±²³µ¶¹º¼-¾][À-ÿ]/,
    /[a-z][£¥³¹¿][a-z]/,
    /[¡-ª¬-º¼-¿]{3}|[±µ¶¹º¼-¾]{2}/,
  ]
  return !unlikely.some((pattern) => pattern.test(text))
}

/** Hangul takes the rows that GBK gives to sounds from "a" to "r". Chinese soon needs one of the others. */
function mayBeKorean(raw: string): boolean {
  const letters = (raw.match(/[\x81-\xfe][^]/g) ?? []).filter((pair) => pair >= '\xb0')
  return new Set(letters).size >= 5 && letters.every((pair) => pair < '\xc9') && !raw.includes(featureInGbk)
}

const featureInGbk = '\xb9\xa6\xc4\xdc'

/** The text as GBK, if most of it is everyday characters and punctuation, as other code pages read so are not. */
function asChinese(bytes: Buffer, raw: string): string | undefined {
  let text: string
  try {
    text = new TextDecoder('gb18030', { fatal: true }).decode(bytes)
  } catch {
    return undefined
  }
  const pairs = raw.match(/[\x81-\xfe][^]/g) ?? []
  const everyday = pairs.filter((pair) => /[\xa1\xa3\xb0-\xd7][\xa1-\xfe]/.test(pair))
  return raw.includes(featureInGbk) || (pairs.length > 0 && everyday.length >= pairs.length * 0.7) ? text : undefined
}
