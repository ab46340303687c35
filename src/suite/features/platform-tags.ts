// Finds tags that were meant to be platform tags. Such a slip would take a scenario off its platform in silence.
import type { Mistake } from '../../core/mistake'
import { type Platform, platforms } from '../model'
import { editDistance } from '../../core/spelling'
import { normalise } from '../../core/text'

/** `beside` are the other tags of the same feature, rule, scenario or examples. */
export function nearPlatformTag(tag: string, beside: readonly string[]): Mistake | undefined {
  if (isPlatformTag(tag)) return undefined
  const words =
    normalise(tag)
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu) ?? []
  const meant = words.map(platformLike)
  const cause = `${tag} is not a platform tag.`
  // A sign in front, as in @~ios or @!web, is somebody's own way to say "not".
  if (meant.length > 0 && meant.every((each) => each !== undefined) && !/^@[~!^-]/.test(tag)) {
    const spaces = /[,;，、]/.test(tag) ? ' Only spaces go between tags.' : ''
    return { cause, remedy: `Did you mean ${meant.map((platform) => `@${platform}`).join(' ')}?${spaces}` }
  }
  const doubtful = realWords.get(tag.slice(1))
  if (!doubtful || beside.includes(`@${doubtful}`) || !beside.some(isPlatformTag)) return undefined
  return { cause, remedy: `Did you mean @${doubtful}?`, warning: true }
}

export function isPlatformTag(tag: string): boolean {
  return platforms.some((platform) => tag === `@${platform}`)
}

/** One slip away from a platform, but fair tags in their own right. */
const realWords = new Map<string, Platform | undefined>([
  ['iso', 'ios'],
  ['window', undefined],
  ['widows', undefined],
  ['androidx', undefined],
])

function platformLike(word: string): Platform | undefined {
  if (realWords.has(word) || word.length > 10) return undefined
  const single = (text: string): string => text.replaceAll('0', 'o').replace(/(.)\1+/g, '$1')
  const letters = (text: string): string => [...text].sort().join('')
  return platforms.find((platform) => {
    if (single(word) === platform) return true
    const edits = editDistance(word, platform)
    // Any other slip in three letters gives a word: wip, iot, bios, wet.
    if (platform.length === 3) return edits === 1 && letters(word) === letters(platform)
    if (/\d$/.test(word)) return false
    return edits === 1 || (edits === 2 && word[0] === platform[0] && [...word].every((each) => platform.includes(each)))
  })
}
