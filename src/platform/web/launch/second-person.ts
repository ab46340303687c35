// Gives a second person a context of their own in a browser that is open, which takes much less time than a new browser.
import type { OpenSession } from '../../../devices/session'
import type { Capabilities, Profile } from '../../../suite/model'
import { asRecord } from '../../../webdriver/capabilities'
import { endSession, newSession } from '../../../webdriver/server'
import { attachSession, type SessionAddress } from '../../../webdriver/session'
import { debuggerAddressOf } from '../devtools/access'
import { contextCapability } from '../devtools/link'
import { Socket } from '../devtools/socket'

/** A driver that joins a running browser cannot make it pass for a phone, and an extension lives in the first context. */
export function sharesBrowser({ capabilities, requested }: SessionAddress, profile: Profile): boolean {
  const { mobileEmulation, extensions } = asRecord(requested[optionsKeyOf(requested)])
  return (
    debuggerAddressOf(capabilities, profile, requested) !== undefined &&
    !mobileEmulation &&
    !extensions &&
    !requested.webSocketUrl
  )
}

export async function openBeside(host: SessionAddress, profile: Profile): Promise<OpenSession> {
  const { server, requested } = host
  const debuggerAddress = debuggerAddressOf(host.capabilities, profile, requested) ?? ''
  // The context goes when this connection does.
  const socket = await Socket.open(debuggerAddress, profile.requestTimeout)
  try {
    const send = <Result>(method: string, params: object): Promise<Result> => socket.send({ method, params })
    const { browserContextId } = await send<{ browserContextId: string }>('Target.createBrowserContext', {
      disposeOnDetach: true,
    })
    const [width = 1280, height = 800] = (host.capabilities['trellis:windowSize'] ?? []) as readonly number[]
    const window = { url: 'about:blank', browserContextId, newWindow: true, width, height }
    const { targetId } = await send<{ targetId: string }>('Target.createTarget', window)
    const joining = { ...requested, [optionsKeyOf(requested)]: { debuggerAddress } }
    const { id, capabilities } = await newSession(server, joining, {
      signal: AbortSignal.timeout(profile.requestTimeout),
    })
    const address = {
      server,
      id,
      requested,
      capabilities: { ...host.capabilities, ...capabilities, [contextCapability]: browserContextId },
    }
    await attachSession(address).switchToWindow(targetId)
    const dispose = (): Promise<unknown> => send('Target.disposeBrowserContext', { browserContextId })
    return {
      ...address,
      close: () =>
        endSession(server, id)
          .finally(dispose)
          .finally(() => socket.close()),
    }
  } catch (error) {
    socket.close()
    throw error
  }
}

function optionsKeyOf(requested: Capabilities): string {
  return 'ms:edgeOptions' in requested ? 'ms:edgeOptions' : 'goog:chromeOptions'
}
