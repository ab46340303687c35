// Records a scenario for its trace: the screen at each input and check, and what each wait was for.
import { within } from '../core/clock'
import { formatDuration } from '../core/durations'
import { type Box, contentsOf, type Entry, type Moment, type Recording, traceLimit } from '../core/trace'
import { type Action, actionLogOf } from '../page/action-log'
import type { ScenarioContext, TracedWait } from '../page/context'
import { locatorLine } from '../page/waiting/explain'
import { isAction, type LookResult, type Purpose } from '../platform/device'
import { type Target, withRelatives } from '../suite/locators/references'

export class Recorder {
  private readonly people: (Recording['people'][number] & { context: ScenarioContext; told: number })[] = []
  private readonly moments: Moment[] = []
  private readonly contents: (string | null)[] = []
  private readonly places = new Map<string, number>()
  private readonly steps: Recording['steps'][number][] = []
  private readonly waits = new WeakMap<Action, Pick<Entry, 'from' | 'to' | 'locator' | 'waited'>>()
  private readonly listed = new WeakSet<Action>()
  private requests: string[] = []
  private size = 0
  private dropped = 0
  private hidesFrames = false

  /** `scenario` is Cucumber's world. */
  constructor(private readonly scenario: object) {}

  /** From now on this person's waits are recorded. */
  follow(name: string | undefined, context: ScenarioContext): void {
    const { name: profile, platform } = context.profile
    this.people.push({ name, profile, platform, context, told: 0 })
    context.tracer = (...args) => this.trace(context, ...args)
  }

  /** Takes the screens of `shown`, and that of whoever has acted if the step has left none or was the last input. */
  async endStep(acting: ScenarioContext, shown: readonly ScenarioContext[], isLast: boolean): Promise<void> {
    const from = this.steps.at(-1)?.to ?? 0
    const last = this.moments.slice(from).at(-1)
    // The wait that has failed has taken its screen already, with its matches marked.
    const taken = last?.picture !== undefined && !last.isBeforeInput ? this.people[last.person]?.context : undefined
    for (const context of shown) if (context !== taken) await this.capture(context, { withPicture: true })
    if (this.moments.length === from || (isLast && this.moments.at(-1)?.isBeforeInput)) await this.capture(acting, {})
    for (const person of this.people) {
      const { sent = [] } = person.context.backEnd.traffic ?? {}
      if (person.platform !== 'web')
        this.requests.push(...sent.slice(person.told).map(({ method, url }) => `${method} ${url}`))
      person.told = sent.length
    }
    const actions = (actionLogOf(this.scenario)?.actions ?? []).filter((each) => !this.listed.has(each))
    for (const action of actions) this.listed.add(action)
    const to = this.moments.length
    const entries = actions.map((action) => this.entryOf(action, { from, to }))
    this.steps.push({ from, to, entries, requests: this.requests.slice(0, 200) })
    this.requests = []
  }

  get recording(): Recording {
    const people = this.people.map(({ name, profile, platform }) => ({ name, profile, platform }))
    return { people, moments: this.moments, contents: this.contents, steps: this.steps }
  }

  private trace(context: ScenarioContext, action: Action, target: Target, purpose: Purpose): TracedWait {
    const from = this.moments.length
    // A screen is taken from the top document or the native app, and the way back would cost an input its place.
    const isElsewhere = context.inWebView === true || withRelatives(target).some((each) => each.frame ?? each.context)
    this.hidesFrames ||= isElsewhere && /^(fill|type)$/.test(purpose)
    let last: LookResult | undefined
    let awaitsInput = isAction(purpose) && !isElsewhere
    return {
      looked: async (looked) => {
        const [match, other] = (last = looked).matches
        if (!awaitsInput || !match?.enabled || match.obstacle || other) return
        awaitsInput = false
        await this.capture(context, { looked, isBeforeInput: true })
      },
      end: async (hasFailed) => {
        if (!isElsewhere && (hasFailed || !isAction(purpose)))
          await this.capture(context, { looked: last, withPicture: hasFailed })
        const limit = formatDuration(target.timeout ?? context.profile.timeout)
        const looks = `${action.looks ?? 0} look${action.looks === 1 ? '' : 's'}`
        const waited = `${target.name} ${aims[purpose]}: ${action.waited ?? 0}ms of at most ${limit}, in ${looks}`
        this.waits.set(action, { from, to: this.moments.length, locator: locatorLine(target)[0]?.trim(), waited })
      },
    }
  }

  /** A screen that cannot be had, as under a browser's dialog, is left out and fails nothing. */
  private async capture(
    context: ScenarioContext,
    { looked, isBeforeInput = false, withPicture }: Occasion,
  ): Promise<void> {
    const taken = await within(10_000, screenOf(context, looked, withPicture)).catch(() => undefined)
    if (!taken) return
    const { tree, page, texts, picture, requests = [], ...rest } = taken
    const keep = (content: string | undefined): number | undefined =>
      content === undefined ? undefined : this.keep(content)
    this.requests.push(...requests)
    this.moments.push({
      ...{ ...rest, isBeforeInput, hidesFrames: this.hidesFrames },
      person: this.people.findIndex((each) => each.context === context),
      ...{ tree: this.keep(tree), page: keep(page), picture: keep(picture) },
      texts: texts?.map((text) => this.keep(text)),
    })
    while (this.size > traceLimit && this.dropped < this.moments.length - 1) this.dropEarliest()
  }

  private keep(content: string): number {
    let place = this.places.get(content)
    if (place !== undefined) return place
    this.places.set(content, (place = this.contents.push(content) - 1))
    this.size += content.length
    return place
  }

  private dropEarliest(): void {
    const earliest = this.moments[this.dropped++] as Moment
    const needed = new Set(this.moments.slice(this.dropped).flatMap(contentsOf))
    for (const place of contentsOf(earliest)) {
      const content = this.contents[place]
      if (typeof content !== 'string' || needed.has(place)) continue
      this.size -= content.length
      this.places.delete(content)
      this.contents[place] = null
    }
  }

  /** An action that waited for no element shows the screens of its step. */
  private entryOf(action: Action, ofStep: Pick<Entry, 'from' | 'to'>): Entry {
    const { name, start, stop = start, error } = action
    const entries = action.actions.map((inner) => this.entryOf(inner, ofStep))
    const [first, last] = [entries[0] ?? ofStep, entries.at(-1) ?? ofStep]
    const own = { name, status: error ? 'failed' : 'passed', duration: stop - start, message: error?.message } as const
    const wait = this.waits.get(action)
    // `login.submit.tap()` and the one wait inside it are the same thing to a reader.
    if (!wait && entries.length === 1 && entries[0]?.waited) return { ...entries[0], ...own }
    return { from: first.from, to: last.to, ...wait, ...own, entries }
  }
}

interface Occasion {
  readonly looked?: LookResult
  readonly isBeforeInput?: boolean
  /** A phone's screen always has one. */
  readonly withPicture?: boolean
}

interface Taken extends Pick<Moment, 'marks' | 'width' | 'height' | 'url'> {
  readonly tree: string
  readonly page?: string
  readonly texts?: readonly string[]
  readonly picture?: string
  readonly requests?: readonly string[]
}

async function screenOf(
  { device }: ScenarioContext,
  looked?: LookResult,
  withPicture = false,
): Promise<Taken | undefined> {
  const marks: Box[] = []
  for (const match of looked?.matches.slice(0, 20) ?? []) marks.push(await match.rect())
  const picture = async (): Promise<string> => (await device.screenshot()).toString('base64')
  if (device.snapshot) {
    const snapshot = await device.snapshot()
    return snapshot && { ...snapshot, marks, picture: withPicture ? await picture() : undefined }
  }
  // A failure's explanation takes a while, in which the screen may have moved on from the last look.
  const tree = JSON.stringify((withPicture ? undefined : await looked?.screen?.()) ?? (await device.screen()))
  return { tree, marks, picture: await picture(), width: await device.surface.width() }
}

const aims: Readonly<Record<Purpose, string>> = {
  see: 'to show, or to be gone',
  read: 'to have the wanted text or value',
  state: 'to be in the wanted state',
  tap: 'to be ready for a tap',
  fill: 'to be ready for text',
  type: 'to be ready for text',
  toggle: 'to be ready for a tap',
  touch: 'to be ready for the action',
  upload: 'to be ready for a file',
}
