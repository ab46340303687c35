// The DevTools commands that Chromium's drivers pass on, also through a Grid.
import type { Driver } from '../device'

export function hasDevTools(driver: Driver): boolean {
  return 'goog:chromeOptions' in driver.capabilities && typeof driver.sendCommandAndGetResult === 'function'
}

export function devTools(driver: Driver, command: string, parameters: object = {}): Promise<unknown> {
  return driver.sendCommandAndGetResult(command, parameters)
}
