// How alike two phrases are, from 0 to 1, given which words are common on this screen.
import { editDistance } from '../../core/spelling'
import { sameText } from '../../core/text'
import { areSynonyms } from './synonyms'
import { fillers, wordsOf } from './words'

export class Likeness {
  private readonly phrasesWith = new Map<string, number>()
  private readonly split = new Map<string, string[]>()
  private readonly compared = new Map<string, number>()

  constructor(phrasesOnScreen: Iterable<string>) {
    const distinct = new Map([...phrasesOnScreen].map((phrase) => [this.words(phrase).join(' '), this.words(phrase)]))
    for (const words of distinct.values()) {
      for (const word of new Set(words)) this.phrasesWith.set(word, (this.phrasesWith.get(word) ?? 0) + 1)
    }
  }

  between(clue: string, seen: string): number {
    const [wanted, found] = [this.words(clue), this.words(seen)]
    if (wanted.length === 0 || found.length === 0) return 0
    if (wanted.join('') === found.join('')) return sameText(clue, seen) ? 1 : 0.98
    const [kept, explained] = [
      this.shareOf(wanted, found, (word) => this.rarity(word)),
      this.shareOf(found, wanted, () => 1),
    ]
    // Words added or dropped suggest an edit. Words exchanged suggest a neighbour: "Tab one" for "Tab two".
    const exchanged = 1 - Math.max(kept, explained)
    return 0.97 * kept ** 0.6 * explained ** 0.35 * (1 - 0.4 * exchanged)
  }

  /** How much of `words`, by weight, is also in `others`. */
  private shareOf(words: readonly string[], others: readonly string[], rarity: (word: string) => number): number {
    const joined = others.slice(1).map((other, at) => `${others[at]}${other}`)
    const left = [...others]
    let [shared, total, telling] = [0, 0, false]
    for (const [at, word] of words.entries()) {
      const compound =
        joined.includes(word) ||
        others.includes(`${word}${words[at + 1]}`) ||
        others.includes(`${words[at - 1]}${word}`)
      const best = compound ? 1 : this.takeMostAlike(word, left)
      const weight = fillers.has(word) ? 0.3 : rarity(word)
      shared += best * weight
      total += weight
      telling ||= best > 0 && !fillers.has(word)
    }
    return telling || words.every((word) => fillers.has(word)) ? shared / total : 0
  }

  /** An identical word is used up, so that the one 12 of "12 March" does not answer for both in "12/12". */
  private takeMostAlike(word: string, left: string[]): number {
    if (!left.includes(word)) return Math.max(0, ...left.map((other) => this.wordLikeness(word, other)))
    left.splice(left.indexOf(word), 1)
    return 1
  }

  /** A word that many nodes have says little about which of them was meant. */
  private rarity(word: string): number {
    return 1 / (1 + 0.5 * Math.log(this.phrasesWith.get(word) ?? 1))
  }

  private words(phrase: string): string[] {
    const words = this.split.get(phrase) ?? wordsOf(phrase)
    this.split.set(phrase, words)
    return words
  }

  private wordLikeness(one: string, other: string): number {
    const key = `${one} ${other}`
    const likeness = this.compared.get(key) ?? (one.length < other.length ? related(one, other) : related(other, one))
    this.compared.set(key, likeness)
    return likeness
  }
}

function related(short: string, long: string): number {
  // A count, a price or a time may simply have moved on.
  if (/^\d/.test(short) || /^\d/.test(long)) return /^\d/.test(short) && /^\d/.test(long) ? 0.3 : 0
  if (stem(short) === stem(long)) return 0.95
  if (areSynonyms(short, long) || areSynonyms(singular(short), singular(long))) return 0.8
  if (/\p{sc=Han}/u.test(short) && [...short].some((each) => /\p{sc=Han}/u.test(each) && long.includes(each)))
    return 0.35
  if (short.length < 3 || fillers.has(short) || (opposites.test(long.slice(0, -short.length)) && long.endsWith(short)))
    return 0
  if (long.startsWith(short) || (short.length > 4 && long.startsWith(stem(short)))) return 0.95
  if (short.length > 3 && long.includes(short)) return 0.6
  if (short.length > 4 && long.length - short.length < 3 && editDistance(short, long) <= (short.length > 8 ? 2 : 1))
    return 0.75
  return isContraction(short, long) ? 0.95 : 0
}

/** What turns "lock" into "unlock". */
const opposites = /^(un|dis|de|in|non)$/

function singular(word: string): string {
  return word.replace(/ies$/, 'y').replace(/(?<=[^s]{2})s$/, '')
}

function stem(word: string): string {
  return singular(word).replace(/(?<=.{3})(ing|ed|er|ion|ive|e)$/, '')
}

/** As "msg" is of "message". */
function isContraction(short: string, long: string): boolean {
  if (short[0] !== long[0] || !/^[a-z][^aeiou]+$/.test(short)) return false
  let at = 0
  for (const letter of long) if (letter === short[at]) at++
  return at === short.length
}
