// Waits for scripts that a page is still fetching, since a button may show before its script has come.
import { now, sleep } from '../../core/clock'
import type { PageChannel } from './channel/page-channel'

interface Resources {
  readonly frameTree: {
    readonly frame: { readonly url: string }
    readonly resources: readonly { url: string; type: string; mimeType: string; failed?: boolean; canceled?: boolean }[]
  }
}

/** In milliseconds. Another site's script is more likely to count visitors than to work a button. */
const [ownLimit, othersLimit] = [5000, 1000]

/** True if it had to wait. No page can tell that an `import()` is on its way, so this takes DevTools. */
export async function awaitScripts(channel: PageChannel): Promise<boolean> {
  if (!channel.hasDevTools) return false
  const start = now()
  for (let waited = false; ; waited = true) {
    const { frameTree } = (await channel.devTools<Resources>('Page.getResourceTree').catch(() => undefined)) ?? {}
    const host = frameTree && URL.parse(frameTree.frame.url)?.hostname
    const isAwaited = frameTree?.resources.some(({ url, type, mimeType, failed, canceled }) => {
      if (type !== 'Script' || mimeType !== '' || failed || canceled) return false
      return now() - start < (URL.parse(url)?.hostname === host ? ownLimit : othersLimit)
    })
    if (isAwaited || waited) await sleep(25)
    if (!isAwaited) return waited
  }
}
