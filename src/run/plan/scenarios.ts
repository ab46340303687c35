// Plans a run: every selected scenario on every one of its profiles.
import type { Pickle } from '@cucumber/messages'
import type { ScenarioRun } from '../../check/subject'
import type { Definitions } from '../../steps/definitions'
import { positionIn } from '../../suite/features/read'
import type { Mistake } from '../../core/mistake'
import type { Feature, Position, Profile } from '../../suite/model'
import type { Placement } from '../../core/run-id'
import { type Filters, lineFilter, nameFilter, nothingSelected, tagFilter, unknownTags } from './filters'
import type { Selection } from './paths'
import { compileFeature, sketchesOf } from './pickles'
import { placer, type Profiles } from './placement'
import { isUnreadableSkipTag, skipTagOf } from './skip-tags'
import { withChosenRecordings } from './recording-flags'

export interface PlanInput extends Filters {
  readonly features: readonly Feature[]
  readonly files: Selection
  readonly profiles: Profiles
  readonly on: readonly string[]
  /** The tag expression of `skip:` in trellis.yaml. */
  readonly skip?: string
  /** WebdriverIO's `@skip(…)` counts. */
  readonly hasSkipTags?: boolean
  readonly definitions: Definitions
  readonly newId: () => string
  /** Some file could not be read, so an empty selection may be no further mistake. */
  readonly incomplete: boolean
}

/** `leftOut` has the ids of the scenarios of which nothing is to run, or would be if their examples had rows. */
export function plan(input: PlanInput): { runs: ScenarioRun[]; leftOut: Set<string>; mistakes: Mistake[] } {
  const [hasTags, hasName, placesOf] = [
    tagFilter(input.tags),
    nameFilter(input.names),
    placer(input.profiles, input.on),
  ]
  const isSkipped = input.skip ? tagFilter(input.skip) : () => false
  const whySkipped = (pickle: Pickle, place: Placement): string | undefined => {
    if (isSkipped(pickle, place.platform)) return 'It matches "skip:" in trellis.yaml.'
    const profile = input.hasSkipTags ? input.profiles.get(place.profile)?.profile : undefined
    const tag = profile && skipTagOf(pickle, profile)
    return tag && `It has the tag ${tag}.`
  }
  const runs: ScenarioRun[] = []
  const leftOut = new Set<string>()
  const mistakes: Mistake[] = []
  const pickles: Pickle[] = []
  const used = new Map<string, Profile | undefined>()

  for (const feature of input.features) {
    const hasLine = lineFilter(feature, input.files.get(feature.file) ?? [])
    const wouldRun = (pickle: Pickle): boolean =>
      hasLine(pickle) &&
      hasName(pickle) &&
      placesOf(pickle).some((place) => hasTags(pickle, place.platform) && !whySkipped(pickle, place))
    for (const [id, sketches] of sketchesOf(feature)) if (!sketches.some(wouldRun)) leftOut.add(id)
    for (const { pickle, steps } of compileFeature(feature, input.definitions, input.newId)) {
      if (!hasLine(pickle)) continue
      pickles.push(pickle)
      if (input.hasSkipTags) mistakes.push(...unreadableSkipTags(feature, pickle))
      for (const place of hasName(pickle) ? placesOf(pickle) : []) {
        if (!hasTags(pickle, place.platform)) continue
        if (!used.has(place.profile)) used.set(place.profile, usable(place, input.profiles, feature, mistakes))
        const profile = used.get(place.profile)
        if (!profile) continue
        const skipped = whySkipped(pickle, place)
        runs.push({ feature, pickle, profile, steps, ...(skipped && { skipped }) })
        if (!skipped) leftOut.delete(pickle.astNodeIds[0] ?? '')
      }
    }
  }

  if (used.size === 0)
    return { runs, leftOut, mistakes: input.incomplete ? [] : [nothingSelected(input, pickles, input.on)] }
  for (const name of input.on.length > used.size
    ? input.on.filter((each) => input.profiles.has(each) && !used.has(each))
    : []) {
    mistakes.push({
      warning: true,
      cause: `No selected scenario runs on the profile "${name}".`,
      remedy: 'Look at their platform tags.',
    })
  }
  for (const { tag, guess } of unknownTags(input.tags, pickles)) {
    if (guess)
      mistakes.push({ warning: true, cause: `No scenario has the tag ${tag}.`, remedy: `Did you mean ${guess}?` })
  }
  return { runs, leftOut, mistakes }
}

function usable(
  { profile: name, platform }: Placement,
  profiles: Profiles,
  feature: Feature,
  mistakes: Mistake[],
): Profile | undefined {
  const reading = profiles.get(name)
  if (!reading) {
    const remedy = `Create profiles/${name}.yaml with the line "platform: ${platform}", or leave it out with --tags "not @${platform}", or name profiles with --on.`
    mistakes.push({
      at: tagPosition(feature, `@${platform}`),
      cause: `This is tagged @${platform}, and there is no profile for that platform.`,
      remedy,
    })
    return undefined
  }
  mistakes.push(...reading.mistakes)
  const { profile } = reading
  if (profile && profile.platform !== platform) {
    mistakes.push({
      at: profile.at.platform,
      cause: `The profile "${name}" is the one for @${platform}, but its platform is ${profile.platform}.`,
      remedy: `Write "platform: ${platform}", or rename the file.`,
    })
  } else return profile && withChosenRecordings(profile)
  return undefined
}

function unreadableSkipTags(feature: Feature, { tags }: Pickle): Mistake[] {
  return tags
    .filter(({ name }) => isUnreadableSkipTag(name))
    .map(({ name }) => ({
      warning: true,
      at: tagPosition(feature, name),
      cause: `A condition of ${name} cannot be read, so Trellis treats it as true on every profile.`,
      remedy: 'Write a text in quotes, a list or a pattern, as in @skip(browserName="firefox").',
    }))
}

function tagPosition(feature: Feature, tag: string): Position {
  const line = feature.lines.findIndex((text) => /^\s*[@`]/.test(text) && text.includes(tag))
  return positionIn(feature, { line: Math.max(line, 0) + 1, column: (feature.lines[line]?.indexOf(tag) ?? 0) + 1 })
}
