// Reads a page source, which has only elements and attributes. A general parser would take ten times as long.
import { literally } from '../core/text'

export class XmlElement {
  readonly children: XmlElement[] = []

  constructor(
    readonly tag: string,
    private readonly shape: Shape,
    /** Where its attributes begin in the source. */
    private readonly at: number,
  ) {}

  get names(): string[] {
    return [...this.shape.places.keys()]
  }

  get attributes(): Record<string, string> {
    return Object.fromEntries(this.names.map((name) => [name, this.get(name) ?? '']))
  }

  get(name: string): string | undefined {
    const place = this.shape.places.get(name)
    if (place === undefined) return undefined
    const value = this.shape.valuesAt(this.at)[place]
    if (value === undefined) return 'false'
    return value.includes('&') ? value.replace(/&(#x?)?(\w+);/g, unescaped) : value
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
  // Servers write much the same attributes each time, so most elements can share a shape.
  const shapes = new Map<string, Shape[]>()
  for (let at = xml.indexOf('<'); at !== -1; at = xml.indexOf('<', at)) {
    let finished: XmlElement | undefined
    if (xml.startsWith('<!--', at)) at = after(xml, '-->', at)
    else if (xml[at + 1] === '?' || xml[at + 1] === '!') at = after(xml, '>', at)
    else if (xml[at + 1] === '/') [finished, at] = [open.pop(), at + 2]
    else {
      const tag = matchAt(tagName, xml, at)?.[1] ?? ''
      const known = shapes.get(tag) ?? shapes.set(tag, []).get(tag) ?? []
      const from = at + 1 + tag.length
      let end = 0
      const shape = known.find((each) => (end = each.endOfTagAt(from))) ?? new Shape(xml, from)
      if (end === 0 && known.unshift(shape) > mostShapes) known.pop()
      end ||= shape.endOfTagAt(from)
      if (end === 0) throw new Error('The page source is cut off.')
      const element = new XmlElement(tag, shape, from)
      open.at(-1)?.children.push(element)
      if (xml[end - 2] === '/') finished = element
      else open.push(element)
      at = end
    }
    if (finished && open.length === 0) return finished
  }
  throw new Error(open.length > 0 ? 'The page source is cut off.' : 'The page source is empty.')
}

/** One order of attributes. Their values are cut out of the source only when asked for, which saves most of the memory. */
class Shape {
  /** Where each attribute's value is in `valuesAt`. */
  readonly places = new Map<string, number>()
  private readonly skipping: RegExp
  private readonly reading: RegExp
  private last: { at: number; values: readonly string[] } = { at: -1, values: [] }

  constructor(
    private readonly xml: string,
    at: number,
  ) {
    const parts: [before: string, value: string, after: string][] = []
    for (let found; (found = matchAt(attribute, xml, at)); at += found[0].length) {
      const [, opening = '', name = '', quoted = ''] = found
      const quote = quoted.charAt(0)
      this.places.set(interned(name), parts.push([literally(opening) + quote, `[^${quote}]*`, quote]))
    }
    this.skipping = new RegExp(`${parts.flat().join('')}\\s*/?>`, 'y')
    this.reading = new RegExp(
      parts.map(([before, value, after]) => `${before}(?:false|(${value}))${after}`).join(''),
      'y',
    )
  }

  /** 0 if the attributes there have another shape. */
  endOfTagAt(at: number): number {
    this.skipping.lastIndex = at
    return this.skipping.test(this.xml) ? this.skipping.lastIndex : 0
  }

  /** Most values are `false`, and those are not cut out. */
  valuesAt(at: number): readonly string[] {
    if (this.last.at !== at) this.last = { at, values: matchAt(this.reading, this.xml, at) ?? [] }
    return this.last.values
  }
}

const tagName = /<([^\s/>]+)/y
const attribute = /(\s*([^\s=/>]+)\s*=\s*)("[^"]*"|'[^']*')/y
const mostShapes = 64

/** The key of an object compares at once with the same text written in code. */
function interned(name: string): string {
  return Object.keys({ [name]: true })[0] ?? name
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
