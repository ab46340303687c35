// Reads a page source, which has only elements and attributes. A general parser would take ten times as long.

export class XmlElement {
  readonly children: XmlElement[] = []

  constructor(
    readonly tag: string,
    readonly names: readonly string[],
    private readonly values: readonly string[],
  ) {}

  get attributes(): Record<string, string> {
    return Object.fromEntries(this.names.map((name) => [name, this.get(name) ?? '']))
  }

  get(name: string): string | undefined {
    const value = this.values[this.names.indexOf(name)]
    return value?.includes('&') ? value.replace(/&(#x?)?(\w+);/g, unescaped) : value
  }

  /** Empty if it is missing or blank. */
  text(name: string): string {
    const value = this.get(name)
    return value?.trim() ? value : ''
  }
}

/** Throws if the text holds no element, or ends inside one. Apps put characters in it that XML forbids, and those pass. */
export function readXml(xml: string): XmlElement {
  const open: XmlElement[] = []
  // Servers write much the same attributes each time, so most elements can share one list of names.
  const shapes = new Map<string, Shape[]>()
  for (let at = xml.indexOf('<'); at !== -1; at = xml.indexOf('<', at)) {
    let finished: XmlElement | undefined
    if (xml.startsWith('<!--', at)) at = after(xml, '-->', at)
    else if (xml[at + 1] === '?' || xml[at + 1] === '!') at = after(xml, '>', at)
    else if (xml[at + 1] === '/') [finished, at] = [open.pop(), at + 2]
    else {
      const tag = matchAt(tagName, xml, at)?.[1] ?? ''
      const known = shapes.get(tag) ?? shapes.set(tag, []).get(tag) ?? []
      const [names, values, end] = attributesAt(xml, at + 1 + tag.length, known)
      const element = new XmlElement(tag, names, values)
      open.at(-1)?.children.push(element)
      if (xml[end - 2] === '/') finished = element
      else open.push(element)
      at = end
    }
    if (finished && open.length === 0) return finished
  }
  throw new Error(open.length > 0 ? 'The page source is cut off.' : 'The page source is empty.')
}

interface Shape {
  readonly names: readonly string[]
  /** Matches just these attributes, in this order, and the end of the tag. */
  readonly pattern: RegExp
}

const tagName = /<([^\s/>]+)/y
const attribute = /\s*([^\s=/>]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/y
const mostShapes = 8

function attributesAt(xml: string, from: number, shapes: Shape[]): [readonly string[], string[], end: number] {
  for (const { names, pattern } of shapes) {
    const found = matchAt(pattern, xml, from)
    if (found) return [names, found.slice(1), pattern.lastIndex]
  }
  const [names, values]: [string[], string[]] = [[], []]
  let at = from
  for (let found; (found = matchAt(attribute, xml, at)); at += found[0].length) {
    names.push(found[1] ?? '')
    values.push(found[2] ?? found[3] ?? '')
  }
  // As keys of an object they become strings that compare at once with those written in code.
  const keys = Object.keys(Object.fromEntries(names.map((name) => [name, true])))
  if (keys.join() !== names.join() || !/^[\w,-]*$/.test(names.join())) return [names, values, after(xml, '>', at)]
  if (shapes.length < mostShapes)
    shapes.push({ names: keys, pattern: new RegExp(`${keys.map((key) => ` ${key}="([^"]*)"`).join('')} ?/?>`, 'y') })
  return [keys, values, after(xml, '>', at)]
}

function matchAt(pattern: RegExp, xml: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at
  return pattern.exec(xml)
}

function after(xml: string, mark: string, from: number): number {
  const at = xml.indexOf(mark, from)
  if (at === -1) throw new Error('The page source is cut off.')
  return at + mark.length
}

const entities: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }

function unescaped(whole: string, numeric: string | undefined, name: string): string {
  if (!numeric) return Object.hasOwn(entities, name) ? String(entities[name]) : whole
  const code = Number.parseInt(name, numeric === '#x' ? 16 : 10)
  return code <= 0x10ffff ? String.fromCodePoint(code) : whole
}
