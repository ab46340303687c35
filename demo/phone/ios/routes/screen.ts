/** The routes that show the screen: its source, its picture and its size. */
import { drawScreenshot } from '../../model/screenshot'
import { statusBarFrames } from '../../model/system-views'
import type { Rect } from '../../model/view'
import { deviceName, pixelsPerPoint } from '../hardware'
import { withDescendants } from '../snapshot'
import { WdaError } from '../wda-error'
import { pageSource } from '../xml-source'
import type { Call, Routes } from './call'

export const screenRoutes: Routes = {
  'GET [/session/:session]/source': source,
  'GET [/session/:session]/screenshot': (call) => screenshot(call),
  'GET /session/:session/element/:id/screenshot': (call) => screenshot(call, call.target().rect),
  'GET /session/:session/screenshot/:id': (call) => screenshot(call, call.target().rect),
  'GET /session/:session/window/rect': ({ target }) => target().rect,
  'GET [/session/:session]/window/size': ({ target }) => {
    const { width, height } = target().rect
    return { width, height }
  },
  'GET [/session/:session]/wda/screen': ({ phone }) => {
    const { size } = phone.screen()
    const { height } = statusBarFrames.ios
    return { screenSize: size, statusBarSize: { width: size.width, height }, scale: pixelsPerPoint }
  },
  'GET [/session/:session]/wda/device/info': ({ phone }) => ({
    name: deviceName,
    model: 'iPhone',
    currentLocale: 'en_US',
    timeZone: 'UTC',
    userInterfaceIdiom: 0,
    userInterfaceStyle: phone.system.dark ? 'dark' : 'light',
    isSimulator: false,
  }),
}

function source({ agent, query, target }: Call): string {
  const format = query.get('format')?.toLowerCase() ?? 'xml'
  if (format === 'json' || format === 'description') {
    throw new WdaError('unsupported operation', `The simulated iPhone gives its source as xml only, not as ${format}`)
  }
  if (format !== 'xml') throw new WdaError('invalid argument', `Unknown source format '${format}'`)
  const excluded = query.get('excluded_attributes')?.toLowerCase().split(',') ?? []
  if (!agent.settings.includeHittableInPageSource) excluded.push('hittable')
  if (!agent.settings.includeNativeAccessibilityElementInPageSource) excluded.push('nativeaccessibilityelement')
  const application = target()
  const written = ['visible', 'accessible', 'hittable'].filter((name) => !excluded.includes(name))
  agent.chargeFor(written, withDescendants(application).length)
  const { pid, bundleId } = agent.processOf(application)
  const process = { processId: String(pid), bundleId }
  return pageSource(application, { scope: query.get('scope') ?? undefined, excluded, process })
}

async function screenshot({ phone }: Call, crop?: Rect): Promise<string> {
  return (await drawScreenshot(phone.screen(), pixelsPerPoint, crop)).toString('base64')
}
