/** How a phone as a whole is doing: attached and well, unplugged, or in between. */
import { EventEmitter, once } from 'node:events'

export const states = ['well', 'gone', 'offline', 'unauthorized', 'hung'] as const
export type State = (typeof states)[number]

/** Emits `cut` when the phone's server ends, with or without the phone. */
export class Condition extends EventEmitter<{ change: []; cut: [] }> {
  is: State = 'well'
  private recovery?: NodeJS.Timeout

  constructor() {
    super()
    this.setMaxListeners(0)
  }

  /** A hung phone still takes connections. */
  get reachable(): boolean {
    return this.is === 'well' || this.is === 'hung'
  }

  /** With a `duration`, it is well again after that many ms. */
  become(state: State, duration?: number): void {
    clearTimeout(this.recovery)
    this.is = state
    if (!this.reachable) this.emit('cut')
    this.emit('change')
    if (duration !== undefined) this.recovery = setTimeout(() => this.become('well'), duration)
  }

  async whileHung(): Promise<void> {
    while (this.is === 'hung') await once(this, 'change')
  }
}
