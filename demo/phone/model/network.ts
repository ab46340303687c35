/** The requests of a simulated app, which really leave it. */
import type { Action, Platform, Value } from './app-model'
import type { System } from './system'
import type { Variables } from './variables'

export async function sendRequest(
  { request, json }: Extract<Action, { request: string }>,
  { platform, system, variables }: { platform: Platform; system: System; variables: Variables },
): Promise<{ isOk: boolean; fields: Record<string, Value> }> {
  const [method, path = ''] = request.split(' ')
  const filled = path.replace(/\{[\w.]+\}/g, (name) => encodeURIComponent(variables.fill(name)))
  const url = URL.parse(filled, String(variables.get('server')))
  // An Android phone has a 127.0.0.1 of its own. The simulated iPhone shares this machine's, as Apple's simulator does.
  const isReached = url?.hostname === '127.0.0.1' && (platform === 'ios' || system.reversed.includes(url.port))
  if (!isReached || !system.read('online')) return { isOk: false, fields: { status: 0 } }
  const body =
    json &&
    JSON.stringify(Object.fromEntries(Object.entries(json).map(([name, value]) => [name, variables.fill(value)])))
  try {
    const response = await fetch(url, { method, body, headers: body ? { 'content-type': 'application/json' } : {} })
    const fields = (await response.json().catch(() => ({}))) as Record<string, Value>
    return { isOk: response.ok, fields: { ...fields, status: response.status } }
  } catch {
    return { isOk: false, fields: { status: 0 } }
  }
}
