// Tells a cloud how each scenario of a session went, and what the session came to.
import { stripVTControlCharacters } from 'node:util'
import { sleep } from '../../core/clock'
import { conceal } from '../../secrets/secrets'
import type { Outcome } from '../session'
import type { SessionAddress } from '../../webdriver/session'
import { sessionCommand } from '../../webdriver/server'
import type { Api } from './api'
import type { Provider, Verdict } from './provider'

export class SessionRecord {
  private readonly failures: string[] = []
  private passes = 0
  private notes: Promise<unknown> = Promise.resolve()
  private marks: Promise<unknown> = Promise.resolve()
  private marked?: string

  constructor(
    private readonly session: SessionAddress,
    private readonly provider: Provider,
    private readonly api: () => Api,
    private readonly complain: (reason: string) => void,
  ) {}

  async add({ scenario, status, reason }: Outcome): Promise<void> {
    const isBad = status === 'failed' || status === 'broken'
    const line = oneLine(`${status}: ${scenario}${isBad && reason ? `: ${reason}` : ''}`)
    if (isBad) this.failures.push(line)
    if (status === 'passed') this.passes++
    for (const script of this.provider.note(line, isBad))
      this.notes = this.notes.then(() => this.execute(script)).catch(() => undefined)
    // At once, so that a failure stands even if this process is killed. A pass has to wait for the session's end.
    if (isBad && this.failures.length === 1) this.mark()
    await Promise.all([this.notes, this.marks])
  }

  /** Minutes cost money, so `end` does not wait long for a cloud that is slow to take the verdict. */
  async finish(end: () => Promise<void>): Promise<void> {
    this.mark()
    await Promise.race([Promise.all([this.notes, this.marks]), sleep(4000, undefined, { ref: false })])
    await end().finally(() => this.marks)
  }

  private mark(): void {
    const verdict = this.verdict()
    if (!verdict) return
    this.marks = this.marks
      .then(async () => {
        if (this.marked === verdict.reason) return
        await this.provider.mark(this.api(), this.session.id, verdict, (script) => this.execute(script))
        this.marked = verdict.reason
      })
      .catch((error: unknown) => this.complain((error as Error).message))
  }

  private verdict(): Verdict | undefined {
    const [first, ...others] = this.failures
    if (first)
      return { status: 'failed', reason: oneLine(others.length > 0 ? `${others.length} more, and ${first}` : first) }
    return this.passes > 0 ? { status: 'passed', reason: `${this.passes} passed` } : undefined
  }

  private execute(script: string): Promise<unknown> {
    return sessionCommand(this.session, 'POST', '/execute/sync', { script, args: [] })
  }
}

/** No cloud takes more than 255 characters. */
function oneLine(text: string): string {
  const line = conceal(stripVTControlCharacters(text)).replace(/\s+/g, ' ').trim()
  return line.length > 250 ? `${line.slice(0, 249).replace(/\p{Surrogate}$/u, '')}…` : line
}
