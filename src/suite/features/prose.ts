// Tells a description's prose from the steps, titles and tags that slipped into it. Gherkin drops both alike.
import { guessSteps, type Keywords, readStep, readTitle, type Section, type Step, type Title, usual } from './keywords'
import { missingKeyword, stepOutsideScenario } from './line-mistakes'
import type { Mistake } from '../../core/mistake'
import { platforms } from '../model'

export interface Line {
  readonly index: number
  readonly indent: number
  readonly text: string
}

const argument = /["“「][^"“”「」]*["”」]|<[^<>\s]+>/
const sentenceEnd = /[.!?。！？]$/

/** Ordinary words that are a slip away from a keyword. */
const nearKeywords = /^(the[ymn]?|th[ai]n|te+n|wr?en|even|give[rs]?|seven|driven|an[yt]?|end|add|put|out|bu[gy])[,:]?$/i

/** A bullet or a number in front of a line, and Markdown's emphasis around its first word. */
const listMarks = /^(?:[-+•·–>]|\(?\d+[.)、]|step \d+[.:]?)\s*|^(?:\*\*|__)|(?<=^\S+)(?:\*\*|__)/gi

/** What people write for "Scenario:", as in "Test: paying", "TC-12: paying" or "Case 3". */
const ownTitle = /^[^:：]{1,30}[:：]\s*\S|^(test( case)?|case|tc|(测试)?用例)[-\s\d]*[:：]?$/i

/** "Gvien" has the keyword's letters, and "Givn" its first and last. */
function isSlipOf({ written, keyword }: Step): boolean {
  const [one, other] = [written, keyword.trim()].map((word) => [...word.toLowerCase()]) as [string[], string[]]
  return (one[0] === other[0] && one.at(-1) === other.at(-1)) || one.sort().join() === other.sort().join()
}

function isCapitalised({ written, keyword }: Step): boolean {
  return written === keyword.trim() || written === keyword.trim().toUpperCase()
}

export class Prose {
  /** One missing title leaves many steps homeless, and is one mistake. */
  private homeless: Section | undefined
  private hasScenario: boolean | undefined

  constructor(
    private readonly lines: readonly Line[],
    private readonly keywords: Keywords,
    private readonly isStep: (text: string) => boolean,
  ) {}

  /** Whether a line at the top of a scenario is its first step. In lower case, "and so on" is more likely prose. */
  isMeantAsStep(step: Step): boolean {
    return isCapitalised(step) || this.isStep(step.rest)
  }

  /** A keyword that prose would not write so, as in "Given x", "GIVEN x" and "given: x", whatever is defined. */
  plainStep(text: string): Step | undefined {
    const step = readStep(text, this.keywords)
    if (step) return isCapitalised(step) && step.keyword !== '* ' ? step : undefined
    return guessSteps(text, this.keywords).find(({ fit, written, kind, rest }) => {
      const sign = text.slice(written.length).trimStart()
      return fit === 'punctuation' && rest && (/^[:：]/.test(sign) || (kind === 'given' && !/^[a-z]/.test(sign)))
    })
  }

  /** "When they forget it, we help." starts with a keyword, but is a sentence, undefined, and not where steps start. */
  isSentence(line: Line, step: Step): boolean {
    if (!sentenceEnd.test(line.text) || argument.test(line.text) || this.isStep(step.rest)) return false
    const steps = this.below(line).map(({ text }) => readStep(text, this.keywords))
    const next = steps.find((each) => each && isCapitalised(each))
    return step.kind !== 'given' && next?.kind === 'given' && next.keyword !== '* '
  }

  /** Whether a line that is not quite a title, such as "background: we sell shoes", is followed by what a title is. */
  isMeantAsTitle(line: Line, title: Title, section: Section): boolean {
    const underFeature = section.kind === 'feature' || section.kind === 'rule'
    if (!underFeature && line.indent > section.indent) return false
    const below = this.below(line)
    const next = below[0]?.text ?? ''
    if (title.kind === 'examples') return next.startsWith('|')
    if (title.kind === 'rule') return title.fit === 'loose' && this.opensSection(next)
    if (title.fit === 'loose' && title.written === title.keyword) return true

    const hasColon = /^\s*[:：]/.test(line.text.slice(title.written.length))
    const isScenario = title.keyword === usual('scenario', this.keywords) || title.kind === 'scenarioOutline'
    for (const { text } of below) {
      if (this.opensSection(text)) break
      const step = readStep(text, this.keywords)
      if (step && this.isStep(step.rest)) return hasColon || text === next
      const opens = (step?.kind === 'given' && step.keyword !== '* ') || (isScenario && this.plainStep(text))
      if (opens && hasColon) return true
      if (!step && guessSteps(text, this.keywords).some(({ rest }) => this.isStep(rest))) return hasColon
    }
    // An empty scenario must be refused, however its keyword is cased.
    return title.fit === 'loose' && isScenario && this.standsAlone(line)
  }

  /** "Example:" starts a scenario, which would take the table under it for its description. */
  asExamples(line: Line, title: Title, section: Section): Title | undefined {
    if (title.kind !== 'scenario' || section.kind !== 'scenarioOutline') return undefined
    if (!this.below(line)[0]?.text.startsWith('|')) return undefined
    return { ...title, kind: 'examples', keyword: usual('examples', this.keywords), fit: 'misspelt' }
  }

  /** What is lost, or may be, if the line stays description. */
  droppedFrom(line: Line, section: Section, { title, step }: { title?: Title; step?: Step }): Mistake | undefined {
    const inScenario = /^(background|scenario)/.test(section.kind)
    const unnumbered = line.text.replace(listMarks, '')
    const listed = unnumbered === line.text ? undefined : readStep(unnumbered, this.keywords)
    const defined = [step?.rest, listed?.rest, unnumbered].find((text) => text !== undefined && this.isStep(text))
    if (defined !== undefined && inScenario) return missingKeyword(defined, this.keywords)
    const plain = sentenceEnd.test(line.text) ? undefined : this.plainStep(unnumbered)
    if (plain && inScenario) return missingKeyword(plain.rest, this.keywords)
    if (inScenario) return this.lostTags(line) ?? this.doubtfulStep(line, step)

    const sure = (defined !== undefined && defined === step?.rest) || (plain && this.lacksScenarioTitle(line))
    if (sure || defined !== undefined || this.startsStory(line, step)) {
      if (this.homeless === section) return undefined
      if (sure) this.homeless = section
      return { ...stepOutsideScenario(section, this.keywords), ...(sure ? {} : { warning: true }) }
    }
    return this.lostTags(line) ?? this.doubtfulRule(line, title)
  }

  /** A feature's description may tell a story in Given and When, but not as all that the file holds, or under a title. */
  private lacksScenarioTitle({ index, indent }: Line): boolean {
    this.hasScenario ??= this.lines.some(({ text }) => readTitle(text, this.keywords)?.kind.startsWith('scenario'))
    const above = this.lines.slice(Math.max(0, index - 5), index).findLast((line) => line.text && line.indent < indent)
    const title = above && !readTitle(above.text, this.keywords) ? above : this.lines[index - 1]
    return !this.hasScenario || (ownTitle.test(title?.text ?? '') && !readTitle(title?.text ?? '', this.keywords))
  }

  /** A quoted argument, or Given with When or Then under it, reads as a step even when none is defined yet. */
  private startsStory(line: Line, step: Step | undefined): boolean {
    if (step?.fit !== 'exact' || step.keyword === '* ') return false
    if (argument.test(line.text) && !sentenceEnd.test(line.text)) return true
    const next = readStep(this.lines[line.index + 1]?.text ?? '', this.keywords)
    return step.kind === 'given' && next?.fit === 'exact' && next.keyword !== '* '
  }

  private doubtfulStep(line: Line, step: Step | undefined): Mistake | undefined {
    const next = this.below(line)[0]
    const inLine = next?.indent === line.indent && readStep(next.text, this.keywords) !== undefined
    const above = this.lines[line.index - 1]?.text ?? ''
    const startsParagraph = above === '' || sentenceEnd.test(above) || readTitle(above, this.keywords) !== undefined
    const hasArgument = argument.test(line.text)
    const slip = step?.fit === 'misspelt' && !nearKeywords.test(step.written)
    const likeKeyword = step?.fit === 'loose' || step?.fit === 'foreign' || slip
    const afterOneWord = line.text.replace(/^\S+\s+/, '')
    const opener = step?.kind !== 'and' && step?.kind !== 'but'
    // As in `Expected: "Saved"`.
    const isNote = /^[^"“「<:：]+[:：]/.test(line.text) && !this.isStep(line.text.replace(/^.+?[:：]\s*/, ''))
    const likely = likeKeyword
      ? startsParagraph && ((inLine && opener) || hasArgument)
      : inLine && hasArgument && !isNote
    const isDefined = afterOneWord !== line.text && this.isStep(afterOneWord)
    if (!(likely && !sentenceEnd.test(line.text)) && !isDefined) return undefined
    // "Chen pays first" is a slip away from "Then" too.
    const sure = likeKeyword ? !slip || isSlipOf(step) : isDefined && inLine
    return {
      cause: 'This line looks like a step, but it is read as description and does not run.',
      remedy: `If it is a step, start it with "${(likeKeyword ? step.keyword : usual('given', this.keywords)).trim()}". If not, reword it or start it with "#".`,
      ...(sure ? {} : { warning: true }),
    }
  }

  private doubtfulRule(line: Line, title: Title | undefined): Mistake | undefined {
    if (title?.kind !== 'rule' || /^(role|rules)$/i.test(title.written) || !this.standsAlone(line)) return undefined
    if (!this.opensSection(this.below(line)[0]?.text ?? '')) return undefined
    return {
      cause: 'This line looks like a rule, but it is read as description.',
      remedy: `Did you mean "${title.keyword}:"?`,
      warning: true,
    }
  }

  /** `android @smoke` above a scenario: without its first @, the whole line is description. */
  private lostTags(line: Line): Mistake | undefined {
    if (!this.opensSection(this.lines[line.index + 1]?.text ?? '')) return undefined
    const words = line.text.replace(/^tags?\s*[:：]/i, '').match(/[^\s,]+/g) ?? []
    const names = words.map((word) => word.replace(/^[^\p{L}\p{N}]+/u, ''))
    const untagged = words.filter((word) => !word.startsWith('@'))
    const platform = names.some((name) => platforms.some((each) => each === name))
    if (untagged.length > 1 || untagged.some((word) => /[:：]$/.test(word))) return undefined
    if (!platform && untagged.length === words.length) return undefined
    return {
      cause: 'A line of tags must start with "@". This one is read as description, so its tags do not count.',
      remedy: `Write: ${names.flatMap((name) => (name ? [`@${name}`] : [])).join(' ')}`,
      ...(platform ? {} : { warning: true }),
    }
  }

  private opensSection(text: string): boolean {
    return /^[@＠]/.test(text) || readTitle(text, this.keywords) !== undefined
  }

  private standsAlone(line: Line): boolean {
    return this.lines[line.index - 1]?.text === ''
  }

  /** The next few lines that are neither empty nor comments. */
  private below({ index }: Line): Line[] {
    return this.lines.slice(index + 1, index + 16).filter(({ text }) => text !== '' && !text.startsWith('#'))
  }
}
