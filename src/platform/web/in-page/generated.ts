// The words that a style sheet puts before or after an element's own.
import { descendantsOf } from './tree'
import { whyHidden } from './visibility'

/** Only plain strings in the flow of the text: a script cannot tell where any other is drawn, or what a counter shows. */
export function generatedText(element: Element, side: '::before' | '::after'): [string, CSSStyleDeclaration] {
  const style = getComputedStyle(element, side)
  // What follows a slash is for screen readers.
  const [, strings] = /^((?:"(?:\\.|[^"\\])*" ?)+)(?:\/.*)?$/s.exec(style.content) ?? []
  if (!strings || !isPlainlyShown(style) || element.matches('input, img, select') || whyHidden(element))
    return ['', style]
  const text = [...strings.matchAll(/"((?:\\.|[^"\\])*)"/gs)]
    .map(([, body]) => body)
    .join('')
    .replace(/\\(?:([\da-f]{1,6}) ?|(.))/gis, (_, code?: string, itself?: string) =>
      code ? String.fromCodePoint(parseInt(code, 16)) : (itself ?? ''),
    )
    // An icon font's pictures.
    .replace(/\p{Co}/gu, '')
  return [text && !style.display.startsWith('inline') ? `\n${text}\n` : text, style]
}

function isPlainlyShown(style: CSSStyleDeclaration): boolean {
  return (
    style.display !== 'none' &&
    style.visibility === 'visible' &&
    style.opacity !== '0' &&
    /^(static|relative)$/.test(style.position) &&
    [style.transform, style.scale, style.clipPath, style.filter].every((effect) => effect === 'none') &&
    style.overflow === 'visible' &&
    parseFloat(style.fontSize) > 1 &&
    parseFloat(style.textIndent) >= 0 &&
    !/^rgba\(.*, 0\)$|\/ 0\)$/.test(style.color)
  )
}

/**
 * Tells from the style sheets which elements a style may add text that `matters` to, since asking each element is slow. Undefined if
 * there are none. A sheet from another site cannot be read, and then any element may have some.
 */
export function mayHaveGeneratedText(matters: (text: string) => boolean): ((element: Element) => boolean) | undefined {
  const selectors: string[] = []
  const mayMatter = (content: string): boolean =>
    /^"[^"\\]*"$/.test(content) ? matters(content.slice(1, -1)) : !/^(|none|normal)$/.test(content)
  const collect = (rules: CSSRuleList): void => {
    for (const rule of rules) {
      if (rule instanceof CSSImportRule && rule.styleSheet) collect(rule.styleSheet.cssRules)
      if (rule instanceof CSSStyleRule && mayMatter(rule.style.content))
        selectors.push(rule.selectorText.replace(/::?(before|after)/g, ':is(*)'))
      if ('cssRules' in rule) collect(rule.cssRules as CSSRuleList)
    }
  }
  try {
    for (const sheet of [...document.styleSheets, ...(document.adoptedStyleSheets ?? [])]) collect(sheet.cssRules)
    if (selectors.some((selector) => /&|:scope|::part/.test(selector))) return () => true
    const styled = new Set(document.querySelectorAll(selectors.join() || ':not(*)'))
    for (const each of descendantsOf(document))
      if (each.shadowRoot) for (const inner of [each, ...descendantsOf(each)]) styled.add(inner)
    return styled.size > 0 ? (element) => styled.has(element) : undefined
  } catch {
    return () => true
  }
}
