// Finds the web views that the app is showing, on each phone.
import type { Capabilities } from '../../suite/model'
import type { Driver } from '../device'
import type { Contexts, WebPage } from './contexts'

export interface WebViews {
  /** Undefined when that cannot be told just now. */
  showing(driver: Driver, contexts: Contexts, appId: string | undefined): Promise<WebPage[] | undefined>
  /** The class that a web view has in the native tree. */
  readonly nativeClass: string
  /** What the app must do. */
  readonly inspection: string
  /** For `check` and the manual. */
  readonly support: true | string
}

export const androidWebViews: WebViews = {
  nativeClass: 'android.webkit.WebView',
  inspection: 'Test a build that calls WebView.setWebContentsDebuggingEnabled(true).',
  support: true,
  // The plain list of contexts costs the driver the same work, and does not say which pages show.
  async showing(driver, _contexts, appId) {
    const own = (await detailedContexts<AndroidContext>(driver)).filter((each) => isOwn(each, appId))
    // The driver leaves the pages out when the app was slow to list them.
    if (own.some(({ pages }) => !pages)) return undefined
    return own.flatMap(({ webviewName, pages = [] }) =>
      pages.flatMap(({ id, type, description }) => {
        const { visible, attached, empty, screenX: x = 0, screenY: y = 0, width, height } = placeIn(description)
        if (type !== 'page' || visible === false || attached === false || empty) return []
        return { context: String(webviewName), window: id, ...(width && height && { frame: { x, y, width, height } }) }
      }),
    )
  },
}

export const iosWebViews: WebViews = {
  nativeClass: 'XCUIElementTypeWebView',
  inspection:
    "Test a build that sets isInspectable on its WKWebView, and on a real device turn on Web Inspector in Safari's settings.",
  support: "read in the driver's source, not run",
  // The driver lists the pages of every app that can be inspected, and does not say which of them show.
  async showing(driver, contexts, appId) {
    const listed = await detailedContexts<{ id: string; bundleId?: string }>(driver)
    // It follows each page that the app opens.
    contexts.doubtWebContext()
    const { additionalWebviewBundleIds: more } = driver.capabilities as Capabilities
    const owners = [appId ?? '*', more].flat()
    const pages: WebPage[] = []
    for (const { id: context, bundleId } of listed) {
      const isOurs = owners.includes(bundleId) || owners.includes('*') || unnamedOwner.test(bundleId ?? '')
      if (!context.startsWith('WEBVIEW_') || !isOurs) continue
      const state: unknown = await contexts.within({ context })(() =>
        driver.executeScript('return document.visibilityState', []),
      )
      if (state === 'visible') pages.push({ context })
    }
    return pages
  },
}

/** What the remote debugger may report in place of the app's bundle id. */
const unnamedOwner = /^(process-|com\.apple\.(WebKit\.WebContent|SafariViewService)$)/

interface AndroidContext {
  /** `WEBVIEW_` and the name of the process. Null when that has just ended. */
  readonly webviewName: string | null
  readonly info?: { readonly 'Android-Package'?: string }
  readonly pages?: readonly { readonly id: string; readonly type: string; readonly description?: string }[]
}

type WebViewBounds = Partial<
  Record<'visible' | 'attached' | 'empty', boolean> & Record<'screenX' | 'screenY' | 'width' | 'height', number>
>

/** A `mobile:` command works in any context. */
function detailedContexts<Context>(driver: Driver): Promise<Context[]> {
  return driver.executeScript('mobile: getContexts', [{}]) as Promise<Context[]>
}

function isOwn({ webviewName, info }: AndroidContext, appId: string | undefined): boolean {
  if (!webviewName) return false
  const owner = info?.['Android-Package'] ?? webviewName.replace(/^WEBVIEW_|:.*/g, '')
  return appId === undefined ? webviewName !== 'WEBVIEW_chrome' : owner === appId
}

/** Android's WebView describes each page in JSON. Other engines say nothing, or something else. */
function placeIn(description = ''): WebViewBounds {
  try {
    return (JSON.parse(description) as WebViewBounds | null) ?? {}
  } catch {
    return {}
  }
}
