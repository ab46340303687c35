// Opens a web app as a run would, to find words on it that a first scenario can look for.
import { now, sleep } from '../../core/clock'
import { adapterFor } from '../../platform'
import type { Device } from '../../platform/device'
import { attachSession } from '../../webdriver/session'
import { SessionPool } from '../../devices/session-pool'
import { probe } from '../../devices/readiness'
import type { Profile } from '../../suite/model'
import { textTarget } from '../../suite/locators/references'

/** The page's heading, or else other words on it. Throws, with the reason, when there are none to be had. */
export async function firstWords(root: string, written: Profile, url: string): Promise<string> {
  const answer = await probe(url, 30_000)
  if (typeof answer === 'string') throw new Error(`${url} does not answer (${answer}).`)
  if (answer >= 400) throw new Error(`${url} answers with status ${answer}.`)
  const profile: Profile = { ...written, server: 'auto', baseUrl: url, start: [], devices: 1 }
  const sessionPool = new SessionPool((platform) => adapterFor(platform).launch, { root, headed: false })
  try {
    sessionPool.prepare(profile, 1)
    const { session } = await sessionPool.acquire(profile.name, '')
    const driver = attachSession(session)
    const device = adapterFor('web').device(driver, profile, session.requested)
    await device.open(url)
    // A page that draws itself shows "Loading" first, so a heading is worth waiting for.
    for (const deadline = now() + 5000; ; await sleep(200)) {
      const isLast = now() > deadline
      const words = await wordsIn(device, isLast ? [...headings, ...lesser] : headings)
      if (words) return words
      if (isLast) throw new Error((await device.trouble()) ?? `${url} shows no heading, button or link.`)
    }
  } finally {
    await sessionPool.close()
  }
}

const headings = ['h1', 'h2, h3, [role=heading]']
const lesser = ['button, label', 'a', 'p']

async function wordsIn(device: Device, selectors: readonly string[]): Promise<string | undefined> {
  for (const value of selectors) {
    const { matches } = await device.look({ name: value, strategy: 'css', value, values: {} }, 'read')
    for (const match of matches.slice(0, 5)) {
      const words = (await match.text()).replace(/\s+/g, ' ').trim()
      // Braces would make a parameter of a word.
      if (words.length > 120 || !/\p{L}/u.test(words) || /[{}\p{C}]|^loading\b/iu.test(words)) continue
      if ((await device.look(textTarget('text', words), 'see')).matches.length > 0) return words
    }
  }
  return undefined
}
