// The newest picture of a session's stream. Pages ask for the next, so a slow one gets fewer, and none asks in vain.
import { EventEmitter, once } from 'node:events'
import { clearTimeout, setTimeout } from '../../core/clock'
import type { ScreenStream } from '../../platform/live'
import type { Frame } from './protocol'

export class Frames {
  private readonly news = new EventEmitter().setMaxListeners(0)
  private stream?: ScreenStream
  private stopStream?: () => void
  private picture?: Buffer
  private number = 0
  private idleTimer?: NodeJS.Timeout

  follow(stream: ScreenStream | undefined): void {
    if (stream?.id === this.stream?.id) return
    this.stop()
    this.stream = stream
    this.news.emit('change')
  }

  /** Undefined if the screen has held still for a while, or cannot be streamed. */
  async after(known: number): Promise<Frame | undefined> {
    this.stopStream ??= this.stream?.start((picture) => this.add(picture))
    // A stream slows a phone down, so it ends when nobody is looking.
    clearTimeout(this.idleTimer)
    this.idleTimer = setTimeout(() => this.stop(), 2 * patience).unref()
    const isNew = (): boolean => this.picture !== undefined && this.number !== known
    if (!isNew()) await once(this.news, 'change', { signal: AbortSignal.timeout(patience) }).catch(() => undefined)
    return isNew() ? { number: this.number, image: this.picture?.toString('base64') ?? '' } : undefined
  }

  private add(picture: Buffer): void {
    if (this.picture?.equals(picture)) return
    this.picture = picture
    this.number++
    this.news.emit('change')
  }

  private stop(): void {
    this.stopStream?.()
    this.stopStream = this.picture = undefined
  }
}

const patience = 2000
