// A suite's step definitions beside the built-in ones, and which of them a step's text means.
import { matchPhrase, phrases } from './phrases'

/** The part of Cucumber's step definition that Trellis uses. */
export interface StepDefinition {
  readonly pattern: string | RegExp
  readonly uri: string
  readonly line: number
  readonly unwrappedCode: { readonly length: number }
  readonly expression: { match(text: string): readonly { getValue(world: unknown): unknown }[] | null }
}

export class Definitions<Definition extends StepDefinition = StepDefinition> {
  readonly own: readonly Definition[]
  private readonly known = new Map<string, readonly Definition[]>()

  constructor(all: readonly Definition[]) {
    const builtIn = new Set<unknown>(phrases.map(({ pattern }) => pattern))
    this.own = all.filter(({ pattern }) => !builtIn.has(pattern))
  }

  /** The suite's own definitions that match. A built-in phrase counts only when there is none. */
  ownMatches(text: string): readonly Definition[] {
    let matches = this.known.get(text)
    if (!matches) this.known.set(text, (matches = this.own.filter(({ expression }) => expression.match(text))))
    return matches
  }

  isStep(text: string): boolean {
    return matchPhrase(text) !== undefined || this.ownMatches(text).length > 0
  }
}
