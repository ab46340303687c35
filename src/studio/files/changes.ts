// Remembers what Studio has written into locator files, so that each change can be taken back.
import { Refusal } from '../refusal'
import type { FileStore } from './store'

export interface Change {
  readonly file: string
  /** Absent for a file that the change made. */
  readonly before?: string
  readonly after: string
}

export class Changes {
  private readonly made: Change[] = []

  constructor(private readonly files: FileStore) {}

  /** Gives the number by which it is undone. */
  add(change: Change): number {
    return this.made.push(change)
  }

  undo(number: number): void {
    const change = this.made[number - 1]
    if (!change) throw new Refusal('missing', 'Studio has restarted since that change. Take it back by hand.')
    const { file, before, after } = change
    const { text, version } = this.files.read(file)
    if (text !== after)
      throw new Refusal(
        'conflict',
        `${file} has been edited since, so Studio has left it alone. Take the change back by hand.`,
      )
    if (before === undefined) this.files.remove(file)
    else this.files.write(file, before, version)
  }
}
