// Turns a file's bytes into an editor's text and back, keeping its encoding, byte order mark and line ends.
import { decode, windows1252 } from '../../suite/encodings'
import { Refusal } from '../refusal'

export interface TextForm {
  readonly text: string
  /** Such as `UTF-16LE with BOM, CRLF`. */
  readonly description: string
  bytesOf(edited: string): Buffer
}

export function textFormOf(path: string, bytes: Buffer): TextForm {
  const { text: raw, problem } = decode(bytes)
  const [encoding, encode] = [...encoders].find(([, each]) => !problem && each(raw)?.equals(bytes)) ?? []
  if (!encode)
    throw new Refusal(
      'unreadable',
      `${problem?.cause ?? 'This file could not be written back as it is.'} Save ${path} as UTF-8 in another editor.`,
    )
  const [mark = ''] = /^\ufeff*/.exec(raw) ?? []
  const parts = raw.slice(mark.length).split(/(\r\n?|\n)/)
  const [lines, ends] = [parts.filter((_, index) => index % 2 === 0), parts.filter((_, index) => index % 2 === 1)]
  const count = (end: string): number => ends.filter((each) => each === end).length
  const usual = [...lineEnds.keys()].reduce((best, end) => (count(end) > count(best) ? end : best))
  return {
    text: lines.join('\n'),
    description: `${encoding}${mark && ' with BOM'}, ${lineEnds.get(usual)}`,
    bytesOf(edited) {
      const now = edited.split(/\r\n?|\n/)
      const kept = endsFor(now.slice(0, -1), lines.slice(0, -1), ends).map((end) => end ?? usual)
      // CR and then LF would be read as one line end.
      const isSwallowed = (index: number): boolean => kept[index - 1] === '\r' && !now[index] && kept[index] === '\n'
      const text = mark + now.map((line, index) => line + (isSwallowed(index) ? '\r\n' : (kept[index] ?? ''))).join('')
      const encoded = encode(text)
      if (encoded) return encoded
      const foreign = [...text].find((character) => !encode(character))
      throw new Refusal(
        'unreadable',
        `${path} is in ${encoding}, which has no "${foreign}". Take that out, or save the file as UTF-8 in another editor.`,
      )
    },
  }
}

/** Where a file mixes line ends, each line that is still there, or was edited in its place, keeps its own. */
function endsFor(now: readonly string[], old: readonly string[], ends: readonly string[]): (string | undefined)[] {
  const shorter = Math.min(now.length, old.length)
  let [head, tail] = [0, 0]
  while (head < shorter && now[head] === old[head]) head++
  while (head + tail < shorter && now.at(-1 - tail) === old.at(-1 - tail)) tail++
  const own = new Map<string | undefined, (string | undefined)[]>()
  for (let index = head; index < old.length - tail; index++)
    if (!own.get(old[index])?.push(ends[index])) own.set(old[index], [ends[index]])
  const inPlace = (index: number): string | undefined => (now.length === old.length ? ends[index] : undefined)
  return now.map((line, index) => {
    if (index < head) return ends[index]
    return index < now.length - tail ? (own.get(line)?.shift() ?? inPlace(index)) : ends.at(index - now.length)
  })
}

const lineEnds = new Map([
  ['\n', 'LF'],
  ['\r\n', 'CRLF'],
  ['\r', 'CR'],
])

/** Those that `decode` reads. Each gives undefined for a text with a character that it lacks. */
const encoders = new Map<string, (text: string) => Buffer | undefined>([
  ['UTF-8', (text) => Buffer.from(text)],
  ['UTF-16LE', (text) => Buffer.from(text, 'utf16le')],
  ['UTF-16BE', (text) => Buffer.from(text, 'utf16le').swap16()],
  ['UTF-32LE', utf32],
  ['UTF-32BE', (text) => utf32(text).swap32()],
  ['Windows-1252', (text) => narrow(text, western)],
  ['GBK', (text) => narrow(text, chinese)],
])

function utf32(text: string): Buffer {
  const characters = [...text]
  const bytes = Buffer.alloc(characters.length * 4)
  for (const [index, each] of characters.entries()) bytes.writeUInt32LE(each.codePointAt(0) ?? 0, index * 4)
  return bytes
}

/** `codeOf` gives the bytes of a character beyond ASCII, as Latin-1. */
function narrow(text: string, codeOf: (character: string) => string | undefined): Buffer | undefined {
  const codes = [...text].map((character) => (character < '\x80' ? character : codeOf(character)))
  return codes.includes(undefined) ? undefined : Buffer.from(codes.join(''), 'latin1')
}

function western(character: string): string | undefined {
  if (character >= '\xa0' && character <= '\xff') return character
  const index = character === '\ufffd' ? -1 : windows1252.indexOf(character)
  return index === -1 ? undefined : String.fromCharCode(0x80 + index)
}

let gbk: Map<string, string> | undefined

/** Node can only decode GBK, so its table is turned round. */
function chinese(character: string): string | undefined {
  if (!gbk) {
    gbk = new Map()
    const decoder = new TextDecoder('gb18030')
    for (let lead = 0xfe; lead >= 0x81; lead--)
      for (let trail = 0xfe; trail >= 0x40; trail--)
        gbk.set(decoder.decode(Uint8Array.of(lead, trail)), String.fromCharCode(lead, trail))
  }
  return gbk.get(character)
}
