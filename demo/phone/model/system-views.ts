/** What the system itself draws, in points: the launcher, a pop-up, the status bar, the keyboard and a toast. */
import type { AppModel, Platform } from './app-model'
import { screenPoints } from './layout'
import { makeView, type Rect, type View } from './view'

export interface Popup {
  title: string
  message?: string
  /** Each one closes the pop-up. The default is "OK" alone. */
  buttons?: string[]
}

export const statusBarFrames: Record<Platform, Rect> = {
  android: { ...screenPoints, height: 24 },
  ios: { ...screenPoints, height: 47 },
}
export const keyboardFrame: Rect = { x: 0, y: 544, width: 390, height: 300 }
export const toastFrame: Rect = { x: 75, y: 480, width: 240, height: 44 }

export function launcherView(app: AppModel | undefined): View {
  const frame = { x: 24, y: 80, width: 96, height: 96 }
  const icons = app ? [makeView({ key: 'launcher.icon', kind: 'button', text: app.name, clickable: true, frame })] : []
  return makeView({ key: 'launcher', kind: 'container', frame: screenPoints, color: '#9db8d2', children: icons })
}

export function popupView(key: string, { title, message, buttons = ['OK'] }: Popup): View {
  const lines = [
    { kind: 'label' as const, id: 'title', text: title },
    ...(message ? [{ kind: 'label' as const, id: 'message', text: message }] : []),
    ...buttons.map((text, i) => ({ kind: 'button' as const, id: `button${i + 1}`, text, clickable: true })),
  ]
  const children = lines.map((line, i) =>
    makeView({ ...line, key: `${key}.${i}`, frame: { x: 46, y: 316 + i * 52, width: 298, height: 44 } }),
  )
  const frame = { x: 30, y: 300, width: 330, height: 24 + lines.length * 52 }
  return makeView({ key, kind: 'container', frame, color: '#ffffff', children })
}
