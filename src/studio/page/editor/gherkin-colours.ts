// Colours a feature's lines.
import { type Range } from '@codemirror/state'
import { Decoration, type DecorationSet, EditorView } from '@codemirror/view'
import { type GherkinLine, gherkinOf } from './gherkin-lines'

export const gherkinColours = EditorView.decorations.of(({ state: { doc }, viewport }): DecorationSet => {
  const lines = gherkinOf(doc).lines.slice(doc.lineAt(viewport.from).number - 1, doc.lineAt(viewport.to).number)
  const marks = lines.flatMap((line): Range<Decoration>[] => {
    const start = doc.line(line.number).from + line.indent
    const spans = spansOf(line)
      .filter(([, from, to]) => to > from)
      .map(([name, from, to]) => Decoration.mark({ class: `code-${name}` }).range(start + from, start + to))
    return line.is === 'row' ? [Decoration.line({ class: 'code-row' }).range(start - line.indent), ...spans] : spans
  })
  return Decoration.set(marks, true)
})

type Span = readonly [name: string, from: number, to: number]

function spansOf(line: GherkinLine): Span[] {
  const { text } = line
  const found = (name: string, pattern: RegExp): Span[] =>
    [...text.matchAll(pattern)].map(({ 0: match, index }) => [name, index, index + match.length])
  const holes = found('hole', /<[^<>]+>|\$\{[^{}]+\}/g)
  switch (line.is) {
    case 'title': {
      const end = line.title.written.length + 1
      return [['title', 0, end], ['name', end, text.length], ...holes]
    }
    case 'step':
      return [
        ['keyword', 0, line.step.written.length],
        ...found('string', /"(?:\\"|[^"])*"?|“[^”]*”|「[^」]*」|\$[^\s"{(（]+/g),
        ...holes,
      ]
    case 'row':
      return [...found('comment', /(?<!\\)\|/g), ...holes]
    case 'tags':
      return [['tag', 0, text.length]]
    case 'doc string':
      return [['string', 0, text.length], ...holes]
    default:
      return [[line.is === 'comment' ? 'comment' : 'prose', 0, text.length]]
  }
}
