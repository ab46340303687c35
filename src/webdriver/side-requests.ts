// Holds requests that reach a browser beside WebDriver to the rules of those that go through it.
import type { Browser } from 'webdriverio'
import { now } from '../core/clock'
import { printable } from '../core/mistake'
import { verboseVariable } from './request-log'

export function guardSideRequests(driver: Browser, beforeRequest: () => void): void {
  guards.set(driver, beforeRequest)
}

/** Throws if the driver would refuse to send a request now. */
export function beforeSideRequest(driver: Browser): void {
  guards.get(driver)?.()
}

/** Gives the function that prints the line of `--verbose` once the outcome is known. `what` must hold no secret. */
export function logSideRequest(what: string): (outcome: string) => void {
  const start = now()
  return (outcome) => {
    if (process.env[verboseVariable] !== '1') return
    const timed = `${outcome} ${now() - start}ms`
    process.stderr.write(`  ${timed.padEnd(10)} ${printable(what).replaceAll('\n', ' ')}\n`)
  }
}

const guards = new WeakMap<Browser, () => void>()
