// Names what a session runs on, for the reports.
import type { SessionAddress } from '../webdriver/session'

/** Such as "Pixel 8 14 (emulator-5554)" or "chrome 131.0.6778.85". Empty if the server says nothing. */
export function deviceNameOf({ capabilities, requested }: SessionAddress): string {
  const first = (...names: string[]): string | undefined =>
    names
      .flatMap((name) => [capabilities, requested].flatMap((each) => [each[name], each[`appium:${name}`]]))
      .find((value): value is string => typeof value === 'string' && value !== '')
  const [model, serial] = [first('deviceModel', 'deviceName'), first('deviceUDID', 'udid')]
  const device = [model ?? serial, first('platformVersion'), model && serial && serial !== model && `(${serial})`]
  const browser = [first('browserName'), first('browserVersion')]
  return [browser, device].flatMap((words) => (words[0] ? words.filter(Boolean).join(' ') : [])).join(' on ')
}
