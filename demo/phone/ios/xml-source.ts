/** Writes elements as XML: the page source, and the document that an XPath query runs on. */
import { attributeReader } from './attributes'
import { isA, type Snapshot } from './snapshot'

const frameAttributes = ['x', 'y', 'width', 'height'] as const

/** In the order in which they are written. */
export const xmlAttributes = [
  ...['type', 'value', 'name', 'label', 'enabled', 'visible', 'accessible', 'nativeAccessibilityElement'],
  ...frameAttributes,
  ...['index', 'hittable', 'placeholderValue', 'traits'],
]

export function attributesOf(element: Snapshot, names: string[]): [string, string][] {
  const takesText = isA(element, 'TextField', 'SecureTextField', 'SearchField', 'TextView')
  return names.flatMap((name) => {
    const side = frameAttributes.find((side) => side === name)
    const value = side ? element.rect[side] : attributeReader(name)(element)
    if (value === null || (name === 'placeholderValue' && !takesText)) return []
    return [[name, String(value).replace(notXml, '')]]
  })
}

export interface SourceOptions {
  /** The tag to wrap the application in. */
  scope?: string
  /** In lower case. */
  excluded: string[]
  /** Attributes of the application's element alone. */
  process: Record<string, string>
}

/** An element that was read from a real page source keeps the attributes written there. */
export function pageSource(root: Snapshot, { scope, excluded, process }: SourceOptions): string {
  const wanted = (name: string) => !excluded.includes(name.toLowerCase())
  const names = xmlAttributes.filter(wanted)
  function write(element: Snapshot, indent: string): string {
    const written = element.view?.source?.attributes
    const attributes = written
      ? Object.entries(written).filter(([name]) => wanted(name))
      : [...attributesOf(element, names), ...Object.entries(element === root ? process : {})]
    const opening = `${indent}<${element.type}${attributes.map(([name, text]) => ` ${name}="${escape(text)}"`).join('')}`
    const content = element.children.map((child) => write(child, `${indent}  `)).join('')
    return content ? `${opening}>\n${content}${indent}</${element.type}>\n` : `${opening}/>\n`
  }
  const body = scope ? `<${scope}>\n${write(root, '  ')}</${scope}>\n` : write(root, '')
  return `<?xml version="1.0" encoding="UTF-8"?>\n${body}`
}

const notXml = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu
const entities: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' }

function escape(text: string): string {
  return text.replace(/[&<>"\t\n\r]/g, (char) => entities[char] ?? `&#${char.charCodeAt(0)};`)
}
