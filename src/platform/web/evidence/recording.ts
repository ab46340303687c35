// Records the tab that the steps are in, from the frames that the browser sends whenever it paints.
import { setImmediate, setTimeout } from '../../../core/clock'
import type { Driver } from '../../device'
import type { Recording } from '../../evidence'
import { FrameBuffer } from '../../frame-buffer'
import type { Link } from '../devtools/link'
import type { Tab } from '../devtools/tab'

export async function screencast(driver: Driver, link: Link): Promise<Recording | undefined> {
  const first = await link.tab()
  if (!first) return undefined
  const frameBuffer = new FrameBuffer()
  const tabs = new Map<string, Tab>()
  let filmed: { readonly tab: Tab; stop(): void } | undefined
  const film = (tab: Tab | undefined): void => {
    if (tab === filmed?.tab) return
    filmed?.stop()
    filmed = tab && { tab, stop: castTo(tab, (picture) => frameBuffer.add(picture)) }
  }
  // The tabs of earlier scenarios are told of at once. Any later one is new because the session has moved to it.
  let started = false
  const stopWatching = link.watchTabs((tab) => {
    tabs.set(tab.id, tab)
    if (started) film(tab)
  })
  await new Promise(setImmediate)
  started = true
  film(first)
  const followSwitch = ({ command, body }: { command: string; body: unknown }): void => {
    const known = command === 'switchToWindow' && tabs.get((body as { handle: string }).handle)
    if (known) film(known)
  }
  driver.on('result', followSwitch)
  const stop = (): void => {
    driver.off('result', followSwitch)
    stopWatching()
    film(undefined)
  }
  return {
    async finish() {
      const tab = filmed?.tab
      // The last paint may not have been sent yet, and a short scenario may have had none.
      const last = tab?.isUsable ? tab.send<{ data: string }>('Page.captureScreenshot', format) : undefined
      stop()
      const late = new Promise<undefined>((resolve) => setTimeout(resolve, 3000, undefined).unref())
      const { data } = (await Promise.race([last?.catch(() => undefined), late])) ?? {}
      if (data) frameBuffer.add(Buffer.from(data, 'base64'))
      return frameBuffer.frames
    },
    discard: () => Promise.resolve(stop()),
  }
}

const format = { format: 'jpeg', quality: 60 }

interface CastFrame {
  readonly data: string
  readonly sessionId: number
  readonly metadata: { readonly timestamp?: number }
}

/** Gives the function that ends it. */
export function castTo(tab: Tab, onPicture: (picture: Buffer) => void): () => void {
  tell(tab, 'Page.startScreencast', { ...format, maxWidth: 1280, maxHeight: 1280 })
  let newest = 0
  const stopListening = tab.on<CastFrame>(
    'Page.screencastFrame',
    ({ data, sessionId, metadata: { timestamp = newest } }) => {
      // The browser drops what it paints while frames are unanswered.
      tell(tab, 'Page.screencastFrameAck', { sessionId })
      // A busy browser can send a frame after a newer one, and sends no other until it paints again.
      if (timestamp < newest) return
      newest = timestamp
      onPicture(Buffer.from(data, 'base64'))
    },
  )
  return () => {
    stopListening()
    if (!tab.closed) tell(tab, 'Page.stopScreencast')
  }
}

/** A tab that has closed, or shows a dialog, is no reason to hold a step up. */
function tell(tab: Tab, method: string, params?: object): void {
  tab.send(method, params).catch(() => undefined)
}
