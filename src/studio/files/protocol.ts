// What the page may ask about the suite's files. A path is from the suite's folder, with forward slashes.
export type FileKind = 'feature' | 'locators' | 'picture'

export interface Listing {
  /** The suite's folder. */
  readonly root: string
  readonly files: readonly { readonly path: string; readonly kind: FileKind }[]
}

export interface FileText {
  /** With `\n` line ends and no byte order mark, whatever the file has. */
  readonly text: string
  /** Stands for the bytes that were read. */
  readonly version: string
  /** Such as `UTF-8, CRLF`. */
  readonly form: string
}

export interface SearchHit {
  readonly path: string
  readonly line: number
  /** The line, cut around the match. */
  readonly before: string
  readonly match: string
  readonly after: string
}

/** Unsaved texts, which stand in for their files. */
export type Drafts = readonly (readonly [path: string, text: string])[]

export interface FileCalls {
  list(): Listing
  read(path: string): FileText
  /** As a data: URL. */
  picture(path: string): string
  /** `version` is that of the text which was edited. Without one, the file must be new. */
  write(path: string, text: string, version?: string): FileText
  rename(from: string, to: string): void
  search(words: string, drafts?: Drafts): { readonly found: readonly SearchHit[]; readonly more: boolean }
}

export interface FileEvents {
  /** These were written, made or removed, by Studio or by another program. Code and profiles are named too. */
  readonly files: readonly string[]
  readonly renamed: { readonly from: string; readonly to: string }
}
