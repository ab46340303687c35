// The built-in steps as people read them, for `trellis steps` and the manual.
import { isList } from './phrases'
import { vocabulary } from './vocabulary'

export interface ListedStep {
  readonly phrases: readonly string[]
  readonly meaning: string
}

export function listedSteps(): ListedStep[] {
  return vocabulary.map(({ phrases, meaning }) => ({ phrases: phrases.map(written), meaning }))
}

function written(phrase: string): string {
  return phrase.replace(/\{(\w+)\}/g, (_, slot: string) => (isList(slot) ? `<${slot}>` : `"<${names[slot] ?? slot}>"`))
}

const names: Readonly<Record<string, string>> = { destination: 'page', words: 'text' }
