// Asks for a session only when the plan has room, since a request in a cloud's own queue cannot be taken back safely.
import { now } from '../../core/clock'
import { cloudFacts } from '../../suite/profiles/clouds'
import type { Cloud } from '../../suite/model'
import type { Queue } from '../remote-queue'
import { type Api, CredentialsRefused } from './api'
import type { Provider, Usage } from './provider'

export class Quota {
  /** The ids of this process's sessions, which the cloud may not be counting yet. */
  private readonly held = new Set<string>()
  private opening = 0
  private asked?: { readonly at: number; readonly usage: Promise<Usage | undefined> }
  private change = new AbortController()

  private constructor(private readonly title: string) {}

  /** One for all profiles that draw on the same limit. */
  static of({ name, user, region, api }: Cloud, { quota }: Provider): Quota {
    const key = JSON.stringify([name, user, region, api, quota])
    if (!quotas.has(key)) quotas.set(key, new Quota(cloudFacts[name].title))
    return quotas.get(key) as Quota
  }

  /** Waits for room, and calls `open`. Call `release` when the session that it gave has ended. */
  async admit<T extends { id: string }>(
    provider: Provider,
    api: Api,
    queue: Queue,
    open: () => Promise<T>,
  ): Promise<T> {
    for (let pause = shortestPause; ; pause = Math.min(pause * 1.5, longestPause)) {
      const { signal } = this.change
      const usage = await this.usage(provider, api, pause)
      queue.signal.throwIfAborted()
      if (signal.aborted) continue
      const used = Math.max(usage?.used ?? 0, this.held.size) + this.opening
      if (!usage || used < usage.allowed) break
      const blockers = [...this.held, ...(this.held.size < usage.allowed ? [''] : [])]
      queue.stand(`${this.title} allows ${usage.allowed} at a time, and all are in use`, blockers)
      await queue.pause(pause, signal)
    }
    queue.advance()
    this.opening++
    try {
      const session = await open()
      this.held.add(session.id)
      return session
    } finally {
      this.opening--
      this.changed()
    }
  }

  release(id: string): void {
    this.held.delete(id)
    this.changed()
  }

  private changed(): void {
    this.asked = undefined
    this.change.abort()
    this.change = new AbortController()
  }

  /** All who wait share one answer. Without one, the hub's own refusal has to do. */
  private usage(provider: Provider, api: Api, freshness: number): Promise<Usage | undefined> {
    if (!this.asked || now() - this.asked.at >= freshness) {
      const usage = provider.usage(api).catch((error: unknown) => {
        if (error instanceof CredentialsRefused) throw error
        return undefined
      })
      this.asked = { at: now(), usage }
    }
    return this.asked.usage
  }
}

const quotas = new Map<string, Quota>()
const shortestPause = 1000
const longestPause = 10_000
