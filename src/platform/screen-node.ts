// A screen as a tree of plain nodes, the same for every platform: what suggestions and Studio work on.
import type { Rect } from './surface'

export interface ScreenNode {
  /** The Android class, the iOS element type, or the HTML tag in lower case. */
  readonly type: string
  /** The Android resource id in full, the HTML id; on iOS the name, where it is not merely the label. */
  readonly id?: string
  /** The HTML data-testid. */
  readonly testId?: string
  /** The Android content description, the iOS name, the HTML accessible name. */
  readonly accessibility?: string
  /** Its own text or label, without that of its children. On the web a button or link owns the text inside it. */
  readonly text?: string
  /** A field's hint or placeholder. */
  readonly hint?: string
  /** The ARIA role, on the web. */
  readonly role?: string
  /** The HTML classes, and the name attribute. */
  readonly classes?: readonly string[]
  readonly fieldName?: string
  readonly visible: boolean
  readonly clickable: boolean
  readonly details?: Details
  readonly children: readonly ScreenNode[]
}

/** What it takes to show a node to a person, and to act on it. */
export interface Details {
  /** As `Match.rect` gives it, but in a frame from that frame's corner. */
  readonly rect: Rect
  /** As the platform names them. They may hold what was typed, even into a password field. */
  readonly attributes: Readonly<Record<string, string>>
  /** It takes typed text. */
  readonly editable?: boolean
  readonly password?: boolean
  /** What a web page's field holds now, unless that is a password. */
  readonly value?: string
  /** Of a list box whose options no screenshot shows. */
  readonly options?: readonly string[]
  /** Only for what can be checked. */
  readonly checked?: boolean
  /** The kind of a control that is neither a field nor can be checked. Only the web tells this, and what follows. */
  readonly kind?: 'chooser' | 'slider' | 'icon'
  /** What a `label` locator knows a control by. */
  readonly label?: string
  /** The control that it is the label or a part of, by its place in document order. */
  readonly partOf?: number
  /** Where a pointer can reach it: the part that is scrolled into sight, but for what lies over that. */
  readonly reach?: Reach
}

export interface Reach {
  /** Absent where none of it can be reached. */
  readonly rect?: Rect
  readonly covers?: readonly Rect[]
}

/** What a look learns of the node that it found, at no cost in requests. */
export type NodeSummary = Pick<ScreenNode, 'type' | 'id' | 'testId' | 'accessibility' | 'text'>
