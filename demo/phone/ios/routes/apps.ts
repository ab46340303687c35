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
    if (wasRunning) phone.terminate(String(args.bundleId))
    return wasRunning
  },
  'POST /session/:session/wda/apps/state': ({ phone, args: { bundleId } }) => {
    if (bundleId === springboardId) return states.foreground
    return Math.min(states[phone.appState(String(bundleId))], phone.system.locked ? states.background : Infinity)
  },
  'GET /session/:session/wda/apps/list': ({ agent, target }) => [agent.processOf(target())],
  'GET [/session/:session]/wda/activeAppInfo': ({ agent, target }) => {
    const process = agent.processOf(target())
    const { args, env } = process.bundleId === agent.phone.app.id ? agent.process : { args: [], env: {} }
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
    const { owner } = phone.screen()
    phone.pressHome()
    await sleep(Number(duration) * 1000)
    if (owner) phone.launch(owner.id)
  },
}

export function isRunning(phone: Phone, bundleId: unknown): boolean {
  return states[phone.appState(String(bundleId))] >= states.background
}

/** An app that already runs only comes to the front, and never sees the arguments. */
export function launch(agent: Agent, { bundleId, arguments: args, environment }: Arguments): void {
  const { phone } = agent
  if (bundleId === springboardId) return phone.pressHome()
  if (phone.appState(String(bundleId)) === 'not installed') {
    throw new WdaError(
      'invalid argument',
      `The application '${String(bundleId)}' is not installed on the device under test`,
    )
  }
  if (phone.system.locked) throw new WdaError('unknown error', 'Unable to launch an application on a locked device')
  if (bundleId === phone.app.id && !isRunning(phone, bundleId))
    start(agent, Array.isArray(args) ? args : [], environment)
  phone.launch(String(bundleId))
}

export function eraseFiles({ system: { files } }: Phone, id: string): void {
  for (const key of files.keys()) if (/^@([^/:]+)/.exec(key)?.[1] === id) files.delete(key)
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
  if (!isRunning(phone, phone.app.id)) start(agent, [])
  if (!phone.openLink(url)) phone.launch()
}

/** The locale lasts as long as the process. An app that clears its own data cannot clear its permissions. */
function start(agent: Agent, args: unknown[], env: unknown = {}): void {
  const { phone } = agent
  agent.process = { pid: agent.process.pid + 1, args, env }
  const [, locale] = /-AppleLocale\0([^\0]+)/.exec(args.join('\0')) ?? []
  phone.system.locale = locale?.replace('_', '-') ?? 'en-US'
  if (args.includes('--reset-state')) resetState(phone)
  const { SERVER } = env as { SERVER?: string }
  if (SERVER) phone.variables.set('server', SERVER)
}

function resetState(phone: Phone): void {
  const { system } = phone
  const permissions = [...system.permissions]
  phone.clearData()
  eraseFiles(phone, phone.app.id)
  for (const [name, granted] of permissions) system.permissions.set(name, granted)
}

function expectToRun({ session, phone }: Agent, bundleId: unknown, expected: boolean): void {
  if (session?.testsApp && bundleId === phone.app.id) session.expectsAppToRun = expected
}
