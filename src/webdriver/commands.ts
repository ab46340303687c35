// The WebDriver commands that Trellis sends, under the names that WebdriverIO gives them.

/** The method, the path after the session's, and the keys of the body. Arguments fill the path first, then the body. */
export const commands = {
  // W3C WebDriver.
  setTimeouts: 'POST /timeouts implicit pageLoad script',
  getUrl: 'GET /url',
  navigateTo: 'POST /url url',
  back: 'POST /back',
  forward: 'POST /forward',
  refresh: 'POST /refresh',
  getTitle: 'GET /title',
  getWindowHandle: 'GET /window',
  closeWindow: 'DELETE /window',
  switchToWindow: 'POST /window handle',
  createWindow: 'POST /window/new type',
  getWindowHandles: 'GET /window/handles',
  switchToFrame: 'POST /frame id',
  switchToParentFrame: 'POST /frame/parent',
  getWindowRect: 'GET /window/rect',
  setWindowRect: 'POST /window/rect x y width height',
  findElements: 'POST /elements using value',
  findElementsFromElement: 'POST /element/:elementId/elements using value',
  getActiveElement: 'GET /element/active',
  isElementDisplayed: 'GET /element/:elementId/displayed',
  getElementAttribute: 'GET /element/:elementId/attribute/:name',
  getElementText: 'GET /element/:elementId/text',
  getElementRect: 'GET /element/:elementId/rect',
  elementClick: 'POST /element/:elementId/click',
  elementClear: 'POST /element/:elementId/clear',
  elementSendKeys: 'POST /element/:elementId/value text',
  getPageSource: 'GET /source',
  executeScript: 'POST /execute/sync script args',
  executeAsyncScript: 'POST /execute/async script args',
  getAllCookies: 'GET /cookie',
  addCookie: 'POST /cookie cookie',
  deleteCookie: 'DELETE /cookie/:name',
  performActions: 'POST /actions actions',
  releaseActions: 'DELETE /actions',
  dismissAlert: 'POST /alert/dismiss',
  acceptAlert: 'POST /alert/accept',
  getAlertText: 'GET /alert/text',
  sendAlertText: 'POST /alert/text text',
  takeScreenshot: 'GET /screenshot',
  setPermissions: 'POST /permissions descriptor state oneRealm',
  // Chromium's drivers and Selenium.
  sendCommandAndGetResult: 'POST /chromium/send_command_and_get_result cmd params',
  getLogs: 'POST /se/log type',
  // geckodriver.
  setMozContext: 'POST /moz/context context',
  // Appium.
  switchAppiumContext: 'POST /context name',
  getOrientation: 'GET /orientation',
  setOrientation: 'POST /orientation orientation',
  startRecordingScreen: 'POST /appium/start_recording_screen options',
  stopRecordingScreen: 'POST /appium/stop_recording_screen',
  pushFile: 'POST /appium/device/push_file path data',
  pullFile: 'POST /appium/device/pull_file path',
  getSettings: 'GET /appium/settings',
  updateSettings: 'POST /appium/settings settings',
  getEvents: 'POST /appium/events type',
  logEvent: 'POST /appium/log_event vendor event',
} as const

export type CommandName = keyof typeof commands

/** As WebdriverIO tells of one. */
export interface Command {
  readonly command: string
  readonly method: string
  /** From `/session/:sessionId` on. */
  readonly endpoint: string
  readonly body: Readonly<Record<string, unknown>>
}

export function commandOf(command: CommandName, args: readonly unknown[]): Command {
  const [method = '', path = '', ...keys] = commands[command].split(' ')
  const rest = [...args]
  const endpoint = `/session/:sessionId${path.replace(/:\w+/g, () => encodeURIComponent(String(rest.shift())))}`
  const given = keys.map((key, index) => [key, rest[index]] as const).filter(([, value]) => value !== undefined)
  return { command, method, endpoint, body: Object.fromEntries(given) }
}
