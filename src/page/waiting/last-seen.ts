// Remembers what each element looked like when it was last found, so that a locator which breaks later can be mended.
// This is a cache: a file that is missing, damaged or of another version counts as empty, and is written anew.
import type { LookResult } from '../../platform/device'
import { digestOfPeers } from '../../platform/nearest/peers'
import type { NodeSummary } from '../../platform/screen-node'
import type { ElementDefinition } from '../../suite/model'
import { readOwnFile, writeOwnFile } from '../../system/own-folder'
import type { Target } from '../../suite/locators/references'
import { conceal } from '../../secrets/secrets'

export class LastSeen {
  /** The last thing that a step of this scenario found. */
  latest?: Target

  constructor(
    private readonly root: string,
    private readonly profile: string,
  ) {}

  /** Whether this process has yet to note it. */
  isNew({ definition: element, secret }: Target): boolean {
    return element?.parameters.length === 0 && !secret && !noted.has(this.keyOf(element))
  }

  note(target: Target, { matches: [match, other], peers }: LookResult): void {
    const { definition: element } = target
    if (match) this.latest = target
    if (!element || !match?.summary || other || !this.isNew(target)) return
    const summary = JSON.stringify(match.summary)
    if (conceal(summary) !== summary) return
    noted.add(this.keyOf(element))
    const known = this.read(element)
    known.elements.set(element.name, match.summary)
    if (peers) known.peers.set(element.name, digestOfPeers(match.summary, peers))
    else known.peers.delete(element.name)
    const stored = { version, elements: Object.fromEntries(known.elements), peers: Object.fromEntries(known.peers) }
    writeOwnFile(this.root, this.fileOf(element), JSON.stringify(stored))
  }

  of(element: ElementDefinition): NodeSummary | undefined {
    return this.read(element).elements.get(element.name)
  }

  /** The `digestOfPeers` from when it was last found. */
  peersOf(element: ElementDefinition): string | undefined {
    return this.read(element).peers.get(element.name)
  }

  private read(element: ElementDefinition): { elements: Map<string, NodeSummary>; peers: Map<string, string> } {
    try {
      const stored = JSON.parse(readOwnFile(this.root, this.fileOf(element)) ?? '{}') as Stored
      const isText = (value: unknown): boolean => typeof value === 'string'
      const { elements = {}, peers = {} } = stored.version === version ? stored : {}
      return {
        elements: new Map(Object.entries(elements).filter(([, each]) => Object.values(each).every(isText))),
        peers: new Map(Object.entries(peers).filter(([, each]) => isText(each))),
      }
    } catch {
      return { elements: new Map(), peers: new Map() }
    }
  }

  private keyOf(element: ElementDefinition): string {
    return `${this.fileOf(element)} ${element.name}`
  }

  private fileOf({ page }: ElementDefinition): string {
    return `last-seen/${this.profile}/${page}.json`
  }
}

interface Stored {
  readonly version: unknown
  readonly elements: Readonly<Record<string, NodeSummary>>
  readonly peers?: Readonly<Record<string, string>>
}

const version = 1
/** Only the first look in a process is kept, so a run writes little. */
const noted = new Set<string>()
