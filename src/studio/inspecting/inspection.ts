// One turn at the device about one snapshot: the locators of its nodes, and their names in the suite.
import type { ScenarioContext } from '../../page/context'
import { keysOf, type Offer } from '../../platform/nearest/locators'
import { verifiedLocators } from '../../platform/nearest/verified'
import type { ElementDefinition, PageDefinition } from '../../suite/model'
import { conceal } from '../../secrets/secrets'
import { Refusal } from '../refusal'
import type { Services } from '../services'
import { elementNameFor, relativeFor } from './names'
import { PageDraft } from './page-draft'
import type { ElementPresence, Named } from './presence'
import { relatedOffer } from './relatives'
import { contextOf, deviceAt, type Spot } from './snapshot'

export class Inspection {
  private readonly best = new Map<Spot, Offer | undefined>()

  constructor(
    private readonly services: Services,
    readonly context: ScenarioContext,
    readonly elementPresence: ElementPresence,
  ) {}

  spot(at: number): Spot {
    const spot = this.elementPresence.snapshot.spots[at]
    if (!spot) throw screenHasChanged()
    return spot
  }

  /** Words that show a secret make no locator, though an id may well be spelt like a weak password. */
  async offersFor(spot: Spot, bestOnly = false): Promise<Offer[]> {
    const [{ node, shown }, device] = [spot, deviceAt(spot, this.context.device)]
    const allows = ({ strategy, value, name = '', text = '' }: Offer): boolean =>
      /^(id|testId)$/.test(strategy) ||
      [value.replaceAll(node.id ?? '', ''), name, text].every((words) => conceal(words) === words)
    const own = await verifiedLocators({ ...shown, device }, node, { bestOnly, allows })
    const related = await relatedOffer(spot, own[0], device, allows)
    return related ? [related, ...own] : own
  }

  async bestFor(spot: Spot): Promise<Offer | undefined> {
    if (!this.best.has(spot)) this.best.set(spot, (await this.offersFor(spot, true))[0])
    return this.best.get(spot)
  }

  named(): Promise<Named> {
    return this.elementPresence.named(this.context.pages, this.context.device)
  }

  /** Pages share such locators as a back button's. So if `page` exists, a page that is not showing has no say. */
  async elementAt(spot: Spot, page: string): Promise<ElementDefinition | undefined> {
    const [named, { pages }] = [await this.named(), this.context]
    const here = [...named].flatMap(([element, nodes]) => (nodes.includes(spot.at) ? element : []))
    const mayShow = (other: PageDefinition | undefined): boolean =>
      !other || this.elementPresence.proves(other, named) !== false
    return (
      here.find((element) => element.page === page) ??
      here.find((element) => !pages.has(page) || mayShow(pages.get(element.page)))
    )
  }

  draft(page: string): PageDraft {
    const { files, hold, changes } = this.services
    const onWindows = hold.state().profiles.some(({ platform }) => platform === 'windows')
    return new PageDraft(page, this.context.pages, {
      files,
      changes,
      platform: this.elementPresence.snapshot.platform,
      onWindows,
    })
  }

  /**
   * Gives the element as a step names it on its page. Its frame, row or neighbour becomes an element too, unless it is
   * one. Given no name, an element in a row serves all rows, as in `edit(Bob)`.
   */
  async add(draft: PageDraft, spot: Spot, { offer, name, secret }: Addition = {}): Promise<string> {
    const chosen = offer ?? (await this.bestFor(spot))
    if (!chosen) throw screenHasChanged()
    const known = spot.frame && (await this.elementAt(spot.frame, draft.name))
    const frame = known
      ? `${known.page === draft.name ? '' : `${known.page}.`}${known.name}`
      : spot.frame && (await this.add(draft, spot.frame, { name: await this.nameFor(spot.frame, draft) }))
    const { relative } = chosen
    const element = name ?? elementNameFor(spot, chosen, draft.page ?? { name: draft.name })
    const place = { frame, ...contextOf(spot) }
    const marks = { ...place, secret: secret || spot.node.details?.password || undefined }
    if (!relative) {
      draft.put(element, { ...keysOf(chosen), ...marks })
      return element.normalize()
    }
    const other = relativeFor(relative, draft.page, this.elementPresence.snapshot.platform, element, place)
    if (other.locator) draft.put(other.name, other.locator)
    const takesRow = other.argument !== undefined && name === undefined && !draft.page?.elements.has(element)
    const reference =
      other.argument === undefined ? other.name : `${other.name}(${takesRow ? '{name}' : other.argument})`
    draft.put(element, {
      ...keysOf(chosen),
      [relative.key]: reference,
      ...marks,
      frame: relative.key === 'within' ? undefined : frame,
    })
    return takesRow ? `${element.normalize()}(${other.argument})` : element.normalize()
  }

  private async nameFor(spot: Spot, draft: PageDraft): Promise<string> {
    return elementNameFor(spot, await this.bestFor(spot), draft.page ?? { name: draft.name })
  }
}

export interface Addition {
  readonly offer?: Offer
  readonly name?: string
  readonly secret?: boolean
}

export function screenHasChanged(): Error {
  return new Refusal('stale', 'The screen has changed since that picture was taken. Point at the element again.')
}
