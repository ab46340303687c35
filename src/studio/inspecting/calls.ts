// Answers the page's calls for inspecting.
import { keysOf, type Offer } from '../../platform/nearest/locators'
import { targetFor } from '../../platform/nearest/verified'
import { flowMapping } from '../../suite/yaml/writing'
import type { Services } from '../services'
import { type Inspection, screenHasChanged } from './inspection'
import { inspectorOf } from './inspector'
import { elementNameFor, relativeFor } from './names'
import type { InspectingCalls, OfferView } from './protocol'
import { goesByPosition } from './relatives'
import { contextOf, type Spot } from './snapshot'

export function inspectingCalls(services: Services): InspectingCalls {
  const inspector = inspectorOf(services)
  return {
    screen: (known) => inspector.screen(known),

    presence: (screen, asked) =>
      inspector.about(screen, async (inspection) => {
        const { elementPresence, context } = inspection
        const { platform } = context.profile
        const named = await inspection.named()
        const guess = elementPresence.guessPage(context.pages, named)
        const page = context.pages.get(asked?.normalize() ?? guess)
        const names: Record<number, string[]> = {}
        for (const [element, nodes] of named)
          for (const node of nodes) (names[node] ??= []).push(`${element.page}.${element.name}`)
        return {
          pages: [...context.pages.values()].map(({ name, open, ready }) => ({
            name,
            opens: platform in open,
            proves: platform in ready,
          })),
          guess,
          elements: page ? await elementPresence.elementsOf(page, context.pages, context.device) : [],
          names,
        }
      }),

    locators: ({ screen, node }, page) =>
      inspector.about(screen, async (inspection) => {
        const spot = inspection.spot(node)
        const offers = await inspection.offersFor(spot)
        const known = await inspection.elementAt(spot, page)
        const name =
          known?.page === page
            ? known.name
            : elementNameFor(spot, offers[0], inspection.context.pages.get(page) ?? { name: page })
        return { offers: offers.map((offer) => viewOf(offer, spot, inspection, page)), name }
      }),

    save: ({ screen, node }, page, element, yaml) =>
      inspector.about(screen, async (inspection) => {
        const spot = inspection.spot(node)
        const offer = yaml
          ? (await inspection.offersFor(spot)).find((each) => viewOf(each, spot, inspection, page).yaml === yaml)
          : await inspection.bestFor(spot)
        if (!offer) throw screenHasChanged()
        const draft = inspection.draft(page)
        const name = await inspection.add(draft, spot, { offer, name: element })
        const change = draft.write()
        const saved = draft.page?.elements.get(name)?.locators[inspection.context.profile.platform]
        return { file: draft.file, line: saved?.at.line ?? 1, change }
      }),

    undo: (change) => services.changes.undo(change),

    scroll: (direction) =>
      services.hold.use(async ({ device }) => {
        await device.scroller(targetFor({ strategy: 'css', value: 'body' }), direction)()
      }),
  }
}

function viewOf(offer: Offer, spot: Spot, { context }: Inspection, page: string): OfferView {
  const { relative } = offer
  const other =
    relative && relativeFor(relative, context.pages.get(page), context.profile.platform, undefined, contextOf(spot))
  const relation = other && {
    [relative.key]: other.argument === undefined ? other.name : `${other.name}(${other.argument})`,
  }
  const caveat = goesByPosition(offer) ? 'Goes by position' : undefined
  return { strategy: offer.strategy, yaml: flowMapping({ ...keysOf(offer), ...relation, ...contextOf(spot) }), caveat }
}
