// Reads a feature file with Gherkin's own parser, forgiving how it was typed and refusing what would not run.
import { AstBuilder, GherkinClassicTokenMatcher, GherkinInMarkdownTokenMatcher, Parser } from '@cucumber/gherkin'
import { repairLines } from './lines'
import { checkFeature, columnsOf, partsOf } from './rules'
import { keywordsOf } from './keywords'
import { findLanguage, languageOf, unknownLanguage } from './language'
import { droppedFromMarkdown } from './markdown'
import type { Mistake } from '../../core/mistake'
import type { Feature, Position } from '../model'
import { fillPlaceholders } from '../placeholders'
import { inOrder, positionAt, readSource, type Source } from '../source'
import { repairStep } from './step-text'

export interface FeatureOptions {
  /** Whether the text, which has no keyword, matches a step definition. */
  isStep(text: string): boolean
  /** For a file with no `# language:` line. */
  language?: string
  newId(): string
}

/** Where it can, this mends a wrong line and reads on: a `feature` that comes with mistakes is for checking only. */
export function readFeature(
  root: string,
  file: string,
  options: FeatureOptions,
): { feature?: Feature; mistakes: Mistake[] } {
  const source = readSource(root, file)
  if ('cause' in source) return { mistakes: [source] }
  const usual = findLanguage(options.language ?? 'en')
  if (!usual) return { mistakes: [{ at: positionAt(source, 1), ...unknownLanguage(options.language ?? '') }] }

  const markdown = /\.md$/i.test(file)
  const declared = markdown ? { language: usual, mistakes: [] } : languageOf(source, usual)
  const keywords = keywordsOf(declared.language)
  const readsAsStep = forgiving(source, (text) => options.isStep(text))
  const repaired = markdown ? { lines: source.lines, mistakes: [] } : repairLines(source, keywords, readsAsStep)
  const mistakes = [...declared.mistakes, ...repaired.mistakes]

  const matcher = new (markdown ? GherkinInMarkdownTokenMatcher : GherkinClassicTokenMatcher)(declared.language)
  let feature: Feature
  try {
    const parsed = new Parser(new AstBuilder(() => options.newId()), matcher).parse(repaired.lines.join('\n'))
    feature = { ...source, source: source.lines.join('\n'), document: { ...parsed, uri: file } }
  } catch (error) {
    return { mistakes: inOrder([...mistakes, ...parserMistakes(error, source, mistakes)]) }
  }
  repairSteps(feature, (text) => options.isStep(text))
  const dropped = markdown ? droppedFromMarkdown(feature, keywords, readsAsStep) : []
  const intact = [...mistakes, ...dropped].every((mistake) => mistake.warning)
  return { feature, mistakes: inOrder([...mistakes, ...dropped, ...checkFeature(feature, intact, readsAsStep)]) }
}

export function positionIn(feature: Feature, location: { line: number; column?: number }): Position {
  return positionAt(feature, location.line, location.column)
}

/** `isStep` for a line as it stands in the file, with its curly quotes and its placeholders. */
function forgiving(source: Source, isStep: (text: string) => boolean): (text: string) => boolean {
  let samples: Map<string, string> | undefined
  const matches = (text: string): boolean => {
    if (isStep(text)) return true
    if (!/<[^<>]+>/.test(text)) return false
    const known = (samples ??= firstRows(source.lines))
    const fillings = [(name: string) => known.get(name), () => '1', () => '"a"']
    return fillings.some((valueOf) => isStep(fillPlaceholders(text, valueOf)))
  }
  return (text) => text !== '' && matches(repairStep(text, matches))
}

/** A value for each column of the file's tables, found before the file can be parsed. */
function firstRows(lines: readonly string[]): Map<string, string> {
  const cells = (index: number): string[] =>
    lines[index]?.trimStart().startsWith('|') ? lines[index].split('|').map((cell) => cell.trim()) : []
  const samples = new Map<string, string>()
  for (let index = 0; index < lines.length; index++) {
    if (cells(index - 1).length > 0) continue
    const values = cells(index + 1)
    cells(index).forEach((name, column) => samples.set(name, values[column] ?? ''))
  }
  return samples
}

function repairSteps(feature: Feature, isStep: (text: string) => boolean): void {
  const { backgrounds, scenarios } = partsOf(feature)
  for (const owner of [...backgrounds, ...scenarios]) {
    const table = 'examples' in owner ? owner.examples[0] : undefined
    const valueOf = (name: string) => table?.tableBody[0]?.cells[columnsOf(table).indexOf(name)]?.value
    for (const step of owner.steps) step.text = repairStep(step.text, (text) => isStep(fillPlaceholders(text, valueOf)))
  }
}

interface ParserError {
  readonly message: string
  readonly location?: { line: number; column?: number }
  readonly errors?: readonly ParserError[]
}

const spacedTag = 'A tag may not contain whitespace'

function parserMistakes(error: unknown, source: Source, known: readonly Mistake[]): Mistake[] {
  const errors = (error as ParserError).errors ?? [error as ParserError]
  const explained = new Set(known.filter((mistake) => !mistake.warning).map((mistake) => mistake.at?.line))
  // After a title in the wrong place, the parser objects to every line that belongs to it.
  const lost = errors.some(({ message, location }) => explained.has(location?.line) || message.includes(spacedTag))
  return errors
    .filter(({ message, location }) => !explained.has(location?.line) && !(lost && message.includes('expected: #')))
    .map(({ message, location }) => ({
      at: positionAt(source, location?.line ?? 1, location?.column),
      ...explain(message),
    }))
}

function explain(message: string): Mistake {
  const said = message.replace(/^\(-?\d+:-?\d+\): /, '')
  if (said.startsWith('inconsistent cell count')) {
    return {
      cause: 'This row has a different number of cells from the first row.',
      remedy: 'End each cell with "|". Write "\\|" for a bar inside a cell.',
    }
  }
  if (said.startsWith(spacedTag)) {
    return {
      cause: 'A line of tags holds only tags, and a tag has no spaces.',
      remedy: 'Start each tag with "@", and move anything else to a line of its own.',
    }
  }
  if (said.startsWith('unexpected end of file')) {
    return said.includes('#DocStringSeparator')
      ? { cause: 'The file ends inside a doc string.', remedy: 'Close it with the same three marks that open it.' }
      : {
          cause: 'The file ends with tags that belong to nothing.',
          remedy: 'Put them above a scenario, or delete them.',
        }
  }
  return { cause: `Gherkin cannot read this line (${said}).`, remedy: 'Check its keyword, and the lines above it.' }
}
