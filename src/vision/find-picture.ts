// Finds a picture on a screenshot, whatever density it was cropped at.
import { type Box, clip, inReadingOrder, rounded, samePlace } from './box'
import { cut, decode, type Pixels } from './image'
import { align, type Alignment } from './match/align'
import { type Pattern, patternOf } from './match/pattern'
import { boxAt, type Plane, planeOf, type Pose } from './match/plane'
import { score } from './match/score'
import { type Candidate, scalesFor, sweep } from './match/sweep'
import { fingerprint, Recent } from './recent'

export interface PictureMatch {
  readonly box: Box
  /** From 0 to 1. */
  readonly score: number
  /** The picture's size on the screen, as a multiple of its own. */
  readonly scale: number
}

export interface PictureSearch {
  /** In reading order. */
  readonly matches: readonly PictureMatch[]
  /** The highest score, even under the threshold. Absent when nothing is remotely alike, or the picture cannot fit. */
  readonly best: PictureMatch | undefined
}

export const defaultThreshold = 0.9

/** How many candidates in a row may fail before the poorer ones are dropped. */
const patience = 60
const lastScales = new Recent<number>(500)

export async function findPicture(
  screenshot: Buffer,
  picture: Buffer,
  { threshold = defaultThreshold, region }: { readonly threshold?: number; readonly region?: Box } = {},
): Promise<PictureSearch> {
  if (!(threshold > 0 && threshold <= 1))
    throw new RangeError(`A threshold is above 0 and at most 1, not ${threshold}.`)
  const [whole, pattern] = await Promise.all([
    decode(screenshot, 'screenshot'),
    decode(picture, 'picture').then(patternOf),
  ])
  const pixels = cut(whole, region)
  const plane = planeOf(pixels, pattern.channel)
  const search = (scales: readonly number[], lenient = false): PictureMatch[] =>
    judge({ pixels, plane, pattern, threshold }, sweep(plane, pattern, scales, lenient))
  const passes = (match: PictureMatch): boolean => match.score >= threshold

  const key = `${fingerprint(picture)} ${whole.width}×${whole.height}`
  const lastScale = lastScales.get(key)
  let found = lastScale === undefined ? [] : search([lastScale])
  if (!found.some(passes)) found = search(scalesFor(pattern))
  if (found.length === 0) found = search([lastScale ?? 1], true)

  const moved = found.map((match) => ({ ...match, box: rounded(clipped(match.box, pixels), pixels) }))
  const [best, matches] = [moved[0], moved.filter(passes)]
  if (best && passes(best)) {
    // A picture that shows at two sizes must be found at both next time too.
    if (matches.every(({ scale }) => Math.abs(scale / best.scale - 1) < 0.03)) lastScales.set(key, best.scale)
    else lastScales.delete(key)
  }
  return { matches: inReadingOrder(matches, (match) => match.box), best }
}

interface Search {
  readonly pixels: Pixels
  readonly plane: Plane
  readonly pattern: Pattern
  readonly threshold: number
}

/** Aligns and scores the candidates, and keeps the best at each place, highest first. */
function judge({ pixels, plane, pattern, threshold }: Search, candidates: readonly Candidate[]): PictureMatch[] {
  const scored: PictureMatch[] = []
  const tried: Candidate[] = []
  const taken: Box[] = []
  let nearest: { candidate: Candidate; alignment: Alignment } | undefined
  const scoreAt = (pose: Pose): PictureMatch => {
    const likeness = Math.round(score(pixels, pattern, pose) * 1000) / 1000
    return { box: boxAt(pattern, pose), score: likeness, scale: pose.scale }
  }
  let failures = 0
  for (const candidate of candidates) {
    const place = detailAt(pattern, candidate)
    if (taken.some((box) => samePlace(box, place))) continue
    if (tried.some((other) => isSameGuess(pattern, candidate, other))) continue
    if (++failures > patience) break
    tried.push(candidate)
    const alignment = align(plane, pattern, candidate, threshold - 0.03)
    if (alignment.correlation > (nearest?.alignment.correlation ?? -1)) nearest = { candidate, alignment }
    if (!alignment.complete || alignment.correlation < threshold - 0.03) continue
    const match = scoreAt(alignment)
    scored.push(match)
    if (match.score < threshold) continue
    failures = 0
    // A middling match may be a poor fit of something that a later candidate fits better.
    if (match.score >= Math.max(threshold, 0.97)) taken.push(detailAt(pattern, alignment))
  }
  if (scored.length === 0 && nearest) scored.push(scoreAt(align(plane, pattern, nearest.candidate, -1)))

  const distinct: PictureMatch[] = []
  const placeOf = ({ box, scale }: PictureMatch): Box => detailAt(pattern, { x: box.x, y: box.y, scale })
  for (const match of scored.sort((a, b) => b.score - a.score)) {
    if (clip(match.box, pixels) && !distinct.some((other) => samePlace(placeOf(other), placeOf(match))))
      distinct.push(match)
  }
  return distinct
}

function detailAt({ detail }: Pattern, { x, y, scale }: Pose): Box {
  return boxAt(detail, { x: x + detail.x * scale, y: y + detail.y * scale, scale })
}

/** Whether two candidates are so close that they would be aligned to the same pose. */
function isSameGuess(pattern: Pattern, one: Candidate, other: Candidate): boolean {
  const [a, b] = [detailAt(pattern, one), detailAt(pattern, other)]
  const gap = Math.max(
    Math.abs(a.x - b.x),
    Math.abs(a.y - b.y),
    Math.abs(a.x + a.width - b.x - b.width),
    Math.abs(a.y + a.height - b.y - b.height),
  )
  return one.look === other.look && gap < 1.5 * one.cell
}

function clipped(box: Box, { width, height }: Pixels): Box {
  const [x, y] = [Math.max(0, box.x), Math.max(0, box.y)]
  return { x, y, width: Math.min(width, box.x + box.width) - x, height: Math.min(height, box.y + box.height) - y }
}
