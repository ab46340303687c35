// Reads the XML that Appium gives as a page source into screen nodes.
import type { Element } from '@xmldom/xmldom'
import type { Details, ScreenNode } from './screen-node'

/** An attribute's value, unless it is missing or blank. */
export type Attribute = (name: string) => string | undefined

/** Throws if the text is not XML. */
export function readPageSource(
  xml: string,
  describe: (tag: string, attribute: Attribute, all: Details['attributes']) => Omit<ScreenNode, 'children'>,
): ScreenNode {
  const { DOMParser } = module.require('@xmldom/xmldom') as typeof import('@xmldom/xmldom')
  // Apps put characters in their text that XML forbids, which the parser would otherwise print warnings about.
  const parser = new DOMParser({ onError: () => undefined, normalizeLineEndings: (source) => source })
  const read = (element: Element): ScreenNode => {
    const all = Object.fromEntries([...element.attributes].map(({ name, value }) => [name, value]))
    return {
      ...describe(element.tagName, (name) => (all[name]?.trim() ? all[name] : undefined), all),
      children: [...element.childNodes]
        .filter((child) => child.nodeType === child.ELEMENT_NODE)
        .map((child) => read(child as Element)),
    }
  }
  const root = parser.parseFromString(xml.replace(/^[\s\ufeff]+/, ''), 'text/xml').documentElement
  if (!root) throw new Error('The page source is empty.')
  return read(root)
}
