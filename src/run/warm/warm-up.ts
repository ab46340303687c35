// Does ahead of time what a run would otherwise do between its order and its first step.
import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { join } from 'node:path'
import '../../page/assertions'
import { attachSession } from '../../webdriver/connection'
import { verboseVariable } from '../../webdriver/request-log'
import { readPages } from '../../suite/locators/read'
import { readProfiles } from '../../suite/profiles/read'
import { warmCompiler } from '../transpile'
import { loadVariables } from '../variables'

export async function warmUp(root: string): Promise<void> {
  // First, since WebdriverIO reads its variables as it loads.
  readProfiles(root, loadVariables(root).variables)
  readPages(root)
  await import('ws')
  await warmClient().catch(() => undefined)
  if (['step-definitions', 'pages'].some((folder) => existsSync(join(root, folder)))) warmCompiler()
}

/** WebdriverIO loads its protocols for its first session, and compiles its HTTP parser for its first request. */
async function warmClient(): Promise<void> {
  const server = createServer((_request, response) =>
    response.setHeader('content-type', 'application/json').end('{"value":""}'),
  )
  await once(server.listen(0, '127.0.0.1'), 'listening')
  try {
    const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`
    const session = { server: url, id: 'warm-up', capabilities: {}, requested: {} }
    const driver = await attachSession(session, undefined, () => undefined)
    // --verbose would print the request.
    if (!process.env[verboseVariable]) await driver.getUrl()
  } finally {
    server.close().closeAllConnections()
  }
}
