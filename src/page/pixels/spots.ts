// Finds a target's picture, or its text, in a screenshot.
import { readFile } from 'node:fs/promises'
import { resolve } from 'node:path'
import { StepFailure } from '../../core/failure'
import { fillHoles, type Target } from '../../suite/locators/references'
import { editDistance } from '../../core/spelling'
import { sameText } from '../../core/text'
import {
  around,
  type Box,
  type Reading,
  defaultThreshold,
  findPhrase,
  findPicture,
  languagesFor,
  pictureProblem,
  readScreen,
} from '../../vision'
import { quoted } from '../waiting/difference'

export interface Spot {
  /** In the screenshot's pixels. */
  readonly box: Box
  readonly label: string
}

export interface Spots {
  readonly found: readonly Spot[]
  /** What came closest, and a sentence about it. */
  readonly best?: Spot
  readonly remark: string
}

export function findSpots(root: string, target: Target, image: Buffer, region: Box): Promise<Spots> {
  const value = fillHoles(target.value, target.values)
  return target.strategy === 'image'
    ? pictureSpots(resolve(root, value), value, target, image, region)
    : textSpots(value, image, region)
}

async function pictureSpots(
  file: string,
  name: string,
  { threshold = defaultThreshold }: Target,
  image: Buffer,
  region: Box,
): Promise<Spots> {
  const problem = pictureProblem(file)
  if (problem) throw new StepFailure(`The picture ${name} ${problem.cause}. ${problem.remedy}`)
  const { matches, best } = await findPicture(image, await readFile(file), { threshold, region })
  // Rounded down, so that a miss never shows the score that it needed.
  const spot = ({ box, score }: { box: Box; score: number }): Spot => ({
    box,
    label: `score ${(Math.floor(score * 100) / 100).toFixed(2)}`,
  })
  const remark = best
    ? `The best candidate has the ${spot(best).label}, and a match needs ${threshold}. Colour counts too.`
    : 'There is no best candidate: nothing on the screen is remotely like it.'
  return { found: matches.map(spot), best: best && spot(best), remark }
}

async function textSpots(text: string, image: Buffer, region: Box): Promise<Spots> {
  const reading = await readScreen(image, { region, languages: languagesFor(text) })
  const phrases = findPhrase(reading, text, sameText)
  // A button that says "Save" is meant, rather than the same word in a sentence.
  const alone = phrases.filter((phrase) => phrase.alone)
  const line = phrases.length > 0 ? undefined : closestRun(reading, text)
  return {
    found: (alone.length > 0 ? alone : phrases).map((box) => ({ box, label: quoted(text) })),
    best: line && { box: line.box, label: `likeness ${line.likeness.toFixed(2)}` },
    remark: line
      ? `The best candidate reads ${quoted(line.text)}.`
      : 'There is no best candidate: no text could be read there.',
  }
}

/** A line may hold more than the phrase, such as an icon that was read as a letter, so runs of its words are compared. */
function closestRun({ lines }: Reading, wanted: string): { text: string; box: Box; likeness: number } | undefined {
  const chinese = languagesFor(wanted).includes('chi_sim')
  const count = chinese ? [...wanted].length : wanted.trim().split(/\s+/).length
  const runs = lines.flatMap(({ words }) =>
    Array.from({ length: Math.max(1, words.length - count + 1) }, (_, start) => {
      const run = words.slice(start, start + count)
      const text = run.map((word) => word.text).join(chinese ? '' : ' ')
      const exact = run.filter((word) => wanted.includes(word.text)).length / count
      const likeness = (1 - editDistance(text, wanted) / Math.max(text.length, wanted.length) + exact) / 2
      return { text, box: around(run.map(({ box }) => box)), likeness }
    }),
  )
  return runs.sort((one, other) => other.likeness - one.likeness)[0]
}
