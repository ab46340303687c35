// Takes a phone's page sources, no faster than is useful, and remembers the last two.
import { now, sleep } from '../../core/clock'
import type { UiTree } from '../../screen/tree'
import type { RequestTracker } from './requests'

export interface Sources {
  /** `full` asks also for the attributes that are dear. */
  fetch(full: boolean): Promise<string>
  treeOf(source: string): UiTree
  /** Whether the server answers an input only once the app is idle. */
  waitsForApp(): boolean
  noteTree(tree: UiTree, previous: UiTree | undefined): void
}

export class ScreenReader {
  /** The tree before the latest, unless an input has come since it was read. */
  earlier?: UiTree
  /** The latest tree with nothing in front of the app's own screen. */
  uncovered?: UiTree
  /** When the last input ended. */
  actedAt = 0
  private last?: { readonly source: string; readonly tree: UiTree; readonly at: number }
  private askedAt = 0
  private inputAt?: number
  private offer?: { readonly sent: number; readonly at: number; readonly served: Set<string> }

  constructor(
    private readonly requests: RequestTracker,
    private readonly sources: Sources,
  ) {}

  get latest(): UiTree | undefined {
    return this.last?.tree
  }

  /** The latest tree if it is new and no input has come since, and otherwise another. */
  async current(): Promise<UiTree> {
    return this.last && !this.isBehind && now() - this.last.at < oldest ? this.last.tree : this.read()
  }

  /** An input has come since the latest tree was read. */
  get isBehind(): boolean {
    return this.inputAt !== undefined
  }

  acted(): void {
    this.inputAt = this.actedAt = now()
  }

  /** The app has been started anew. */
  forget(): void {
    this.last = this.earlier = this.uncovered = this.inputAt = this.offer = undefined
  }

  /** A source right on the heels of an input shows the old screen, and is not believed until the app has had its time. */
  async read(full = false): Promise<UiTree> {
    const { inputAt, last, sources } = this
    const hasWaited = sources.waitsForApp()
    // The input's answer and this request spend part of the pause on their way.
    const onTheWay = hasWaited ? (this.requests.roundTrip ?? 0) : 0
    let source = await this.fetch(Math.max(this.askedAt, (inputAt ?? 0) - onTheWay) + pause, full)
    for (const delay of hasWaited ? [] : patience) {
      if (inputAt !== undefined && source === last?.source && this.askedAt < inputAt + delay)
        source = await this.fetch(inputAt + delay, full)
    }
    const tree = sources.treeOf(source)
    this.earlier = inputAt === undefined ? last?.tree : undefined
    this.last = { source, tree, at: now() }
    if (!tree.modal) this.uncovered = tree
    this.inputAt = this.offer = undefined
    sources.noteTree(tree, last?.tree)
    return tree
  }

  /** A look at the latest tree has ended, and the very next step may use that tree too. */
  offerLatest(served: string): void {
    this.offer = { sent: this.requests.sent, at: now(), served: new Set(this.offer?.served).add(served) }
  }

  /** The latest tree, if nothing has been sent or has had time to happen since. It never answers one question twice. */
  reuse(question: string): UiTree | undefined {
    const { offer, last } = this
    if (!offer || !last || offer.sent !== this.requests.sent || offer.served.has(question)) return undefined
    return now() - offer.at < freshness && now() - last.at < oldest ? last.tree : undefined
  }

  private async fetch(notBefore: number, full: boolean): Promise<string> {
    if (notBefore > now()) await sleep(notBefore - now())
    this.askedAt = now()
    return this.sources.fetch(full)
  }
}

/** From the start of one read to that of the next, in milliseconds. Each makes the phone walk its whole tree. */
const pause = 60
/** Where the server does not wait for the app after an input: when to look again while nothing has changed. */
const patience = [200, 500]
/** Steps follow each other within a few milliseconds, unless a hook of the suite takes its time. */
const freshness = 50
const oldest = 500
