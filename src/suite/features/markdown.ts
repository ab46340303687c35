// Finds the steps and scenarios that Gherkin in Markdown would pass over as prose.
import { partsOf } from './rules'
import { guessSteps, guessTitle, type Keywords, readStep, readTitle, type Step } from './keywords'
import { wrongStepKeyword, wrongTitleKeyword } from './line-mistakes'
import type { Mistake } from '../../core/mistake'
import type { Feature } from '../model'
import { positionAt } from '../source'

export function droppedFromMarkdown(
  feature: Feature,
  keywords: Keywords,
  isStep: (text: string) => boolean,
): Mistake[] {
  const { backgrounds, scenarios } = partsOf(feature)
  const read = new Set([...backgrounds, ...scenarios].flatMap(({ steps }) => steps.map((step) => step.location.line)))
  let fenced = false
  return feature.lines.flatMap((line, index) => {
    if (line.trimStart().startsWith('```')) fenced = !fenced
    if (fenced || read.has(index + 1)) return []
    const heading = /^\s*#{1,6}\s+(.*)/.exec(line)?.[1]
    const item = /^\s*[*+-]\s*(.*)/.exec(line)?.[1]
    const mistake = heading ? droppedTitle(heading, keywords) : item && droppedStep(item, keywords, isStep)
    return mistake ? [{ at: positionAt(feature, index + 1), ...mistake }] : []
  })
}

function droppedTitle(text: string, keywords: Keywords): Mistake | undefined {
  const title = readTitle(text, keywords) ?? guessTitle(text, keywords)
  if (!title || title.fit === 'exact' || title.kind === 'feature' || title.kind === 'rule') return undefined
  // "## Background" is a fair heading for prose.
  return { ...wrongTitleKeyword(title), ...(/[:：]/.test(text) ? {} : { warning: true }) }
}

function droppedStep(text: string, keywords: Keywords, isStep: (text: string) => boolean): Mistake | undefined {
  const step = readStep(text, keywords)
  const isPlain = ({ written, fit }: Step): boolean =>
    fit === 'punctuation' ? /^[:：]/.test(text.slice(written.length)) : fit === 'loose' && !/\p{Ll}/u.test(written)
  const defined = (step ? [step] : guessSteps(text, keywords)).find((each) => isPlain(each) || isStep(each.rest))
  if (defined?.fit !== 'exact') return defined && wrongStepKeyword(defined)
  return { cause: 'This step is in no scenario, so it would not run.', remedy: "Put it under a scenario's heading." }
}
