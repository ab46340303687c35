// Remembers what each element looked like when it was last found, so that a locator which breaks later can be mended.
// This is a cache: a file that is missing, damaged or of another version counts as empty, and is written anew.
import type { LookResult } from '../../platform/device'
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

  note(target: Target, { matches: [match, other] }: LookResult): void {
    const { definition: element, secret } = target
    if (match) this.latest = target
    if (!element || !match?.summary || other || secret || element.parameters.length > 0) return
    const key = `${this.fileOf(element)} ${element.name}`
    const summary = JSON.stringify(match.summary)
    if (noted.has(key) || conceal(summary) !== summary) return
    noted.add(key)
    const elements = Object.fromEntries(this.read(element).set(element.name, match.summary))
    writeOwnFile(this.root, this.fileOf(element), JSON.stringify({ version, elements }))
  }

  of(element: ElementDefinition): NodeSummary | undefined {
    return this.read(element).get(element.name)
  }

  private read(element: ElementDefinition): Map<string, NodeSummary> {
    try {
      const stored = JSON.parse(readOwnFile(this.root, this.fileOf(element)) ?? '{}') as Stored
      const isSound = (summary: NodeSummary): boolean =>
        Object.values(summary).every((value) => typeof value === 'string')
      return new Map(
        stored.version === version ? Object.entries(stored.elements).filter(([, each]) => isSound(each)) : [],
      )
    } catch {
      return new Map()
    }
  }

  private fileOf({ page }: ElementDefinition): string {
    return `last-seen/${this.profile}/${page}.json`
  }
}

interface Stored {
  readonly version: unknown
  readonly elements: Readonly<Record<string, NodeSummary>>
}

const version = 1
/** Only the first look in a process is kept, so a run writes little. */
const noted = new Set<string>()
