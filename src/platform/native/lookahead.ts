// Lets the find request of a check serve the steps right after it too, since nothing is done in between.
import { now } from '../../core/clock'
import type { Target } from '../../suite/locators/references'
import type { NativeNode, Query } from './node'
import type { Traffic } from './traffic'

/** A query whose matches can be picked out of an answer that holds others too. */
export type Separable<Kind extends Query = Query> = Kind & { keeps(node: NativeNode): boolean }

export class Lookahead {
  /** What the next steps will look for. */
  coming: readonly Target[] = []
  private kept?: Kept

  constructor(private readonly traffic: Traffic) {}

  /** Another step begins. */
  expect(coming: readonly Target[]): void {
    this.coming = coming
    if (this.kept) this.kept.isOfEarlierStep = true
  }

  /** Keeps the answer to a request for `asked`, for one use by each of `foreseen`. */
  keep(nodes: readonly NativeNode[], asked: readonly Query[], foreseen: readonly Query[]): void {
    const valuesOf = (queries: readonly Query[]): string[] => queries.map(({ value }) => value)
    const { sent } = this.traffic
    this.kept = { nodes, asked: valuesOf(asked), unused: new Set(valuesOf(foreseen)), sent, at: now() }
  }

  /** The kept answer, if it is the phone's last, shows `wanted`, and covers `others` too. It never proves an absence. */
  take(wanted: Separable, others: readonly Query[]): readonly NativeNode[] | undefined {
    const { kept } = this
    if (!kept?.isOfEarlierStep || !kept.unused.delete(wanted.value) || kept.sent !== this.traffic.sent) return undefined
    const serves =
      now() - kept.at < freshness &&
      others.every(({ value }) => kept.asked.includes(value)) &&
      kept.nodes.some((node) => node.visible && wanted.keeps(node))
    return serves ? kept.nodes : undefined
  }
}

interface Kept {
  readonly nodes: readonly NativeNode[]
  readonly asked: readonly string[]
  readonly unused: Set<string>
  readonly sent: number
  readonly at: number
  isOfEarlierStep?: true
}

/** In milliseconds. Steps follow each other within a few, unless a hook of the suite takes its time. */
const freshness = 100
