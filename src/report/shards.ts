// Says whether the shards that are being merged make up a whole run.
import type { Shard } from './record'

export interface GivenShard extends Shard {
  /** As the user has named it. */
  readonly folder: string
}

export interface ShardFindings {
  /** Why some scenarios have no result. */
  readonly problems: readonly string[]
  /** 3 if a shard is missing, 2 if those that are there do not belong together. */
  readonly exitCode: 0 | 2 | 3
  readonly warnings: readonly string[]
}

/** Several plans may be merged, such as one for each platform, as long as each is whole. */
export function checkShards(given: readonly GivenShard[]): ShardFindings {
  // The same folders in another order are the same merge.
  const shards = given.toSorted((one, other) => one.index - other.index || one.folder.localeCompare(other.folder, 'en'))
  const keyOf = ({ plan, count }: Shard): string => `${plan} ${count}`
  const plans = [...new Set(shards.map(keyOf))].map((key) => planOf(shards.filter((each) => keyOf(each) === key)))
  const warnings = plans.flatMap(({ twice }) => twice)
  const partial = plans.filter(({ missing }) => missing.length > 0).sort((one, other) => other.size - one.size)
  const problems = partial.map(({ missing, count, folders }) => {
    const [subject, verb] = missing.length > 1 ? ['Shards', 'are'] : ['Shard', 'is']
    const beside = plans.length > 1 ? ` beside ${folders}` : ''
    return `${subject} ${missing.map((index) => `${index}/${count}`).join(', ')} ${verb} missing${beside}, so some scenarios have no result.`
  })
  const [main, ...others] = partial
  const strangers = others.filter(({ profiles }) => profiles.some((name) => main?.profiles.includes(name)))
  const mismatches = strangers.map(
    ({ folders }) =>
      `What is in ${folders} comes from another plan than what is in ${main?.folders}.\n` +
      'Run every shard on the same commit, with the same paths, tags, profiles and number of shards.',
  )
  return { problems: [...mismatches, ...problems], exitCode: strangers.length > 0 ? 2 : main ? 3 : 0, warnings }
}

interface Plan {
  readonly count: number
  readonly size: number
  readonly profiles: readonly string[]
  readonly folders: string
  readonly missing: readonly number[]
  readonly twice: readonly string[]
}

function planOf(shards: readonly GivenShard[]): Plan {
  const { count, profiles } = shards[0] as GivenShard
  const places = Array.from({ length: count }, (_, place) => shards.filter(({ index }) => index === place + 1))
  const named = (some: readonly GivenShard[]): string => some.map(({ folder }) => folder).join(', ')
  const missing = places.flatMap((own, place) => (own.length === 0 ? place + 1 : []))
  const twice = places.flatMap((own, place) =>
    own.length > 1
      ? `Shard ${place + 1}/${count} is given more than once, in ${named(own)}. Each scenario counts once.`
      : [],
  )
  return {
    count,
    size: count - missing.length,
    profiles,
    folders: named(places.flatMap((own) => own[0] ?? [])),
    missing,
    twice,
  }
}
