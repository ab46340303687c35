// What can be done to a Windows app and its desktop as a whole.
import { driverMessage } from '../../webdriver/errors'
import type { DeviceAbilities, Stroke } from '../abilities'
import type { Changes } from '../changes'
import { StepFailure } from '../../core/failure'
import { soon } from '../native/effects'
import { pinchStrokes, pointIn, pullStroke, swipeStroke } from '../strokes'
import { type Desktop, unlessClosed } from './desktop'
import { type KeyAction, strokeActions } from './keys'
import { gestureTime } from './match'
import { hasFocus } from './tree'

export function windowsAbilities(desktop: Desktop, changes: Changes, startsApp: boolean): Partial<DeviceAbilities> {
  return {
    ...input(desktop),
    ...app(desktop, changes, startsApp),
    ...clipboard(desktop, changes),
    ...files(desktop, changes),
  }
}

function input(desktop: Desktop): Partial<DeviceAbilities> {
  const touch = async (fingers: readonly Stroke[], milliseconds = gestureTime): Promise<void> =>
    desktop.touch(await desktop.window(), fingers, milliseconds)
  const press = async (actions: readonly KeyAction[]): Promise<void> => {
    await desktop.toFront(await desktop.window())
    await desktop.press(actions)
  }
  return {
    touch,
    swipe: (direction) => touch([swipeStroke(direction)]),
    pull: () => touch([pullStroke]),
    pinch: (scale) => touch(pinchStrokes(scale)),
    async tapAt(share) {
      const window = await desktop.window()
      await desktop.click(window, pointIn(window.rect, share))
    },
    pressKey: (keystroke) => press(strokeActions(keystroke)),
    async pressKeyCode(code) {
      if (code < 1 || code > 254) throw new StepFailure('The virtual-key codes of Windows go from 1 to 254.')
      await press([{ virtualKeyCode: code }])
    },
    back: () => desktop.driver.back(),
    forward: () => desktop.driver.forward(),
  }
}

function app(desktop: Desktop, changes: Changes, startsApp: boolean): Partial<DeviceAbilities> {
  const { driver } = desktop
  const requireOwn = (id?: string): void => {
    if (id !== undefined) throw new StepFailure(`The Windows driver reaches only the profile's own app, and not ${id}.`)
    if (!startsApp) throw new StepFailure('The profile attaches to a window or to the desktop, and names no app.')
  }
  const closeApp = async (id?: string): Promise<void> => {
    requireOwn(id)
    // The command closes one window, and only asks it to.
    for (const handle of await driver.getWindowHandles())
      await unlessClosed(driver.switchToWindow(handle).then(() => desktop.command('closeApp')))
    if (!(await soon(async () => (await driver.getWindowHandles()).length === 0)))
      throw new StepFailure('The app was asked to close, and still has a window. It may be asking a question.')
  }
  return {
    closeApp,
    async launchApp(id) {
      requireOwn(id)
      // Launching an app that runs would open a second one.
      const window = await desktop.read()
      await (window ? desktop.toFront(window) : desktop.command('launchApp'))
    },
    async restartApp() {
      await closeApp()
      await desktop.command('launchApp')
    },
    async appState(id) {
      requireOwn(id)
      const window = await desktop.read()
      return !window ? 'not running' : hasFocus(window) ? 'in the foreground' : 'in the background'
    },
    title: async () => (await desktop.window()).description,
    async setWindowSize(width, height) {
      await changes.before("The window's size", async () => {
        const size = await driver.getWindowRect()
        return () => desktop.inWindow(() => driver.setWindowRect(null, null, size.width, size.height))
      })
      await driver.setWindowRect(null, null, width, height)
      const size = await driver.getWindowRect()
      if (size.width !== width || size.height !== height)
        throw new StepFailure(`The window would not take that size, and is ${size.width} by ${size.height}.`)
    },
  }
}

/** The driver goes through PowerShell, which can neither read nor write a clipboard that has no text. */
function clipboard(desktop: Desktop, changes: Changes): Partial<DeviceAbilities> {
  const read = async (): Promise<string> =>
    Buffer.from(String(await desktop.command('getClipboard')), 'base64').toString()
  const write = (text: string): Promise<unknown> =>
    desktop.command('setClipboard', { b64Content: Buffer.from(text).toString('base64') })
  return {
    clipboard: () =>
      read().catch((error: unknown) => {
        if (!/exited with code/.test(driverMessage(error))) throw error
        throw new StepFailure('PowerShell could not read the clipboard, as happens when that holds no text.')
      }),
    async setClipboard(text) {
      if (text === '') throw new StepFailure('The Windows driver cannot empty the clipboard.')
      await changes.before('The clipboard', async () => {
        const former = await read().catch(() => '')
        return () => write(former || ' ')
      })
      await write(text)
    },
  }
}

function files(desktop: Desktop, changes: Changes): Partial<DeviceAbilities> {
  const { driver } = desktop
  const refused = (error: unknown): never => {
    const message = driverMessage(error)
    if (message.includes('modify_fs'))
      throw new StepFailure('Appium may not write files. Start it with --allow-insecure windows:modify_fs')
    throw message.includes('is given instead') ? new StepFailure(message) : error
  }
  const pullFile = (path: string): Promise<Buffer | undefined> =>
    driver.pullFile(path).then(
      (content) => Buffer.from(content, 'base64'),
      (error: unknown) =>
        /^The remote file .* does not exist/s.test(driverMessage(error)) ? undefined : refused(error),
    )
  const write = (path: string, content: Buffer): Promise<void> =>
    driver.pushFile(path, content.toString('base64')).catch(refused)
  return {
    pullFile,
    async pushFile(path, content) {
      const former = await pullFile(path)
      await write(path, content)
      // Only now, since a server that refused to write would refuse to put back too.
      await changes.before(`The file ${path}`, async () => async () => {
        if (former) await write(path, former)
        else if (await pullFile(path)) await desktop.command('deleteFile', { remotePath: path })
      })
    },
  }
}
