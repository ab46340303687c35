// A YAML file as a tree in which every value is text and knows its position.
import type { Position } from '../model'

export type YamlNode = YamlText | YamlList | YamlMap | YamlNothing

export interface YamlText {
  readonly kind: 'text'
  readonly value: string
  /** Written without quotes. */
  readonly plain: boolean
  /** Written without quotes over several lines, which YAML joined with spaces. */
  readonly joined: boolean
  /** A comment right after a plain value, with its `#`. It may have been meant as part of the value. */
  readonly comment?: string
  readonly at: Position
}

export interface YamlList {
  readonly kind: 'list'
  readonly items: readonly YamlNode[]
  readonly at: Position
}

export interface YamlMap {
  readonly kind: 'map'
  readonly entries: ReadonlyMap<string, YamlEntry>
  readonly at: Position
}

export interface YamlEntry {
  readonly key: string
  readonly value: YamlNode
  readonly at: Position
}

/** A `broken` value has been reported already. */
export interface YamlNothing {
  readonly kind: 'empty' | 'broken'
  readonly at: Position
}
