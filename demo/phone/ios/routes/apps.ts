/** The routes that start, stop and ask about apps. */
import { setTimeout as sleep } from 'node:timers/promises'
import type { AppState, Phone } from '../../model/phone'
import type { Agent } from '../agent'
import { springboardId } from '../hardware'
import { WdaError } from '../wda-error'
import type { Arguments, Routes } from './call'

/** XCUIApplicationState has no value for an app that is not installed. */
const states: Record<AppState, number> = { 'not installed': 1, 'not running': 1, background: 3, foreground: 4 }

export const appRoutes: Routes = {
  'POST /session/:session/wda/apps/launch': ({ agent, args }) => {
    launch(agent, args)
    expectToRun(agent, args.bundleId, true)
  },
  'POST /session/:session/wda/apps/activate': ({ agent, args }) => launch(agent, { bundleId: args.bundleId }),
  'POST /session/:session/wda/apps/terminate': ({ agent, phone, args }) => {
    const wasRunning = isRunning(phone, args.bundleId)
    expectToRun(agent, args.bundleId, false)
    if (wasRunning) phone.terminate()
    return wasRunning
  },
  'POST /session/:session/wda/apps/state': ({ phone, args: { bundleId } }) => {
    if (bundleId === springboardId) return states.foreground
    return states[bundleId === phone.app.id ? phone.appState() : 'not installed']
  },
  'GET /session/:session/wda/apps/list': ({ agent, target }) => [agent.processOf(target())],
  'GET [/session/:session]/wda/activeAppInfo': ({ agent, target }) => {
    const process = agent.processOf(target())
    const { args, env } = process.bundleId === springboardId ? { args: [], env: {} } : agent.process
    return { ...process, name: '', processArguments: { args, env } }
  },
  'POST /session/:session/url': ({ agent, args }) => openUrl(agent, args),
  'POST /wda/homescreen': ({ phone }) => phone.pressHome(),
  'POST /session/:session/wda/pressButton': ({ phone, args: { name } }) => {
    if (/^home$/i.test(String(name))) phone.pressHome()
    else if (!/^volume(up|down)$/i.test(String(name))) {
      throw new WdaError('unknown error', `The button '${String(name)}' is not supported`)
    }
  },
  'POST /session/:session/wda/deactivateApp': async ({ phone, args: { duration = 3 } }) => {
    const wasInFront = phone.appState() === 'foreground'
    phone.pressHome()
    await sleep(Number(duration) * 1000)
    if (wasInFront) phone.launch()
  },
}

export function isRunning(phone: Phone, bundleId: unknown): boolean {
  return bundleId === phone.app.id && states[phone.appState()] >= states.background
}

/** An app that already runs only comes to the front, and never sees the arguments. */
export function launch(agent: Agent, { bundleId, arguments: args, environment }: Arguments): void {
  const { phone } = agent
  if (bundleId === springboardId) return phone.pressHome()
  if (bundleId !== phone.app.id || phone.appState() === 'not installed') {
    throw new WdaError(
      'invalid argument',
      `The application '${String(bundleId)}' is not installed on the device under test`,
    )
  }
  if (!isRunning(phone, bundleId)) {
    agent.process = { pid: agent.process.pid + 1, args: Array.isArray(args) ? args : [], env: environment ?? {} }
    if (agent.process.args.includes('--reset-state')) phone.clearData()
  }
  phone.launch()
}

/** The system goes by the scheme alone, so a link that the app does not know still brings it to the front. */
export function openUrl(agent: Agent, { url, bundleId }: Arguments): void {
  const { phone } = agent
  if (typeof url !== 'string') throw new WdaError('invalid argument', 'URL is required')
  const scheme = url.slice(0, url.indexOf(':') + 1)
  const handled = scheme !== '' && Object.keys(phone.app.links ?? {}).some((link) => link.startsWith(scheme))
  if (!handled || (bundleId ?? phone.app.id) !== phone.app.id || phone.appState() === 'not installed') {
    throw new WdaError('unknown error', `No application on the device opens the URL ${url}`)
  }
  if (!isRunning(phone, phone.app.id)) agent.process = { pid: agent.process.pid + 1, args: [], env: {} }
  if (!phone.openLink(url)) phone.launch()
}

function expectToRun({ session, phone }: Agent, bundleId: unknown, expected: boolean): void {
  if (session?.testsApp && bundleId === phone.app.id) session.expectsAppToRun = expected
}
