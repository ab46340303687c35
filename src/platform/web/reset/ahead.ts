// Resets browsers for the run that will come next. A new process knows nothing of a tab's past and would need a new tab.
import { sleep } from '../../../core/clock'
import type { Link } from '../devtools/link'
import type { PageChannel } from '../channel/page-channel'

/** For a process whose scenarios are over, and whose sessions stay open. What fails here is left to the next reset. */
export async function resetBrowsersAhead(): Promise<void> {
  const resets = [...offers.values()].map(async ({ channel, reset }) => (await reset()) && setTitle(channel, mark))
  await Promise.race([Promise.allSettled(resets), sleep(patience, undefined, { ref: false })])
}

export function offerResetAhead(channel: PageChannel, reset: () => Promise<boolean>): void {
  if (channel.link) offers.set(channel.link, { channel, reset })
}

/** Whether the browser is as an earlier process has left it for this one. That holds only once. */
export async function wasResetAhead(channel: PageChannel): Promise<boolean> {
  const [tab, other] = channel.link?.isNew ? await channel.link.listTabs() : []
  if (other || tab?.url !== 'about:blank' || tab.title !== mark) return false
  await setTitle(channel, '')
  return true
}

const offers = new Map<Link, { readonly channel: PageChannel; reset(): Promise<boolean> }>()
/** A title can be read without attaching to the tab, which would hang on one with an open dialog. */
const mark = 'Reset by Trellis'
const patience = 3000

function setTitle(channel: PageChannel, title: string): Promise<unknown> {
  const script = title ? `document.title = '${title}'` : "document.querySelector('title')?.remove()"
  return channel.devTools('Runtime.evaluate', { expression: script })
}
