// Reads what a step or a line of code gives to an ability: keys, points, places, locales, patterns and files.
import { statSync } from 'node:fs'
import { resolve } from 'node:path'
import { type Keystroke, modifierKeys, namedKeys, type Place } from '../platform/abilities'
import type { Point } from '../platform/surface'
import { SuiteError } from '../core/mistake'
import { closest } from '../core/spelling'

/** `Enter`, `a`, or `Control+Shift+a`. */
export function readKeystroke(written: string): Keystroke {
  const parts = written.split(/\s*\+\s*(?=.)/)
  const last = parts.pop() ?? ''
  const modifiers = parts.map((part) => keyNamed(part, modifierKeys))
  if (last === ' ') return { key: 'Space', modifiers }
  if ([...last].length !== 1) return { key: keyNamed(last, namedKeys), modifiers }
  // People write Control+A, and mean no Shift.
  return { key: modifiers.length > 0 ? last.toLowerCase() : last, modifiers }
}

/** `50%, 20%`, as shares from 0 to 1. */
export function readPoint(written: string): Point {
  const [, x, y] = /^([\d.]+) ?% ?, ?([\d.]+) ?%$/.exec(written.normalize('NFKC').trim()) ?? []
  if (x === undefined) throw wrong(`"${written}" is not a point.`, pointRemedy)
  return shareOf(Number(x), Number(y))
}

export function shareOf(x: number, y: number): Point {
  if (x >= 0 && x <= 100 && y >= 0 && y <= 100) return { x: x / 100, y: y / 100 }
  throw wrong(`The point ${x}%, ${y}% is not on the screen.`, pointRemedy)
}

export function readPlace(written: string): Place {
  const [, latitude, longitude] = /^([-+]?[\d.]+) ?, ?([-+]?[\d.]+)$/.exec(written.normalize('NFKC').trim()) ?? []
  const place = { latitude: Number(latitude), longitude: Number(longitude) }
  if (Math.abs(place.latitude) <= 90 && Math.abs(place.longitude) <= 180) return place
  throw wrong(`"${written}" is not a place.`, 'Give the latitude and then the longitude, as in "48.8584, 2.2945".')
}

export function readLocale(written: string): string {
  try {
    const [locale = ''] = Intl.getCanonicalLocales(written.trim().replaceAll('_', '-'))
    if (/^[a-z]{2,3}(-|$)/.test(locale)) return locale
  } catch {
    // Told below.
  }
  throw wrong(`"${written}" is not a locale.`, 'Give a language and a region, as in "zh-CN" or "en-US".')
}

export function readPattern(written: string): RegExp {
  let pattern: RegExp
  try {
    // Unicode mode knows \p{L}, and refuses the needless escapes that people write, such as \-.
    pattern = new RegExp(written, /\\[pP]\{|[\u{10000}-\u{10ffff}]/u.test(written) ? 'u' : '')
  } catch (error) {
    throw wrong(`${(error as Error).message}.`, 'Put a backslash before a sign that stands for itself, as in \\(.')
  }
  if (['', '\u0001', 'x\u00011'].every((text) => pattern.test(text)))
    throw wrong(`Every text matches "${written}", so this check proves nothing.`, 'Start it with ^ and end it with $.')
  return pattern
}

/** The whole path of a file that is named from the suite's folder. An iOS app is a folder. */
export function findFile(root: string, written: string, kind: 'file' | 'app' = 'file'): string {
  if (kind === 'app' && /^https?:\/\//.test(written)) return written
  const path = resolve(root, written)
  const stats = written.trim() === '' ? undefined : statSync(path, { throwIfNoEntry: false })
  if (stats?.isFile() || (stats && kind === 'app' && path.endsWith('.app'))) return path
  throw wrong(`There is no file "${written}".`, "Give its path from the suite's folder.")
}

/** Gives it in ISO form. With no zone it is the browser's local time. */
export function readTime(written: string): string {
  const [, day = '', time = '00:00', zone = ''] =
    /^(\d{4}-\d\d-\d\d)(?:[ T](\d\d:\d\d(?::\d\d)?) ?(Z|[+-]\d\d:\d\d)?)?$/.exec(written.trim()) ?? []
  const exists =
    new Date(`${day}T${time}Z`).toJSON()?.startsWith(day) && !Number.isNaN(Date.parse(`${day}T${time}${zone}`))
  if (day && exists) return `${day}T${time}${zone}`
  throw wrong(
    `"${written}" is not a date and time.`,
    'Write it as 2031-02-03 10:00, or with a zone as 2031-02-03 10:00 +01:00.',
  )
}

const pointRemedy = 'Give how far across and how far down it is, from 0% to 100%, as in 50%, 20%.'

const otherNames = new Map(
  Object.entries({
    Enter: 'return 回车',
    Escape: 'esc',
    Backspace: '退格',
    Delete: 'del 删除',
    Space: '空格',
    ArrowUp: 'up',
    ArrowDown: 'down',
    ArrowLeft: 'left',
    ArrowRight: 'right',
    Control: 'ctrl',
    Alt: 'option',
    Meta: 'cmd command',
  }).flatMap(([key, names]) => names.split(' ').map((name) => [name, key] as const)),
)

function keyNamed<Key extends string>(written: string, keys: readonly Key[]): Key {
  const plain = written.toLowerCase().replaceAll(' ', '')
  const key = keys.find((each) => each.toLowerCase() === plain || each === otherNames.get(plain))
  if (key) return key
  const guess = closest(written, keys)
  throw wrong(
    `"${written}" is not a valid key or key combination.`,
    guess
      ? `Did you mean "${guess}"?`
      : `Write one character, or one of ${namedKeys.slice(0, 15).join(', ')} to F12. ${modifierKeys.join(', ')} go in front, as in "Control+a".`,
  )
}

function wrong(cause: string, remedy: string): SuiteError {
  return new SuiteError({ cause, remedy })
}
