// Reads the text on a screenshot, offline.
import type Tesseract from 'tesseract.js'
import { around, type Box, inReadingOrder, rounded } from './box'
import { cut, decode, type Pixels } from './image'
import { type Language } from './libraries'
import { recognise } from './read/engine'
import { sheetOf } from './read/ink'
import { fingerprint, Recent } from './recent'

export interface Word {
  readonly text: string
  readonly box: Box
  /** From 0 to 1. */
  readonly confidence: number
}

export interface Line {
  readonly text: string
  readonly box: Box
  /** Each Chinese character is a word. */
  readonly words: readonly Word[]
}

export interface Reading {
  /** In reading order. Each language gives its own lines. */
  readonly lines: readonly Line[]
}

const readings = new Recent<Promise<Reading>>(16)

/** The Chinese model also reads the Latin letters and digits in a Chinese phrase. */
export function languagesFor(text: string): Language[] {
  return /\p{Script=Han}/u.test(text) ? ['chi_sim'] : ['eng']
}

/** The same pixels give the same object, with no second reading. A change outside the region does not count. */
export async function readScreen(
  screenshot: Buffer,
  { region, languages = ['eng'] }: { readonly region?: Box; readonly languages?: readonly Language[] } = {},
): Promise<Reading> {
  const pixels = cut(await decode(screenshot, 'screenshot'), region)
  const key = [fingerprint(pixels.data), pixels.x, pixels.y, pixels.width, ...languages].join(' ')
  const reading = readings.get(key) ?? read(pixels, languages)
  readings.set(key, reading)
  reading.catch(() => readings.delete(key))
  return reading
}

/** Joins words with spaces, but for those beside a Chinese character or its punctuation. */
export function withoutChineseSpaces(text: string): string {
  return text.replace(/\s*([\p{Script=Han}\u3001-\u303f\uff01-\uff0f\uff1a-\uff1f])\s*/gu, '$1')
}

async function read(pixels: Pixels & Box, languages: readonly Language[]): Promise<Reading> {
  const sheet = await sheetOf(pixels)
  if (!sheet) return { lines: [] }
  const { png, margin, scale } = sheet
  const onScreen = ({ x0, y0, x1, y1 }: Tesseract.Bbox): Box =>
    rounded({ x: x0 - margin, y: y0 - margin, width: x1 - x0, height: y1 - y0 }, pixels, 1 / scale)
  const found = await Promise.all([...new Set(languages)].map((language) => recognise(png, language)))
  const lines = found.flat().flatMap((line) => {
    const words = wordsOf(line, onScreen)
    const text = withoutChineseSpaces(words.map((word) => word.text).join(' '))
    return words.length === 0 ? [] : [{ text, box: around(words.map((word) => word.box)), words }]
  })
  return { lines: inReadingOrder(lines, (line) => line.box) }
}

function wordsOf(line: Tesseract.Line, onScreen: (box: Tesseract.Bbox) => Box): Word[] {
  const words = line.words.flatMap(({ text, bbox, confidence }) =>
    (text.match(/\p{Script=Han}|[^\s\p{Script=Han}]+/gu) ?? []).map((part) => ({
      text: part,
      box: onScreen(bbox),
      confidence: confidence / 100,
    })),
  )
  return /\p{Script=Han}/u.test(line.text) ? spacedEvenly(words, onScreen(line.bbox)) : words
}

/** Tesseract's boxes within a Chinese line can be out by whole characters. The line's box and the even pitch are sure. */
function spacedEvenly(words: readonly Word[], line: Box): Word[] {
  const widthOf = ({ text }: Word): number => [...text].reduce((sum, each) => sum + (each > '\u2e7f' ? 1 : 0.55), 0)
  const pitch = line.width / words.reduce((sum, word) => sum + widthOf(word), 0)
  let x = line.x
  return words.map((word) => {
    const box = { ...line, x, width: widthOf(word) * pitch }
    x += box.width
    return { ...word, box: rounded(box) }
  })
}
