// How much the readers take before they refuse. Each limit is far above real use; the manual lists them.
export const limits = {
  fileBytes: 10 * 1024 * 1024,
  lineLength: 20_000,
  yamlDepth: 50,
  /** Values that the aliases of one file stand for, counted as if they were written out. */
  aliasedValues: 100_000,
  /** Lines that are not YAML, after which the rest of the file is left unread. */
  yamlSyntaxMistakes: 25,
  /** Profiles in one chain of `extends`. */
  extendsDepth: 20,
  /** Variables inside the defaults of other variables. */
  variableDepth: 10,
  /** Timers overflow at 2³¹ ms, which is 24 days. */
  durationMs: 24 * 60 * 60 * 1000,
  devices: 1000,
  /** The body of a request or a response that a step sends, reads or stubs, and a download that a step reads. */
  bodyBytes: 10 * 1024 * 1024,
  /** Of the requests that the app has made in one scenario: how many are kept, and how much of their bodies. */
  sentRequests: 5000,
  sentBytes: 32 * 1024 * 1024,
} as const
