// Reads and writes the cookies of the site that is open.
import { driverMessage, isDriverError } from '../../../webdriver/errors'
import type { Driver } from '../../device'
import { StepFailure } from '../../../core/failure'
import type { PageChannel } from '../channel/page-channel'

export async function readCookie(driver: Driver, name: string): Promise<string | undefined> {
  return (await driver.getAllCookies()).find((cookie) => cookie.name === name)?.value
}

/** One that exists keeps its path, domain and flags, or the server would be sent two. */
export async function writeCookie(driver: Driver, name: string, value: string | undefined): Promise<void> {
  const { domain, ...old } = (await driver.getAllCookies()).find((cookie) => cookie.name === name) ?? {}
  if (value === undefined) return driver.deleteCookie(name)
  try {
    await driver.addCookie({ path: '/', ...old, ...(domain?.startsWith('.') && { domain }), name, value })
  } catch (error) {
    if (!isDriverError(error, 'unable to set cookie', 'invalid cookie domain', 'invalid argument')) throw error
    throw refusal(name, error)
  }
}

/** For a site that is not open yet, so that its very first request has the cookie. False without DevTools. */
export async function plantCookie(channel: PageChannel, url: string, name: string, value: string): Promise<boolean> {
  if (!channel.hasDevTools) return false
  try {
    await channel.devTools('Network.setCookie', { url, name, value, path: '/' })
    return true
  } catch (error) {
    throw /cookie/i.test(driverMessage(error)) ? refusal(name, error) : error
  }
}

function refusal(name: string, error: unknown): StepFailure {
  return new StepFailure(
    `The browser refused the cookie "${name}" (${driverMessage(error)}).\nA site must be open, and a name or value cannot hold a semicolon or a line break.`,
  )
}
