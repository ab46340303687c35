// A small memory of results, keyed by the content of images.
import { createHash } from 'node:crypto'

export function fingerprint(bytes: Uint8Array): string {
  return createHash('sha256').update(bytes).digest('base64')
}

/** A map that forgets the entry that was set longest ago. */
export class Recent<T> extends Map<string, T> {
  constructor(private readonly capacity: number) {
    super()
  }

  override set(key: string, value: T): this {
    this.delete(key)
    const [oldest] = this.keys()
    if (oldest !== undefined && this.size >= this.capacity) this.delete(oldest)
    return super.set(key, value)
  }
}
