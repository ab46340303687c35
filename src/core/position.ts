// A place in one of a suite's files.

export interface Position {
  /** From the suite's folder, with forward slashes. */
  readonly file: string
  /** From 1, as is the column. */
  readonly line: number
  readonly column: number
  /** The line as the user wrote it. */
  readonly text: string
}
