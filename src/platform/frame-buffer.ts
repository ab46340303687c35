// Holds the frames of a recording in bounded memory.
import { now } from '../core/clock'
import type { Frame } from './evidence'

export class FrameBuffer {
  frames: Frame[] = []
  private bytes = 0

  add(picture: Buffer, at = now()): void {
    const [beforeLast, last] = [this.frames.at(-2), this.frames.at(-1)]
    if (last?.picture.equals(picture)) return
    // The latest picture of a burst is the one that stays on the screen.
    if (last && beforeLast && at - beforeLast.at < shortestGap) this.bytes -= this.frames.pop()?.picture.length ?? 0
    this.frames.push({ at, picture })
    this.bytes += picture.length
    if (this.bytes > mostBytes) this.thin()
  }

  /** A failure is at the end, so it is the older half that loses every other frame. */
  private thin(): void {
    this.frames = this.frames.filter((_, index, all) => index % 2 === 0 || index > all.length / 2)
    this.bytes = this.frames.reduce((sum, { picture }) => sum + picture.length, 0)
  }
}

const shortestGap = 100
const mostBytes = 64_000_000
