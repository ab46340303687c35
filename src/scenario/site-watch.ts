// Tells a site that has gone down during a scenario from an app that has failed it.
import { connect } from 'node:net'
import { EnvironmentError } from '../core/failure'
import { isOnThisMachine } from '../core/loopback'
import type { Profile } from '../suite/model'

/** Gives what to ask after a failure. Only a site on this machine is watched, where a refusal leaves no doubt. */
export function watchSite({ platform, baseUrl }: Profile): (failure: Error) => Promise<EnvironmentError | undefined> {
  if (platform !== 'web' || !baseUrl?.startsWith('http') || !isOnThisMachine(baseUrl))
    return () => Promise.resolve(undefined)
  const url = new URL(baseUrl)
  const wasUp = accepts(url)
  return async ({ message }) =>
    (await wasUp) && !(await accepts(url))
      ? new EnvironmentError(
          `The site at ${url.origin} has gone down during this scenario, so this failure does not count:\n${message}`,
        )
      : undefined
}

function accepts({ hostname, port, protocol }: URL): Promise<boolean> {
  return new Promise((resolve) => {
    const socket = connect({
      host: hostname.replace(/^\[|\]$/g, ''),
      port: Number(port || (protocol === 'https:' ? 443 : 80)),
    })
    const end = (isUp: boolean): void => resolve((socket.destroy(), isUp))
    socket.setTimeout(2000, () => end(true))
    socket.on('connect', () => end(true)).on('error', ({ code }: NodeJS.ErrnoException) => end(code !== 'ECONNREFUSED'))
  })
}
