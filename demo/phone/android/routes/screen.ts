/** Routes about the whole screen, the device and the settings. */
import { drawScreenshot } from '../../model/screenshot'
import { statusBarFrames } from '../../model/system-views'
import { centre } from '../../model/view'
import { build } from '../build'
import { ServerError } from '../errors'
import { boundsOf, subtree, type AndroidNode } from '../hierarchy'
import type { Session } from '../session'
import { updateSettings } from '../settings'
import { pageSource } from '../source'
import { required, type Body, type Routes } from './route'

export const screenRoutes: Routes = {
  'GET ': () => ({ lastScrollData: null }),
  'GET /source': async (session) => (await session.walk(), pageSource(session.hierarchy().top, session.settings)),
  'GET /screenshot': async ({ phone }) => (await drawScreenshot(phone.screen())).toString('base64'),
  'GET /window/*/size': ({ phone }) => phone.screen().size,
  'GET /orientation': ({ phone }) => phone.system.orientation.toUpperCase(),
  'POST /orientation': ({ phone }, body) => {
    const wanted = String(required(body, 'orientation')).toLowerCase()
    if (wanted !== 'portrait' && wanted !== 'landscape')
      throw new ServerError('invalid argument', `Orientation value '${wanted}' is not supported`)
    phone.system.orientation = wanted
    return wanted.toUpperCase()
  },
  'POST /appium/device/set_clipboard': ({ phone }, body) => {
    phone.system.clipboard = Buffer.from(String(required(body, 'content')), 'base64').toString()
  },
  'POST /appium/device/open_notifications': ({ phone }) => void (phone.system.shadeOpen = true),
  'GET /appium/settings': ({ settings }) => settings,
  'POST /appium/settings': ({ settings }, body) => updateSettings(settings, required(body, 'settings')),
  'GET /appium/device/pixel_ratio': ({ phone }) => phone.scale,
  'GET /appium/device/display_density': ({ phone }) => 160 * phone.scale,
  'GET /appium/device/system_bars': ({ phone }) => ({ statusBar: statusBarFrames.android.height * phone.scale }),
  'GET /appium/device/info': ({ phone }) => {
    const { width, height } = phone.screen().size
    const { language, region, script } = new Intl.Locale(phone.system.locale)
    return {
      ...build,
      locale: `${language}_${region}${script ? `_#${script}` : ''}`,
      realDisplaySize: `${width}x${height}`,
      displayDensity: 160 * phone.scale,
      networks: [],
    }
  },
  'GET /alert/text': (session) => {
    const lines = alertNodes(session).filter((node) => !isAlertButton(node) && node.attributes.text)
    return lines.map((node) => node.attributes.text).join('\n')
  },
  'POST /alert/accept': (session, body) => answerAlert(session, body, 0),
  'POST /alert/dismiss': (session, body) => answerAlert(session, body, 1),
}

function alertNodes(session: Session): AndroidNode[] {
  const nodes = session.hierarchy().windows.flatMap(subtree)
  const isAlert = nodes.some((node) => /:id\/(alertTitle|custom)$/.test(node.attributes['resource-id'] ?? ''))
  if (!isAlert) throw new ServerError('no such alert', 'The screen shows no alert')
  return nodes.filter((node) => node.attributes['resource-id'])
}

function isAlertButton(node: AndroidNode): boolean {
  return /^android:id\/button\d+$/.test(node.attributes['resource-id'] ?? '')
}

function answerAlert(session: Session, { buttonLabel }: Body, position: number): void {
  const buttons = alertNodes(session).filter(isAlertButton)
  const button = buttonLabel
    ? buttons.find((node) => node.attributes.text === buttonLabel)
    : (buttons[position] ?? buttons[0])
  if (!button) throw new ServerError('invalid element state', 'The alert has no such button')
  session.phone.tap(centre(boundsOf(button)))
}
