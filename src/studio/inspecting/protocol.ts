// What the page may ask about a screen, its locators and the suite's elements on it.
import type { Platform } from '../../suite/model'

/** In points from the screenshot's corner. */
export interface Box {
  readonly x: number
  readonly y: number
  readonly width: number
  readonly height: number
}

export interface NodeView {
  /** Its place in `ScreenView.nodes`, which are in document order. */
  readonly at: number
  readonly parent?: number
  /** Such as Button or link. */
  readonly noun: string
  readonly label?: string
  readonly id?: string
  readonly box: Box
  /** The part of it that shows and is on top, for a pointer to hit. */
  readonly hit?: Box
  /** What lies over parts of that. */
  readonly covers?: readonly Box[]
  /** The control that it is the label or a part of. */
  readonly partOf?: number
  readonly visible: boolean
  readonly clickable: boolean
  readonly control?: 'field' | 'toggle' | 'chooser' | 'slider'
  readonly options?: readonly string[]
  readonly password?: boolean
  /** Why the page in this web view cannot be inspected. */
  readonly unread?: string
  readonly attributes: Readonly<Record<string, string>>
}

export interface ScreenView {
  /** The same for the same tree. */
  readonly id: string
  readonly platform: Platform
  /** A PNG or JPEG in base 64. */
  readonly image: string
  readonly imageId: string
  /** How many points wide the image is, unless a point is a pixel. */
  readonly width?: number
  readonly nodes: readonly NodeView[]
}

/** A browser's own dialog, under which it shows and tells nothing. */
export interface Alert {
  readonly alert: string
}

export interface NodeAddress {
  readonly screen: string
  readonly node: number
}

export interface OfferView {
  readonly strategy: string
  /** As in: { id: login_button } */
  readonly yaml: string
  /** Why it may break sooner than the others. */
  readonly caveat?: string
}

export interface ElementView {
  readonly name: string
  readonly state: 'match' | 'several' | 'absent' | 'lacking' | 'untried' | 'wrong'
  /** Its locator on this platform, or why that was not tried or is wrong. */
  readonly remark?: string
  readonly nodes: readonly number[]
  readonly file: string
  readonly line: number
}

export interface Presence {
  readonly pages: readonly { readonly name: string; readonly opens: boolean; readonly proves: boolean }[]
  /** The page that the screen seems to be, or else a name for a new one. */
  readonly guess: string
  /** Of the page that was asked about, or else of the guess. */
  readonly elements: readonly ElementView[]
  /** For each node, the elements that match it alone, as `page.element`. */
  readonly names: Readonly<Record<number, readonly string[]>>
}

export interface Locators {
  /** Best first. The device has found this node alone by each. */
  readonly offers: readonly OfferView[]
  /** The element of that page which it is, or else a name for it. */
  readonly name: string
}

export interface Saved {
  readonly file: string
  readonly line: number
  /** For `undo`. Absent if the file said so already. */
  readonly change?: number
}

export interface InspectingCalls {
  /** Undefined while the screenshot is still the one with that `imageId`. */
  screen(known?: string): Promise<ScreenView | Alert | undefined>
  presence(screen: string, page?: string): Promise<Presence>
  locators(address: NodeAddress, page: string): Promise<Locators>
  /** `yaml` is that of an offer, which is verified once more. Without it, the best one is saved. */
  save(address: NodeAddress, page: string, element: string, yaml?: string): Promise<Saved>
  /** Takes back what a save or a recorded step did to a locator file, unless the file has changed since. */
  undo(change: number): void
  /** Scrolls a web page, which no step needs to do. */
  scroll(direction: 'up' | 'down'): Promise<void>
}
