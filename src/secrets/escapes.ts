// Looks for something in text as it reads once the escapes of JSON, URLs, XML and HTML are undone.

/** From an index up to, and without, another. */
export type Span = readonly [number, number]

/** What `find` finds in any reading of the text, as spans of the text itself. */
export function spansInEscaped(text: string, find: (text: string) => Span[], escapable: boolean): Span[] {
  const seen = new Set<string>()
  const look = (reading: string, depth: number): Span[] => {
    if (seen.size === seen.add(reading).size) return []
    const spans = find(reading)
    for (const escape of depth < deepest ? (escapable ? escapes : [keyList]) : []) {
      const inner = reading.search(escape.pattern) === -1 ? [] : look(undone(reading, escape), depth + 1)
      const origins = inner.length > 0 ? originsOf(reading, escape) : []
      for (const [start, end] of inner) spans.push([origins[start] ?? 0, origins[end] ?? reading.length])
    }
    return spans
  }
  return look(text, 0)
}

interface Escape {
  readonly pattern: RegExp
  read(written: string): string
}

const deepest = 3
const controls: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t', b: '\b', f: '\f' }
const entities: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", nbsp: '\u00a0' }

/** WebDriver's older form of typed text: ["a","b","c"]. */
const keyList: Escape = { pattern: /(?<=["'](?:\\?.))["'],\s*["'](?=\\?.["'])/gu, read: () => '' }

const escapes: readonly Escape[] = [
  keyList,
  {
    pattern: /\\(?:u[\da-fA-F]{4}|x[\da-fA-F]{2}|[nrtbf"'`/\\|])/g,
    read: (written) =>
      written.length > 2
        ? String.fromCharCode(parseInt(written.slice(2), 16))
        : (controls[written.charAt(1)] ?? written.charAt(1)),
  },
  {
    pattern: /%[0-7][\da-f]|%[cd][\da-f]%[89ab][\da-f]|%e[\da-f](?:%[89ab][\da-f]){2}|%f[0-4](?:%[89ab][\da-f]){3}/gi,
    read: (written) => Buffer.from(written.replaceAll('%', ''), 'hex').toString(),
  },
  {
    pattern: /&(?:amp|lt|gt|quot|apos|nbsp|#\d{1,7}|#[xX][\da-fA-F]{1,6});/g,
    read: (written) =>
      entities[written.slice(1, -1)] ?? String.fromCodePoint(Math.min(Number(`0${written.slice(2, -1)}`), 0x10ffff)),
  },
]

function undone(text: string, escape: Escape): string {
  return text.replace(escape.pattern, (written) => escape.read(written))
}

/** For each index of the undone text, where it comes from. */
function originsOf(text: string, escape: Escape): number[] {
  const origins: number[] = []
  let from = 0
  for (const { 0: written, index } of text.matchAll(escape.pattern)) {
    while (from < index) origins.push(from++)
    for (let left = escape.read(written).length; left > 0; left--) origins.push(index)
    from = index + written.length
  }
  while (from < text.length) origins.push(from++)
  return origins
}
