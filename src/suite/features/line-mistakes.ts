// The wording for a line of a feature file that is not what Gherkin needs in its place.
import { type Keywords, type Section, type Step, type Title, usual } from './keywords'
import type { Mistake } from '../../core/mistake'

export function wrongTitleKeyword({ written, keyword, kind, fit }: Title): Mistake {
  const remedy = `Did you mean "${keyword}:"?`
  if (fit === 'punctuation') return { cause: `"${written}" needs a colon right after it.`, remedy }
  if (fit === 'foreign') return { cause: foreign(written), remedy }
  return { cause: `"${written}" is no keyword${kind === 'examples' ? ' for a table of examples' : ''}.`, remedy }
}

export function wrongStepKeyword({ written, keyword, rest, fit }: Step): Mistake {
  if (fit === 'punctuation') {
    return {
      cause: `"${written}" must be followed by a space and the step.`,
      remedy: `Write: ${keyword.trim()} ${rest}`,
    }
  }
  const cause = fit === 'foreign' ? foreign(written) : `"${written}" is no keyword.`
  return { cause, remedy: `Did you mean "${keyword.trim()}"?` }
}

export const sentenceAsProse: Mistake = {
  cause: 'This sentence starts with a keyword but matches no step, so it is read as description.',
  remedy: 'If it is a step, define it. If not, start it with another word.',
  warning: true,
}

export function missingKeyword(text: string, keywords: Keywords): Mistake {
  return {
    cause: 'This step does not start with a keyword, so it would not run.',
    remedy: `Start it with ${stepKeywords(keywords)}, as in: ${usual('given', keywords)}${text}`,
  }
}

export function stepOutsideScenario({ kind }: Section, keywords: Keywords): Mistake {
  const title = (of: Title['kind']): string => `"${usual(of, keywords)}:"`
  return kind === 'examples'
    ? { cause: 'This step comes after the examples, so it would not run.', remedy: `Move it above ${title(kind)}.` }
    : {
        cause: 'This step is in no scenario, so it would not run.',
        remedy: `Put a ${title('scenario')} or ${title('background')} line above it. If it is no step, start it with "#".`,
      }
}

export function misplacedTitle({ kind, keyword }: Title, under: Section, tagged: boolean, keywords: Keywords): Mistake {
  if (under.kind === 'start') {
    const feature = usual('feature', keywords)
    return {
      cause: `"${keyword}:" comes before any "${feature}:".`,
      remedy: `Start the file with "${feature}:" and a name.`,
    }
  }
  if (kind === 'feature') return { cause: 'A file holds one feature.', remedy: 'Move this one to a file of its own.' }
  if (kind === 'examples') {
    return { cause: 'These examples belong to no scenario.', remedy: "Put them under an outline's steps." }
  }
  return tagged
    ? { cause: 'A background takes no tags.', remedy: 'Move the tags to the feature or to its scenarios.' }
    : {
        cause: 'A feature or rule has one background, before its first scenario.',
        remedy: 'Move these steps up, or start a rule here.',
      }
}

interface StrayLine {
  readonly after: string
  readonly section: Section
  readonly step: Step | undefined
  /** The whole line matches a step definition. */
  readonly bare: boolean
}

export function strayLine(text: string, { after, section, step, bare }: StrayLine, keywords: Keywords): Mistake {
  if (bare) return missingKeyword(text, keywords)
  if (/^(<{7}|={7}|>{7})/.test(text))
    return { cause: 'This is a marker of a merge conflict.', remedy: 'Resolve the conflict.' }
  if (/^(\/\/|\/\*|--|＃)/.test(text))
    return { cause: 'This is not how Gherkin marks a comment.', remedy: 'Start it with "#".' }
  if (section.kind === 'start' && text.startsWith('```')) {
    return { cause: 'This is a Markdown fence, not Gherkin.', remedy: 'Delete it, and the one at the end.' }
  }
  if (section.kind === 'start') {
    const cause = `Only tags and comments may come before "${usual('feature', keywords)}:".`
    return { cause, remedy: 'Start this line with "#", or move it under that line as a description.' }
  }
  if (after === 'tag') {
    return { cause: 'Tags must be followed by a scenario, examples or a rule.', remedy: 'Move the tags, or this line.' }
  }
  if (step) return stepOutsideScenario(section, keywords)
  if (/^(\||"""|```)/.test(text)) {
    return { cause: 'A step takes at most one table and one doc string.', remedy: 'Give this one a step of its own.' }
  }
  if (/[|｜]/.test(text)) {
    return { cause: 'This is not a row of a table.', remedy: 'Start and end it with "|", the plain half-width one.' }
  }
  return {
    cause: 'This line is not a step, a table row or a title.',
    remedy: `Start a step with ${stepKeywords(keywords)}, and a comment with "#". A step takes one line.`,
  }
}

function foreign(written: string): string {
  return `"${written}" is a keyword of another language than the rest of this file.`
}

function stepKeywords(keywords: Keywords): string {
  const [given, when, then, and] = (['given', 'when', 'then', 'and'] as const).map((kind) =>
    usual(kind, keywords).trim(),
  )
  return `${given}, ${when}, ${then} or ${and}`
}
