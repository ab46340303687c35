// The tables of built-in steps, from the vocabulary and from what each platform says that it can do.
import { built } from './build.mjs'
import { code, table } from './markdown.mjs'

/** @typedef {{ topic: string, phrases: string[], chinese: string[], meaning: string, needs?: string }} Step */

const platforms = { web: 'web', android: 'Android', ios: 'iOS', windows: 'Windows' }

export function stepTables() {
  /** @type {Step[]} */
  const steps = built('steps/listing').listedSteps()
  const topics = [...new Set(steps.map(({ topic }) => topic))].map((topic) => {
    const rows = steps
      .filter((step) => step.topic === topic)
      .map(({ phrases, chinese, meaning }) => [lines(phrases), lines(chinese), meaning])
    return `## ${topic}\n\n${table(['step', '中文', 'what it does'], rows)}`
  })
  const abilities = [...new Set(steps.flatMap(({ needs }) => needs ?? []))].map((ability) => [
    lines(steps.filter(({ needs }) => needs === ability).flatMap(({ phrases }) => phrases.slice(0, 1))),
    ...Object.keys(platforms).map((platform) => {
      const support = built('platform').adapterFor(platform).support[ability]
      return support === true ? 'yes' : support ? `yes: ${support}` : 'no'
    }),
  ])
  return [...topics, '## By platform', table(['step', ...Object.values(platforms)], abilities)].join('\n\n')
}

/** @param {string[]} phrases */
function lines(phrases) {
  return phrases.map(code).join('<br>')
}
