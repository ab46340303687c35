/** Runs the UiAutomator2 server in the test's own process, on a fake clock. */
import { UiAutomator2Server } from '../../demo/dist/phone/android/server.js'
import { Phone } from '../../demo/dist/phone/model/phone.js'
import { valueOf } from './servers.mjs'

export async function serverWith(nodes, state = {}) {
  const clock = { now: 0 }
  const app = { id: 'a.b', name: 'Test', state, latency: 0, launch: { go: 'only' }, screens: { only: { nodes } } }
  const phone = new Phone(app, 'android', 2, () => clock.now)
  phone.launch()
  const server = new UiAutomator2Server(phone)
  const request = async (method, path, body) =>
    valueOf(await server.handle({ method, path, body: JSON.stringify(body ?? {}) }))
  const alwaysMatch = { appPackage: 'a.b', waitForSelectorTimeout: 0 }
  const { sessionId } = await request('POST', '/session', { capabilities: { alwaysMatch } })
  const send = (method, path, body) => request(method, `/session/${sessionId}${path}`, body)
  const find = async (strategy, selector, context) =>
    (await send('POST', '/element', { strategy, selector, context })).ELEMENT
  const textOf = (id) => send('GET', `/element/${id}/text`)
  const texts = async (strategy, selector, context) => {
    const found = await send('POST', '/elements', { strategy, selector, context })
    return Promise.all(found.map(({ ELEMENT }) => textOf(ELEMENT)))
  }
  const configure = (settings) => send('POST', '/appium/settings', { settings })
  return { phone, clock, request, send, find, textOf, texts, configure }
}
