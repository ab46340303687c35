// The shapes that the value of a key can have.

/** The keys of a map, each with what it means and what it holds. */
export type Keys<Key extends string = string> = Readonly<
  Record<Key, { readonly meaning: string; readonly holds: Shape }>
>

export type Shape =
  | 'text'
  | 'duration'
  | 'flag'
  | 'nothing'
  | 'anything'
  /** Text that starts with one of these schemes. */
  | { readonly url: readonly string[] }
  | { readonly wholeNumber: readonly [least: number, most: number] }
  | { readonly number: readonly [least: number, most: number] }
  /** In any letter case. */
  | { readonly oneOf: readonly string[] }
  | { readonly listOf: Shape; readonly mayBeEmpty?: true }
  /** A map whose keys the user names. */
  | { readonly mapOf: Shape; readonly names?: RegExp }
  | MapShape
  | { readonly either: readonly Shape[] }

export interface MapShape {
  readonly keys: Keys
  /** It needs one of these keys at least. */
  readonly needs?: readonly string[]
  /** It has at most one key of each of these groups. */
  readonly rivals?: readonly (readonly string[])[]
}
