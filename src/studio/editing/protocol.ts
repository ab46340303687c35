// What the editor may ask: findings, completions, and what a step means.
export interface Finding {
  readonly warning: boolean
  readonly at?: { readonly file: string; readonly line: number; readonly column: number }
  readonly cause: string
  readonly remedy: string
}

export interface Checked {
  readonly findings: readonly Finding[]
  /** Of the scenarios, for running by tag. */
  readonly tags: readonly string[]
}

/** A step without its keyword, and what comes before it. */
export interface StepInPlace {
  readonly text: string
  /** The scenario's earlier steps, the background's first. */
  readonly earlier: readonly string[]
  /** For a step in a locator file, whose own page comes first. */
  readonly page?: string
}

export interface Completions {
  /** Where in the step's text the options begin. */
  readonly from: number
  readonly options: readonly {
    readonly kind: 'step' | 'own' | 'page' | 'element' | 'method'
    readonly label: string
    /** What to insert, if not the label, with `${fields}` to fill in. */
    readonly template?: string
    readonly detail?: string
    readonly info?: string
    /** It is on the page that the scenario is at. */
    readonly near?: boolean
  }[]
}

export interface Meaning {
  /** What a built-in step does. */
  readonly says?: string
  /** Where the suite's own step is defined, as `file:line`. */
  readonly code?: string
  /** The pages, elements and methods that it names. */
  readonly names: readonly {
    readonly name: string
    readonly file: string
    readonly line: number
    /** Its lines there. */
    readonly excerpt: readonly string[]
  }[]
}

export interface EditingCalls {
  /** As `trellis check`, with these unsaved texts in place of their files. */
  check(drafts: readonly (readonly [path: string, text: string])[]): Promise<Checked>
  /** The text is the step up to the cursor. Both go by the last check. */
  complete(step: StepInPlace, language: string): Promise<Completions>
  explain(step: StepInPlace): Promise<Meaning>
}
