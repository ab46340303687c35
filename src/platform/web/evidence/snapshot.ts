// Takes a page's copy and its outline in one request.
import type { PageSnapshot } from '../../evidence'
import { home, installer } from '../channel/installer'
import type { PageChannel } from '../channel/page-channel'
import { pageScript } from '../watching/page-scripts'

/** Undefined for a tab that shows nothing yet. */
export async function snapshotOf(channel: PageChannel): Promise<PageSnapshot | undefined> {
  const run = (preamble: string): Promise<unknown> => channel.run(`${preamble};\n${(script ??= take())}`, 'snapshot(…)')
  let answer = await run('')
  if (answer === 'no outline') answer = await run(installer())
  return typeof answer === 'object' && answer !== null ? (answer as PageSnapshot) : undefined
}

let script: string | undefined

function take(): string {
  const key = "'trellis snapshot'"
  return `
    if (location.href === 'about:blank' || location.href === 'data:,') return null
    if (!${home}) return 'no outline'
    if (!window[${key}]) { ${pageScript('snapshot')}; Object.defineProperty(window, ${key}, { value: trellis }) }
    return { ...window[${key}].copy(), tree: ${home}.outline() }`
}
