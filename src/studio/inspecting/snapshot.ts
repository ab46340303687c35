// One moment of the device's screen, as a list of nodes that runs on through its frames and web views.
import { createHash } from 'node:crypto'
import type { Device } from '../../platform/device'
import { adapterFor } from '../../platform'
import { labelOf } from '../../platform/nearest/outline'
import { type Shown, targetFor, verifiedLocators } from '../../platform/nearest/verified'
import type { ScreenNode } from '../../platform/screen-node'
import type { Platform } from '../../suite/model'
import { conceal, mask } from '../../secrets/secrets'
import type { Box, NodeView } from './protocol'
import { deviceInWebView, pagesIn } from './web-views'

export interface Spot {
  readonly at: number
  readonly node: ScreenNode
  readonly parent?: Spot
  /** The document that holds it. */
  readonly shown: Omit<Shown, 'device'>
  /** The frame whose document that is. */
  readonly frame?: Spot
  /** The web view whose page that is. */
  readonly webView?: Spot
  /** Why this web view's page cannot be read. */
  readonly unread?: string
  readonly box: Box
}

export interface Snapshot {
  readonly id: string
  readonly platform: Platform
  readonly spots: readonly Spot[]
}

export async function takeSnapshot(device: Device, platform: Platform): Promise<Snapshot> {
  const spots: Spot[] = []
  const documents: string[] = []
  const add = async (node: ScreenNode, shown: Spot['shown'], parent?: Spot, frame?: Spot): Promise<void> => {
    const [page, webView] = [
      pages.get(node),
      parent && (parent.webView ?? (shown === parent.shown || frame ? undefined : parent)),
    ]
    const { x = 0, y = 0, width = 0, height = 0 } = node.details?.rect ?? {}
    const box = { x: x + (frame?.box.x ?? 0), y: y + (frame?.box.y ?? 0), width, height }
    const spot = {
      at: spots.length,
      node,
      parent,
      shown,
      frame,
      webView,
      box,
      unread: typeof page === 'string' ? page : undefined,
    }
    spots.push(spot)
    if (typeof page === 'object') return add(page, { platform: 'web', root: page }, spot)
    const inside = documents.length <= mostFrames && !webView ? await documentIn(spot, device) : undefined
    // A frame that cannot be entered answers with the top document.
    const written = inside && JSON.stringify(inside.root)
    if (written && written !== documents[0] && documents.push(written)) return add(inside.root, inside, spot, spot)
    for (const child of node.children) await add(child, shown, spot, frame)
  }
  const root = await device.screen()
  const pages = await pagesIn(root, device)
  documents.push(JSON.stringify(root))
  await add(root, { platform, root })
  return { id: fingerprint(documents.join() + JSON.stringify([...pages.values()])), platform, spots }
}

/** The device that looks where the node is. */
export function deviceAt({ webView }: Spot, device: Device): Device {
  return webView ? deviceInWebView(device) : device
}

/** What a locator of the node needs besides its strategy, but for its frame. */
export function contextOf({ webView }: Spot): { context?: 'webview' } {
  return webView ? { context: 'webview' } : {}
}

export function fingerprint(content: string | Buffer): string {
  return createHash('sha256').update(content).digest('hex').slice(0, 16)
}

/** With no secret in them, nor anything that was typed into a password field. */
export function viewsOf({ spots }: Snapshot): NodeView[] {
  const documents = new Map<Spot['shown'], number[]>()
  for (const { shown, at } of spots) (documents.get(shown) ?? documents.set(shown, []).get(shown))?.push(at)
  return spots.map((spot) => ({
    ...viewOf(spot),
    partOf: documents.get(spot.shown)?.[spot.node.details?.partOf ?? -1],
  }))
}

export function viewOf({ at, node, parent, shown, frame, webView, unread, box }: Spot): NodeView {
  const { attributes = {}, password, reach, options, kind } = node.details ?? {}
  const control = controlOf(node)
  const label = node.details?.label ?? labelOf(control === 'field' ? { ...node, text: undefined } : node)
  const shownAs = (name: string, value: string): string =>
    password && /^(text|value)$/.test(name) && value !== '' && value !== node.hint ? mask : conceal(value)
  const placed = (rect: Box): Box => ({ ...rect, x: rect.x + (frame?.box.x ?? 0), y: rect.y + (frame?.box.y ?? 0) })
  let hit = reach ? reach.rect && placed(reach.rect) : node.visible ? box : undefined
  for (let outer = frame ?? webView; outer && hit; outer = outer.frame) hit = overlap(hit, outer.box)
  return {
    at,
    parent: parent?.at,
    noun: adapterFor(shown.platform).naming.noun(node),
    label: label && conceal(label),
    id: (node.testId ?? node.id)?.replace(/^[\w.]+:id\//, ''),
    box,
    hit,
    covers: reach?.covers?.map(placed),
    visible: node.visible,
    clickable: node.clickable || kind === 'icon',
    control,
    options: options?.map(conceal),
    password,
    unread: unread && conceal(unread),
    attributes: Object.fromEntries(Object.entries(attributes).map(([name, value]) => [name, shownAs(name, value)])),
  }
}

export function controlOf({ details }: ScreenNode): NodeView['control'] {
  if (details?.checked !== undefined) return 'toggle'
  if (details?.options) return 'chooser'
  if (details?.kind === 'slider') return 'slider'
  return details?.editable ? 'field' : undefined
}

const mostFrames = 12

async function documentIn({ node, shown, box }: Spot, device: Device): Promise<Spot['shown'] | undefined> {
  if (!/^i?frame$/.test(node.type) || !node.visible) return undefined
  const [offer] = await verifiedLocators({ ...shown, device }, node, { bestOnly: true })
  const target = offer && targetFor(offer, shown.frame?.target)
  if (!target) return undefined
  const root = await device.screen(targetFor({ strategy: 'css', value: 'body' }, target))
  return { platform: shown.platform, root, frame: { target, corner: box } }
}

function overlap(one: Box, other: Box): Box | undefined {
  const [x, y] = [Math.max(one.x, other.x), Math.max(one.y, other.y)]
  const width = Math.min(one.x + one.width, other.x + other.width) - x
  const height = Math.min(one.y + one.height, other.y + other.height) - y
  return width > 0 && height > 0 ? { x, y, width, height } : undefined
}
