// Looks for an element that is a picture or read text, or that lies in one. The rest of Trellis sees a usual look.
import { type Device, isAction, type Match, type Purpose, type LookResult } from '../../platform/device'
import { centreOf } from '../../platform/surface'
import { isSeenOnly, type Target } from '../../suite/locators/references'
import { clip, crop, languagesFor, markBox, readScreen } from '../../vision'
import { gesturesAt } from './gestures'
import { holds, type Shot, takeShot } from './shot'
import { findSpots, type Spot, type Spots } from './spots'

export interface Viewer {
  readonly root: string
  readonly device: Device
  /** Looks for any target, of whatever kind. */
  look(target: Target, purpose: Purpose): Promise<LookResult>
}

export async function lookAtPixels(viewer: Viewer, target: Target, purpose: Purpose): Promise<LookResult> {
  const container = target.within ?? target.frame
  const outer = container && (await containerOf(viewer, container))
  if (outer?.matches.length === 0) return { ...outer, missing: outer.missing ?? container }
  const rects = outer && (await Promise.all(outer.matches.map((match) => match.rect())))
  if (!isSeenOnly(target)) {
    const inTree = await viewer.look({ ...target, within: undefined, index: undefined }, purpose)
    const middles = await Promise.all(inTree.matches.map(async (match) => centreOf(await match.rect())))
    const inside = inTree.matches.filter((_, index) =>
      rects?.some((rect) => middles[index] && holds(rect, middles[index])),
    )
    return { ...inTree, ...picked(inside, target) }
  }

  // The status bar's clock would make every screen a new one to read.
  const top = rects ? 0 : await statusBarOf(viewer.device)
  const search = async (shot: Shot): Promise<Spots> => {
    const areas = rects ?? [{ ...shot.rectOf(shot.whole), y: top }]
    const regions = areas.map(shot.pixelsOf).filter((region) => clip(region, shot.whole))
    const all: Spots[] = []
    for (const region of regions) all.push(await findSpots(viewer.root, target, shot.image, region))
    return { remark: 'The element that holds it is out of view.', ...all[0], found: all.flatMap(({ found }) => found) }
  }
  const shot = await takeShot(viewer.device)
  const { found, best, remark } = await search(shot)
  const { matches: spots, among } = picked(found, target)
  const [only, other] = spots
  const acts = only && !other && isAction(purpose)
  const obstacle = acts && !(await isStillThere(viewer.device, shot, only, search)) ? 'is still moving' : undefined
  const matches = spots.map((spot) => ({ ...matchOf(viewer.device, target, shot, spot), obstacle }))
  const miss = { remark, picture: async () => (best ? markBox(shot.image, best.box, best.label) : shot.image) }
  return { matches, hidden: [], among, ...(found.length === 0 && { miss }) }
}

/** A browser counts what is below the fold as visible, and a screenshot does not show it. */
async function containerOf(viewer: Viewer, container: Target): Promise<LookResult> {
  const looked = await viewer.look(container, 'see')
  const [match] = looked.matches
  if (!match?.outOfView) return looked
  await viewer.device.reveal(container)
  return viewer.look(container, 'see')
}

function picked<T>(all: readonly T[], { index }: Target): { matches: readonly T[]; among?: number } {
  return index === undefined ? { matches: all } : { matches: all.slice(index, index + 1), among: all.length }
}

/** The search took a while, so the screen is looked at once more just before the tap. */
async function isStillThere(
  device: Device,
  before: Shot,
  { box }: Spot,
  search: (shot: Shot) => Promise<Spots>,
): Promise<boolean> {
  const now = await takeShot(device)
  if (now.image.equals(before.image)) return true
  if (now.whole.width !== before.whole.width || now.whole.height !== before.whole.height) return false
  if ((await crop(now.image, box)).equals(await crop(before.image, box))) return true
  return (await search(now)).found.some((spot) => Math.hypot(spot.box.x - box.x, spot.box.y - box.y) <= 2)
}

function matchOf(device: Device, target: Target, shot: Shot, { box, label }: Spot): Match {
  const { surface } = device
  const rect = shot.rectOf(box)
  const middle = centreOf(rect)
  const tap = (): Promise<boolean> => surface.tap(middle).then(() => true)
  const enter = (replace: boolean) => (text: string) =>
    tap()
      .then(() => surface.enter(text, replace))
      .then(() => true)
  return {
    description: `the ${target.strategy === 'image' ? 'picture with the' : 'text'} ${label} at ${middle.x},${middle.y}`,
    rect: () => Promise.resolve(rect),
    // Pixels do not say. A disabled look is a different picture.
    enabled: true,
    async text() {
      const { lines } = await readScreen(shot.image, { region: box, languages: languagesFor(target.value) })
      return lines.map(({ text }) => text).join('\n')
    },
    value: () => Promise.resolve(undefined),
    tap,
    fill: enter(true),
    type: enter(false),
    ...gesturesAt(device, rect, shot.rectOf(shot.whole)),
  }
}

const statusBars = new WeakMap<Device, number>()

async function statusBarOf(device: Device): Promise<number> {
  const height = statusBars.get(device) ?? (await device.surface.statusBar())
  statusBars.set(device, height)
  return height
}
