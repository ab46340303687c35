// What is known of a run before it starts.
import { randomBytes } from 'node:crypto'
import { wallTime } from '../core/clock'
import { buildOf } from '../report/build'
import { digest } from '../report/causes'
import type { RunFacts, Shard } from '../report/record'
import { identityOf } from './plan/identities'
import type { Prepared } from './plan/prepare'

/** `selection` is all on the command line that chooses scenarios. */
export function factsOf(selection: unknown, dryRun: boolean): RunFacts {
  const id = randomBytes(6).toString('hex')
  return {
    id,
    parts: [id],
    at: wallTime(),
    selection: digest(JSON.stringify(selection), 12),
    dryRun,
    remembered: !dryRun,
    build: buildOf(process.env),
  }
}

/** Undefined for a run that is not sharded. */
export function shardFactsOf({ runs, configuration }: Prepared): Shard | undefined {
  const [index, count] = configuration.flat.shard.split('/').map(Number)
  if (!index || !count) return undefined
  const profiles = [...new Set(runs.map(({ profile }) => profile.name))]
  return { index, count, plan: digest(runs.map(identityOf).join(), 12), profiles }
}
