// Reads the frames that a page cannot look into, such as a payment form of another site, before words count as absent.
import { containsWords } from '../../../core/text'
import { isDriverError } from '../../../webdriver/errors'
import type { PageChannel } from '../channel/page-channel'
import { enter } from './frames'

/** Whether any visible frame in the session's document shows the words, at any depth. */
export async function showsInFrames(channel: PageChannel, words: string): Promise<boolean> {
  const { driver } = channel
  for (const frame of (await channel.run(listFrames, 'the frames', true)) as object[]) {
    try {
      await enter(driver, frame)
    } catch (error) {
      if (isDriverError(error, 'stale element reference', 'no such frame')) continue
      throw error
    }
    try {
      const text = String(await channel.run("return document.body?.innerText ?? ''", 'its text', true))
      if (containsWords(text, words) || (await showsInFrames(channel, words))) return true
    } catch (error) {
      if (!isDriverError(error, 'no such frame')) throw error
    } finally {
      await driver.switchToParentFrame().catch(() => undefined)
    }
  }
  return false
}

const listFrames = `return [...document.querySelectorAll('iframe')].filter(
  (frame) => frame.offsetWidth > 1 && frame.checkVisibility({ opacityProperty: true, visibilityProperty: true }))`
