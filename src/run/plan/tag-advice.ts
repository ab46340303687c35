// Warns, once for each, of tags that other tools act on and that mean nothing to Trellis.
import type { ScenarioRun } from '../../check/subject'
import type { Mistake } from '../../core/mistake'

export function tagAdvice(runs: readonly ScenarioRun[]): Mistake[] {
  const isUsed = (tag: string, among = runs): boolean =>
    among.some(({ pickle }) => pickle.tags.some(({ name }) => name.toLowerCase() === tag))
  const advice: Mistake[] = []
  const skips = ['@skip', '@ignore', '@wip', '@manual'].filter((tag) => isUsed(tag))
  if (skips.length > 0)
    advice.push({
      cause: `Scenarios that are tagged ${skips.join(' or ')} run like any other.`,
      remedy: `To skip them, add this line to trellis.yaml:\n  skip: "${skips.join(' or ')}"`,
    })
  const onWeb = runs.filter(({ profile }) => profile.platform === 'web')
  if (isUsed('@mobile', onWeb))
    advice.push({
      cause: '@mobile is not a platform tag, so scenarios that have it run on the web too.',
      remedy: 'To run them only on phones, tag them @android @ios.',
    })
  return advice.map((each) => ({ ...each, warning: true }))
}
