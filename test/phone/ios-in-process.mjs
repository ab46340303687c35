/** Runs the stand-in WebDriverAgent in the test's own process, on a fake clock. */
import { Agent } from '../../demo/dist/phone/ios/agent.js'
import { route } from '../../demo/dist/phone/ios/router.js'
import { Phone } from '../../demo/dist/phone/model/phone.js'
import { valueOf } from './servers.mjs'

export async function agentWith(nodes, state = {}) {
  const clock = { now: 0 }
  const app = { id: 'a.b', name: 'Test', state, latency: 0, launch: { go: 'only' }, screens: { only: { nodes } } }
  const phone = new Phone(app, 'ios', 1, () => clock.now)
  const agent = new Agent(phone)
  const request = async (method, url, body) => {
    const [path, query] = url.split('?')
    const incoming = { method, path, query: new URLSearchParams(query), body: JSON.stringify(body ?? {}) }
    return valueOf(await route(agent, incoming))
  }
  const { sessionId } = await request('POST', '/session', { capabilities: { firstMatch: [{ bundleId: 'a.b' }] } })
  const send = (method, path, body) => request(method, `/session/${sessionId}${path}`, body)
  const below = (context) => (context ? `/element/${context}` : '')
  const find = async (using, value, context) =>
    (await send('POST', `${below(context)}/element`, { using, value })).ELEMENT
  const attribute = (id, name) => send('GET', `/element/${id}/attribute/${name}`)
  const names = async (using, value, context) => {
    const found = await send('POST', `${below(context)}/elements`, { using, value })
    return Promise.all(found.map(({ ELEMENT }) => attribute(ELEMENT, 'name')))
  }
  const configure = (settings) => send('POST', '/appium/settings', { settings })
  return { phone, clock, request, send, find, named: (name) => find('id', name), attribute, names, configure }
}
