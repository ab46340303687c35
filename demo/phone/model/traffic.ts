/** Counts the requests that reach the phone's server, and injects faults into them. */
import { setTimeout as sleep } from 'node:timers/promises'
import { Condition } from './condition'
import type { Handler, Reply, Request } from './http'
import { paceOf } from './pace'
import type { Phone } from './phone'
import type { Popup } from './dialogs'

export interface Fault {
  /** Ms to hold a request back. */
  delay?: number
  /** Cuts the connection before or after the command takes effect. */
  drop?: 'before' | 'after'
  crash?: boolean
  popup?: Popup
  /** A regular expression, sought in "METHOD path body". Without it, a crash or a pop-up happens at once. */
  match?: string
  /** How many matching requests to let through first. */
  skip?: number
  /** How many requests to hit. The default is every one for a delay, and otherwise one. */
  times?: number
}

export class Traffic {
  readonly requests: Omit<Request, 'query'>[] = []
  private armed: { fault: Fault; pattern: RegExp; skip: number; times: number }[] = []

  constructor(
    private readonly phone: Phone,
    private readonly condition = new Condition(),
    private readonly pace = paceOf(),
  ) {}

  /** Wraps the handler of a platform's server: `listen(port, traffic.watch(handle))`. */
  watch(handle: (request: Request) => Promise<Reply> | Reply): Handler {
    return async (request, response) => {
      const { method, path, body } = request
      this.requests.push({ method, path, body })
      await this.pace(`${method} ${path}`)
      await this.condition.whileHung()
      if (!this.condition.reachable) return void response.destroy()
      const faults = this.due(`${method} ${path} ${body}`.trimEnd())
      for (const fault of faults) {
        if (fault.delay) await sleep(fault.delay)
        this.disturb(fault)
      }
      const drop = faults.find((fault) => fault.drop)?.drop
      const reply = drop === 'before' ? undefined : await handle(request)
      await this.phone.costs.pay()
      if (!drop) return reply
      response.destroy()
      return undefined
    }
  }

  inject(fault: Fault): void {
    const { match, delay, drop, crash, popup, skip = 0 } = fault
    if (match === undefined && !delay && !drop && skip === 0) return this.disturb(fault)
    const times = fault.times ?? (drop || crash || popup ? 1 : Infinity)
    this.armed.push({ fault, pattern: new RegExp(match ?? ''), skip, times })
  }

  clearFaults(): void {
    this.armed = []
    this.phone.closePopup()
  }

  private due(line: string): Fault[] {
    const matching = this.armed.filter(({ pattern }) => pattern.test(line))
    return matching.filter((entry) => entry.skip-- <= 0 && entry.times-- > 0).map(({ fault }) => fault)
  }

  private disturb({ crash, popup }: Fault): void {
    if (crash) this.phone.crash()
    if (popup) this.phone.showPopup(popup)
  }
}
