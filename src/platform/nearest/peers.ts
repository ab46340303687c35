// Remembers what the other nodes of an element's type said, so that none of them is later taken for the element.
import { createHash } from 'node:crypto'
import { normalise } from '../../core/text'
import { conceal } from '../../secrets/secrets'
import type { NodeSummary } from '../screen-node'

/** `all` has the element too. Gives digests, since the words may be private. */
export function digestOfPeers(element: NodeSummary, all: readonly NodeSummary[]): string {
  const digests = all.flatMap((peer) => phrasesOf(peer).map(digestOf))
  for (const own of phrasesOf(element).map(digestOf)) if (digests.includes(own)) digests.splice(digests.indexOf(own), 1)
  return [...new Set(digests)].join(' ')
}

/** Tells whether an id or a label was that of another node. */
export function peersIn(digests: string): (phrase: string) => boolean {
  const known = new Set(digests.split(' '))
  return (phrase) => known.has(digestOf(normalise(phrase)))
}

/** Each id and label once. */
export function phrasesOf({ id, testId, accessibility, text }: NodeSummary): string[] {
  return [...new Set([id, testId, accessibility, text].map((each) => normalise(each ?? '')))].filter(Boolean)
}

function digestOf(phrase: string): string {
  return createHash('sha256').update(conceal(phrase)).digest('base64url').slice(0, 6)
}
