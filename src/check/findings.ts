// Collects mistakes, each once however many scenarios and platforms meet it.
import { type Mistake, SuiteError } from '../core/mistake'
import type { Position } from '../suite/model'
import { UnknowableName } from '../suite/locators/references'

export class Findings {
  private readonly found = new Map<string, Mistake>()
  private errors: Mistake[] = []

  add(mistake: Mistake, key = mistake.cause): void {
    const { file, line, column } = mistake.at ?? {}
    const identity = `${file}:${line}:${column}:${key}`
    if (!this.found.has(identity)) this.found.set(identity, mistake)
    if (!mistake.warning) this.errors.push(mistake)
  }

  /** The errors that `work` meets, whether or not they were met before. */
  errorsOf(work: () => void): Mistake[] {
    const outer = this.errors
    const errors: Mistake[] = (this.errors = [])
    work()
    this.errors = outer
    return errors
  }

  /** For errors that are in the list already, and that the work at hand meets again. */
  meet(errors: readonly Mistake[]): void {
    this.errors.push(...errors)
  }

  /** Runs `work`, and records what it finds wrong. A mistake that lies elsewhere also says who needs it mended. */
  attempt<T>(at: Position, work: () => T, warning?: true): T | undefined {
    try {
      return work()
    } catch (error) {
      if (!(error instanceof SuiteError)) throw error
      // The mistake in its page's file is in the list.
      if (error instanceof UnknowableName) this.meet(warning ? [] : error.mistakes)
      else for (const mistake of error.mistakes) this.addFor(at, { ...mistake, ...(warning && { warning }) })
      return undefined
    }
  }

  addFor(user: Position, mistake: Mistake): void {
    if (!mistake.at || mistake.at.file === user.file) return this.add({ at: user, ...mistake })
    this.add(
      { ...mistake, cause: `${mistake.cause} It is needed by ${user.file}:${user.line}.` },
      `${mistake.warning ?? ''}${mistake.cause}`,
    )
  }

  list(): Mistake[] {
    return [...this.found.values()]
  }
}
