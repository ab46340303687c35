// Chromium's clipboard, which is the system's when the browser has a window, and its own when it is headless.
import { StepFailure } from '../../../core/failure'
import type { PageChannel } from '../channel/page-channel'

/** A copy command needs no permission and works on any page, given a gesture. The app hears nothing of it. */
export async function writeClipboard(channel: PageChannel, text: string): Promise<boolean> {
  const expression = `(() => {
    let heard = false
    const write = (event) => {
      event.clipboardData.setData('text/plain', ${JSON.stringify(text)})
      event.preventDefault()
      event.stopImmediatePropagation()
      heard = true
    }
    addEventListener('copy', write, true)
    document.execCommand('copy')
    removeEventListener('copy', write, true)
    return heard
  })()`
  const { result } = await channel.devTools<{ result: { value?: boolean } }>('Runtime.evaluate', {
    expression,
    userGesture: true,
  })
  return result.value === true
}

/** The page must have been allowed to read it. */
export async function readClipboard(channel: PageChannel): Promise<string> {
  const script = 'return navigator.clipboard ? navigator.clipboard.readText().catch((error) => [error.message]) : null'
  const text = (await channel.run(script, 'the clipboard')) as string | [string] | null
  if (typeof text === 'string') return text
  const cause = text?.[0] ?? 'a browser shows it only to a page on https:// or on localhost'
  throw new StepFailure(`The clipboard cannot be read: ${cause}`)
}
