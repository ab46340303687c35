// Rewrites a feature's lines as Gherkin wants them, and reports those that Gherkin would drop or not understand.
// Each line keeps its number and indentation, so the parser's locations hold for the user's own file.
import { stripVTControlCharacters } from 'node:util'
import {
  guessSteps,
  guessTitle,
  type Keywords,
  readStep,
  readTitle,
  type Section,
  type Step,
  type Title,
} from './keywords'
import { languageLine } from './language'
import { misplacedTitle, sentenceAsProse, strayLine, wrongStepKeyword, wrongTitleKeyword } from './line-mistakes'
import type { Mistake } from '../../core/mistake'
import { type Line, Prose } from './prose'
import { positionAt, type Source } from '../source'
import { invisibles } from '../../core/text'

export function repairLines(
  source: Source,
  keywords: Keywords,
  isStep: (text: string) => boolean,
): { lines: string[]; mistakes: Mistake[] } {
  const walk = new Walk(source, keywords, isStep)
  return { lines: walk.lines.map((line) => walk.repair(line)), mistakes: walk.mistakes }
}

const indentation = new RegExp(`^(?:\\s|${[...invisibles].join('|')})*`)

/** Follows the parser's states just far enough to know where a line would be taken for description. */
class Walk {
  readonly lines: readonly Line[]
  readonly mistakes: Mistake[] = []
  private readonly prose: Prose
  private section: Section = { kind: 'start', indent: 0 }
  private last: 'nothing' | 'tag' | 'title' | 'step' | 'row' | 'docString' = 'nothing'
  /** A step may have one table and one doc string, in either order. */
  private readonly stepMayTake = new Set<'row' | 'docString'>()
  private docString: { opener: string; closer: RegExp } | undefined

  constructor(
    private readonly source: Source,
    private readonly keywords: Keywords,
    private readonly isStep: (text: string) => boolean,
  ) {
    this.lines = source.lines.map((written, index) => {
      const indent = indentation.exec(written)?.[0].length ?? 0
      return { index, indent, text: written.slice(indent).trimEnd() }
    })
    this.prose = new Prose(this.lines, keywords, isStep)
  }

  repair(line: Line): string {
    const written = this.source.lines[line.index] ?? ''
    const text = this.docString ? this.inDocString(line, written) : this.read(line)
    return text === undefined ? written : ' '.repeat(line.indent) + text
  }

  /** Like the methods below it, this returns the line's new text, or undefined to keep it. */
  private inDocString(line: Line, written: string): string | undefined {
    if (!this.docString?.closer.test(written.trimStart())) return undefined
    const { opener } = this.docString
    this.docString = undefined
    return opener + line.text.slice(3)
  }

  private read(line: Line): string | undefined {
    const { text } = line
    if (text === '') return this.source.lines[line.index]?.trim() ? '' : undefined
    if (text.startsWith('#')) {
      return this.last === 'nothing' && languageLine.test(text) ? `# language: ${this.keywords.language}` : undefined
    }
    const uncoloured = text.includes('\x1b[') ? stripVTControlCharacters(text).trim() : text
    if (uncoloured !== text) {
      this.report(line, { cause: "This line holds a terminal's colour codes.", remedy: `Write: ${uncoloured}` })
      return this.read({ ...line, text: uncoloured }) ?? ''
    }
    if (/^[@＠]/.test(text)) return this.tags(line)
    const title = readTitle(text, this.keywords)
    if (title && this.isTitle(line, title)) return this.open(line, title)
    if (text.startsWith('|')) return this.row(line)
    if (this.mayTake('docString') && /^(```|["“”]{3})/.test(text)) return this.openDocString(text)

    const step = readStep(text, this.keywords)
    const isFirst = this.last === 'title' && this.takesSteps()
    if (step && isFirst && this.prose.isMeantAsStep(step) && this.prose.isSentence(line, step)) {
      this.report(line, sentenceAsProse)
      // A word joiner is invisible in reports, and keeps the parser from seeing the keyword.
      return `\u2060${text}`
    }
    if (step && this.takesSteps() && (this.last !== 'title' || this.prose.isMeantAsStep(step))) {
      return this.step(line, step)
    }
    return this.last === 'title' ? this.inDescription(line, step) : this.outOfPlace(line, step)
  }

  private mayTake(argument: 'row' | 'docString'): boolean {
    return this.last === 'step' || (this.takesSteps() && this.last !== 'title' && this.stepMayTake.has(argument))
  }

  private takesSteps(): boolean {
    return this.last !== 'tag' && /^(background|scenario)/.test(this.section.kind)
  }

  private isTitle(line: Line, title: Title): boolean {
    if (this.last !== 'title') return true
    if (!this.mayFollow(title)) return false
    return title.fit === 'exact' || this.prose.isMeantAsTitle(line, title, this.section)
  }

  private mayFollow({ kind }: Title): boolean {
    const current = this.section.kind
    if (current === 'start' || kind === 'feature') return current === 'start' && kind === 'feature'
    if (kind === 'background') return this.last === 'title' && (current === 'feature' || current === 'rule')
    return kind !== 'examples' || /^(scenario|examples)/.test(current)
  }

  private open(line: Line, written: Title): string {
    const title = this.prose.asExamples(line, written, this.section) ?? written
    if (title.fit !== 'exact' && title.fit !== 'loose') this.report(line, wrongTitleKeyword(title))
    if (!this.mayFollow(title))
      this.report(line, misplacedTitle(title, this.section, this.last === 'tag', this.keywords))
    this.section = { kind: title.kind, indent: line.indent }
    this.last = 'title'
    return `${title.keyword}:${title.rest.replace(/[\u00a0\u202f]/g, ' ')}`
  }

  /** The parser refuses words after tags. When they are a title, the lines below still belong to it. */
  private tags(line: Line): string {
    const text = line.text.replace(/(?<!\S)＠/g, '@')
    const words = text.search(/(?<=\s)[^\s@]/)
    const title = words === -1 ? undefined : readTitle(text.slice(words), this.keywords)
    if (title) this.open(line, title)
    else if (words === -1 || text[words] === '#' || this.last !== 'title') this.last = 'tag'
    return text
  }

  private row(line: Line): string | undefined {
    if (this.last === 'title' && this.section.kind !== 'examples') return undefined
    if (this.last !== 'title' && this.last !== 'row' && !this.mayTake('row')) return this.outOfPlace(line, undefined)
    this.last = 'row'
    this.stepMayTake.delete('row')
    return line.text
  }

  private openDocString(text: string): string {
    const opener = text.startsWith('```') ? '```' : '"""'
    this.docString = { opener, closer: text.startsWith(opener) ? new RegExp(`^${opener}`) : /^["“”]{3}/ }
    this.last = 'docString'
    this.stepMayTake.delete('docString')
    return opener + text.slice(3)
  }

  private step(line: Line, step: Step): string {
    this.last = 'step'
    this.stepMayTake.add('row').add('docString')
    if (step.fit !== 'exact' && step.fit !== 'loose') this.report(line, wrongStepKeyword(step))
    const afterColon = /^[:：]\s*(.*)/.exec(step.rest)?.[1]
    if (afterColon === undefined || this.isStep(step.rest) || !this.isStep(afterColon)) return step.keyword + step.rest
    this.report(line, wrongStepKeyword({ ...step, rest: afterColon, fit: 'punctuation' }))
    return step.keyword + afterColon
  }

  private inDescription(line: Line, step: Step | undefined): string | undefined {
    const title = guessTitle(line.text, this.keywords)
    if (title && this.isTitle(line, title)) return this.open(line, title)
    const guesses = step ? [step] : guessSteps(line.text, this.keywords)
    const defined = guesses.find(({ rest }) => this.isStep(rest))
    const meant = defined ?? this.prose.plainStep(line.text)
    if (meant && this.takesSteps()) return this.step(line, meant)
    const dropped = this.prose.droppedFrom(line, this.section, { title, step: defined ?? guesses[0] })
    if (dropped) this.report(line, dropped)
    return undefined
  }

  /** Mends or blanks a line that cannot be description, so that the parser goes on to find what else is wrong. */
  private outOfPlace(line: Line, step: Step | undefined): string {
    const guesses = step || !this.takesSteps() ? [] : guessSteps(line.text, this.keywords)
    const defined = guesses.find(({ rest }) => this.isStep(rest))
    if (defined) return this.step(line, defined)
    const title = step ? undefined : guessTitle(line.text, this.keywords)
    if (title && this.mayFollow(title) && !this.isStep(line.text)) return this.open(line, title)
    const bare = this.takesSteps() && this.isStep(line.text)
    if (guesses[0] && !bare) return this.step(line, guesses[0])
    this.report(line, strayLine(line.text, { after: this.last, section: this.section, step, bare }, this.keywords))
    if (!bare) return ''
    this.last = 'step'
    return `${this.keywords.steps.at(-1)?.keyword}${line.text}`
  }

  private report(line: Line, mistake: Mistake): void {
    this.mistakes.push({ at: positionAt(this.source, line.index + 1, line.indent + 1), ...mistake })
  }
}
