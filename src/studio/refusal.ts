// A call that Studio declines, for a reason that the page can act on.
import type { Reason } from './protocol'

export class Refusal extends Error {
  constructor(
    readonly reason: Reason,
    message: string,
  ) {
    super(message)
  }
}
