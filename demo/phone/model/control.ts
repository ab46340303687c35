/** The control API, through which a test watches the phone and makes trouble for it. */
import { readFileSync } from 'node:fs'
import type { Value } from './app-model'
import { type State, states } from './condition'
import type { Device, PhoneGroup } from './device'
import { listen, type Handler } from './http'
import type { Fault } from './traffic'

/** Each phone's routes are under /phones/UDID, and those of the first are at the top too. */
export async function serveControl(group: PhoneGroup, port: number): Promise<void> {
  const { devices } = group
  const routesOf = (device: Device) => [...controlRoutes(device), ...device.routes]
  const list: Handler = () => ({
    status: 200,
    json: devices.map(({ udid, condition }) => ({ udid, is: condition.is })),
  })
  const top = new Map([...routesOf(devices[0]), ...group.routes, ['GET /phones', list]])
  const own = new Map(devices.map((device) => [device.udid, new Map(routesOf(device))]))
  const server = await listen(port, async (request, response) => {
    const [, udid, path = request.path] = /^\/phones\/([^/]+)(\/.*)$/.exec(request.path) ?? []
    const routes = udid === undefined ? top : own.get(udid)
    if (!routes) return { status: 404, json: { error: `No phone ${udid}. There are: ${[...own.keys()].join(', ')}` } }
    const name = `${request.method} ${path}`
    const route = routes.get(name)
    if (!route) return { status: 404, json: { error: `No route ${name}. There are: ${[...routes.keys()].join(', ')}` } }
    try {
      return await route(request, response)
    } catch (error) {
      return { status: 400, json: { error: error instanceof Error ? error.message : String(error) } }
    }
  })
  group.onListening?.(server)
}

const faultKeys = ['delay', 'drop', 'crash', 'popup', 'match', 'skip', 'times']

function controlRoutes({ phone, traffic, condition }: Device): [string, Handler][] {
  const state = () => ({
    app: phone.appState(),
    screen: phone.screenName(),
    keyboard: phone.screen().keyboard !== undefined,
    popup: phone.screen().popup !== undefined,
    variables: phone.variables.all(),
  })
  const routes: Record<string, (body: string) => unknown> = {
    'GET /status': () => ({ ready: true, platform: phone.platform, app: phone.app.id }),
    'GET /requests': () => ({ count: traffic.requests.length, requests: traffic.requests }),
    'DELETE /requests': () => void traffic.requests.splice(0),
    'GET /costs': () => phone.costs.counts,
    'DELETE /costs': () => phone.costs.clear(),
    'POST /busy': () => void (phone.costs.alwaysBusy = true),
    'DELETE /busy': () => void (phone.costs.alwaysBusy = false),
    'GET /taps': () => phone.taps,
    'DELETE /taps': () => void phone.taps.splice(0),
    'GET /state': state,
    'GET /system': () => {
      const { files, permissions, ...rest } = phone.system
      return { ...rest, files: [...files.keys()], permissions: Object.fromEntries(permissions), apps: phone.appIds() }
    },
    'POST /state': (body) => {
      const values = JSON.parse(body) as Record<string, Value>
      for (const [name, value] of Object.entries(values)) phone.variables.set(name, value)
    },
    'POST /screen': (body) => phone.showPageSource(readFileSync(parseFile(body), 'utf8')),
    'DELETE /screen': () => phone.showPageSource(),
    'POST /faults': (body) => traffic.inject(parseFault(body)),
    'DELETE /faults': () => traffic.clearFaults(),
    'POST /condition': (body) => condition.become(...parseCondition(body)),
    'POST /server-crash': () => void condition.emit('cut'),
  }
  return Object.entries(routes).map(([name, run]) => [name, ({ body }) => ({ status: 200, json: run(body) ?? {} })])
}

function parseFile(body: string): string {
  const { file } = JSON.parse(body) as { file?: unknown }
  if (typeof file !== 'string') throw new Error('Name a page source: { "file": "screen.xml" }')
  return file
}

function parseCondition(body: string): [State, number | undefined] {
  const given = JSON.parse(body) as { is?: unknown; for?: number }
  const state = states.find((each) => each === given.is)
  if (!state) throw new Error(`"is" is one of: ${states.join(', ')}`)
  return [state, given.for]
}

function parseFault(body: string): Fault {
  const fault = JSON.parse(body) as Fault
  const unknown = Object.keys(fault).find((key) => !faultKeys.includes(key))
  if (unknown) throw new Error(`A fault has no "${unknown}". It has: ${faultKeys.join(', ')}`)
  if (fault.drop !== undefined && !['before', 'after'].includes(fault.drop)) {
    throw new Error('"drop" is "before" or "after"')
  }
  if (fault.popup !== undefined && typeof fault.popup.title !== 'string') throw new Error('"popup" needs a "title"')
  return fault
}
