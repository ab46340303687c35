// A suite's step definitions beside the built-in ones, and which of them a step's text means.
import { matchPhrase } from './phrases'

/** One of the suite's own, as Cucumber has loaded it. It can be sent to another process. */
export interface StepDefinition {
  readonly id: string
  readonly pattern: string | RegExp
  /** What Cucumber has compiled the pattern to. */
  readonly regexp: RegExp
  readonly uri: string
  readonly line: number
  /** How many values the pattern gives. */
  readonly values: number
  /** How many its function takes. */
  readonly parameters: number
  readonly isAsync: boolean
}

/** A definition that Cucumber has left out, because its pattern names a parameter type that nothing defines. */
export interface UnknownParameterType {
  readonly name: string
  readonly expression: string
}

export class Definitions<Definition extends StepDefinition = StepDefinition> {
  private readonly known = new Map<string, readonly Definition[]>()

  constructor(
    readonly own: readonly Definition[],
    readonly unknownTypes: readonly UnknownParameterType[] = [],
  ) {}

  /** The suite's own definitions that match. A built-in phrase counts only when there is none. */
  ownMatches(text: string): readonly Definition[] {
    let matches = this.known.get(text)
    if (!matches) this.known.set(text, (matches = this.own.filter(({ regexp }) => text.search(regexp) >= 0)))
    return matches
  }

  isStep(text: string): boolean {
    return matchPhrase(text) !== undefined || this.ownMatches(text).length > 0
  }
}
