// What a worker records of a scenario for its trace, and what the trace's page is given.

export const traceVersion = 1
/** The media type of the attachment that carries a Recording to the reports. */
export const recordingType = 'application/vnd.trellis.recording+json'
/** Past this many characters of screens, the earliest are dropped. */
export const traceLimit = 20_000_000

export interface Box {
  readonly x: number
  readonly y: number
  readonly width: number
  readonly height: number
}

/** The part of a ScreenNode that a trace keeps. */
export interface TraceNode {
  readonly type: string
  readonly id?: string
  readonly testId?: string
  readonly accessibility?: string
  readonly text?: string
  readonly hint?: string
  readonly role?: string
  readonly classes?: readonly string[]
  readonly fieldName?: string
  readonly visible: boolean
  readonly clickable: boolean
  readonly details?: {
    readonly rect: Box
    readonly attributes: Readonly<Record<string, string>>
    readonly editable?: boolean
    readonly password?: boolean
    readonly value?: string
  }
  readonly children: readonly TraceNode[]
}

/** A long text is given by its place in a list of `texts`. */
export type CopiedText = string | number

/** An element of a web page, with the state that its attributes do not show. */
export interface CopiedElement {
  readonly tag: string
  readonly attributes: Readonly<Record<string, CopiedText>>
  readonly children: readonly (CopiedElement | CopiedText)[]
  readonly shadow?: readonly (CopiedElement | CopiedText)[]
  readonly isSvg?: boolean
  readonly value?: string
  /** Checked or selected. */
  readonly isChosen?: boolean
  readonly isModal?: boolean
  readonly scroll?: readonly [left: number, top: number]
  /** On the root: the page has no doctype. */
  readonly quirks?: boolean
}

/** `tree`, `page` and `picture` are places in the recording's `contents`, since screens often repeat. */
export interface Moment {
  /** A place in `people`. */
  readonly person: number
  /** It was taken just before an input, and not after a check or a step. */
  readonly isBeforeInput: boolean
  /** What the locator matched. */
  readonly marks: readonly Box[]
  /** How wide the screen is in the units of its boxes, unless those are the picture's pixels. */
  readonly width?: number
  readonly height?: number
  readonly url?: string
  /** A TraceNode, as JSON. */
  readonly tree: number
  /** A CopiedElement, as JSON. */
  readonly page?: number
  readonly texts?: readonly number[]
  /** A PNG file in Base64. */
  readonly picture?: number
  /** A secret may have been typed into a frame or web view, whose fields the tree lacks. */
  readonly hidesFrames?: boolean
}

/** A step, or something that a step did. Its moments are those from `from` up to, and without, `to`. */
export interface Entry {
  readonly name: string
  readonly status: 'passed' | 'failed' | 'broken' | 'skipped'
  readonly duration: number
  readonly from: number
  readonly to: number
  readonly message?: string
  /** Such as `locators/login.yaml:8   web: { id: email }`. */
  readonly locator?: string
  /** What was waited for, and for how long. */
  readonly waited?: string
  readonly requests?: readonly string[]
  readonly entries: readonly Entry[]
}

export interface Recording {
  readonly people: readonly { readonly name?: string; readonly profile: string; readonly platform: string }[]
  readonly moments: readonly Moment[]
  /** Null for one that was dropped. */
  readonly contents: readonly (string | null)[]
  /** One for each step that ran. */
  readonly steps: readonly Pick<Entry, 'from' | 'to' | 'entries' | 'requests'>[]
}

export interface Trace extends Omit<Recording, 'steps'> {
  readonly version: typeof traceVersion
  readonly title: string
  /** Its file and line. */
  readonly place: string
  readonly profile: string
  /** From 0. */
  readonly attempt: number
  readonly status: Entry['status']
  readonly steps: readonly Entry[]
  readonly logs: readonly { readonly name: string; readonly text: string }[]
  /** The same scenario where it passed, with only the screens of the step that failed here. */
  readonly passed?: Trace
}

/** The places in `contents` that a moment needs. */
export function contentsOf({ tree, page, picture, texts = [] }: Moment): number[] {
  return [tree, page, picture, ...texts].filter((place) => place !== undefined)
}

/** The moments that show a person's screen before and after an entry. */
export function screensOf(
  moments: readonly Moment[],
  { from, to }: Pick<Entry, 'from' | 'to'>,
  person: number,
): { readonly before?: Moment; readonly after?: Moment } {
  const own = (start: number, end?: number): Moment[] =>
    moments.slice(start, end).filter((each) => each.person === person)
  const [earlier, inside, [later]] = [own(0, from).at(-1), own(from, to), own(to)]
  const [first, last] = [inside[0], inside.at(-1)]
  const unmarked = (moment?: Moment): Moment | undefined => moment && { ...moment, marks: [] }
  return {
    before: first?.isBeforeInput ? first : unmarked(earlier),
    after: last?.isBeforeInput ? unmarked(later) : (last ?? unmarked(earlier)),
  }
}
