// A list that is kept on the disk, in a file that only this process can reach. What the disk refuses stays in memory.
import { randomUUID } from 'node:crypto'
import { closeSync, openSync, readSync, unlinkSync, writeSync } from 'node:fs'
import { join } from 'node:path'

export class Spool<Item> {
  private readonly descriptor: number
  private readonly ends: number[] = []
  private readonly refused = new Map<number, Item>()

  constructor(folder: string) {
    const file = join(folder, `.${randomUUID()}`)
    this.descriptor = openSync(file, 'wx+', 0o600)
    unlinkSync(file)
  }

  get length(): number {
    return this.ends.length
  }

  /** Gives its place in the list. */
  add(item: Item): number {
    const bytes = Buffer.from(JSON.stringify(item))
    const start = this.ends.at(-1) ?? 0
    try {
      if (writeSync(this.descriptor, bytes, 0, bytes.length, start) === bytes.length)
        return this.ends.push(start + bytes.length) - 1
    } catch {
      // The reports that cannot be written say so.
    }
    this.refused.set(this.ends.length, item)
    return this.ends.push(start) - 1
  }

  at(place: number): Item {
    if (this.refused.has(place)) return this.refused.get(place) as Item
    const start = this.ends[place - 1] ?? 0
    const bytes = Buffer.allocUnsafe((this.ends[place] ?? 0) - start)
    readSync(this.descriptor, bytes, 0, bytes.length, start)
    return JSON.parse(bytes.toString()) as Item
  }

  close(): void {
    closeSync(this.descriptor)
  }
}
