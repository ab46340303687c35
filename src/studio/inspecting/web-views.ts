// The pages in an app's web views, as documents whose nodes lie where they do on the phone's screen.
import type { Device } from '../../platform/device'
import { androidWebViews, iosWebViews } from '../../platform/hybrid/listing'
import { descendantsOf } from '../../platform/nearest/outline'
import { settledLook, targetFor } from '../../platform/nearest/verified'
import type { ScreenNode } from '../../platform/screen-node'
import type { Point, Rect } from '../../platform/surface'
import type { Target } from '../../suite/locators/references'
import { driverMessage } from '../../webdriver/errors'

/** For each web view that shows, its page, or else why that cannot be read. */
export async function pagesIn(root: ScreenNode, device: Device): Promise<Map<ScreenNode, ScreenNode | string>> {
  const isView = (node: ScreenNode): boolean => node.visible && kinds.has(node.type)
  const outermost = (node: ScreenNode): ScreenNode[] => (isView(node) ? [node] : node.children.flatMap(outermost))
  const views = descendantsOf(root).some(isView) ? outermost(root) : []
  const pages = new Map<ScreenNode, ScreenNode | string>(views.map((view) => [view, kinds.get(view.type) ?? '']))
  if (views.length === 0) return pages
  try {
    const body = inWebView(targetFor({ strategy: 'css', value: 'body' }))
    const { matches } = await settledLook(device, body)
    const bodies = matches.length > 0 ? (await device.screen(body)).children.filter(({ visible }) => visible) : []
    for (const [at, page] of (bodies.length === matches.length ? bodies : []).entries()) {
      const [onScreen, inPage] = [await matches[at]?.rect(), page.details?.rect]
      if (!onScreen || !inPage) continue
      const scale = onScreen.width / inPage.width || 1
      const corner = { x: onScreen.x - inPage.x * scale, y: onScreen.y - inPage.y * scale }
      const gap = ({ details }: ScreenNode): number =>
        details ? Math.hypot(details.rect.x - corner.x, details.rect.y - corner.y) : Infinity
      pages.set(
        views.reduce((one, other) => (gap(other) < gap(one) ? other : one)),
        placed(page, corner, scale),
      )
    }
  } catch (error) {
    // Such as a chromedriver that is missing. The native nodes still serve.
    for (const view of views) pages.set(view, driverMessage(error))
  }
  return pages
}

/** The device as a node of a web view's page sees it. */
export function deviceInWebView(device: Device): Device {
  return { ...device, look: (target, ...rest) => device.look(inWebView(target), ...rest) }
}

const kinds = new Map([androidWebViews, iosWebViews].map(({ nativeClass, inspection }) => [nativeClass, inspection]))

function inWebView(target: Target): Target {
  const [within, neighbours] = [target.within, target.neighbours?.map((each) => ({ ...each, of: inWebView(each.of) }))]
  return { ...target, context: 'webview', within: within && inWebView(within), neighbours }
}

function placed(node: ScreenNode, corner: Point, scale: number): ScreenNode {
  const place = ({ x, y, width, height }: Rect): Rect => ({
    ...{ x: corner.x + x * scale, y: corner.y + y * scale },
    ...{ width: width * scale, height: height * scale },
  })
  const { details } = node
  const reach = details?.reach && {
    rect: details.reach.rect && place(details.reach.rect),
    covers: details.reach.covers?.map(place),
  }
  return {
    ...node,
    details: details && { ...details, rect: place(details.rect), reach },
    children: node.children.map((child) => placed(child, corner, scale)),
  }
}
