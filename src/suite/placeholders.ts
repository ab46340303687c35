// The <placeholders> of an outline's steps and of a page method's.

export interface Placeholder {
  /** With its brackets. */
  readonly written: string
  readonly name: string
  readonly index: number
}

/** What reads as a placeholder but is none of `names`. HTML, addresses and comparisons are text. */
export function unknownPlaceholders(text: string, names: ReadonlySet<string>): Placeholder[] {
  if (!/[<＜《]/.test(text)) return []
  const closed = new Set([...text.matchAll(/<\/([^<>\s]+)>/g)].map((tag) => tag[1]))
  return [...text.matchAll(/[<＜《]([^<>＜＞《》\n]+)[>＞》]/g)].flatMap(({ 0: written, 1: inside = '', index }) => {
    const name = inside.trim()
    const wellFormed = written === `<${name}>`
    const markup = closed.has(name.split(' ')[0]) || /^(br|hr)$/i.test(name)
    const unknown = names.has(name) ? !wellFormed && written[0] !== '《' : wellFormed && wordLike.test(name) && !markup
    return unknown ? [{ written, name, index }] : []
  })
}

export function fillPlaceholders(text: string, valueOf: (name: string) => string | undefined): string {
  return text.replace(/<([^<>]+)>/g, (written, name: string) => valueOf(name) ?? written)
}

const wordLike = /^[\p{L}\p{N}_][\p{L}\p{M}\p{N}_.\s-]*$/u
