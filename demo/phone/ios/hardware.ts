/** What the simulated iPhone says about itself. */

export const deviceName = 'Simulated iPhone'
/** From iOS 18 the driver looks for a RemoteXPC tunnel before it falls back on usbmuxd. */
export const iosVersion = '17.5'
export const pixelsPerPoint = 3
export const springboardId = 'com.apple.springboard'
/** WebDriverAgent is itself an app on the phone. */
export const runnerId = 'com.facebook.WebDriverAgentRunner.xctrunner'
