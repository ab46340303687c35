// Remembers what each element looked like when it was last found, so that a locator which breaks later can be mended.
// This is a cache: a file that is missing, damaged or of another version counts as empty, and is written anew.
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import type { Portrait } from '../platform/screen-node'
import type { ElementDefinition } from '../suite/model'

const version = 1

export class LastSeen {
  private readonly noted = new Set<ElementDefinition>()

  constructor(private readonly folder: string) {}

  /** Only the first sighting in a process is kept, so a run writes little. */
  note(element: ElementDefinition, portrait: Portrait): void {
    if (element.parameters.length > 0 || this.noted.has(element)) return
    this.noted.add(element)
    const known = this.read(element)
    if (JSON.stringify(known.get(element.name)) === JSON.stringify(portrait)) return
    const file = this.fileOf(element)
    try {
      mkdirSync(dirname(file), { recursive: true })
      writeFileSync(
        `${file}.${process.pid}`,
        JSON.stringify({ version, elements: Object.fromEntries(known.set(element.name, portrait)) }),
      )
      renameSync(`${file}.${process.pid}`, file)
    } catch {
      // A suite in a read-only folder still runs.
    }
  }

  of(element: ElementDefinition): Portrait | undefined {
    return this.read(element).get(element.name)
  }

  private read(element: ElementDefinition): Map<string, Portrait> {
    try {
      const stored = JSON.parse(readFileSync(this.fileOf(element), 'utf8')) as {
        version: unknown
        elements: Record<string, Portrait>
      }
      const sound = ([, portrait]: [string, Portrait]): boolean =>
        Object.values(portrait).every((value) => typeof value === 'string')
      return new Map(stored.version === version ? Object.entries(stored.elements).filter(sound) : [])
    } catch {
      return new Map()
    }
  }

  private fileOf({ page }: ElementDefinition): string {
    return join(this.folder, `${page}.json`)
  }
}
