// What the code of a phone's abilities is given to work with.
import type { Rect } from '../../screen/geometry'
import type { UiTree } from '../../screen/tree'
import { isDriverError } from '../../webdriver/errors'
import { EnvironmentError } from '../../core/failure'
import { Changes } from '../changes'
import type { Driver } from '../device'
import type { Attributes } from './values'

/** One for each session. */
export class PhoneSession {
  /** What `restore` puts back. */
  readonly changes = new Changes()
  /** It has refused a command that only simulators have. */
  isRealDevice = false
  private size?: Promise<Rect>

  /** `read` takes a new page source, and `acted` tells the reader that the screen is about to change. */
  constructor(
    readonly driver: Driver,
    readonly appId: string | undefined,
    readonly read: (full?: boolean) => Promise<UiTree>,
    readonly acted: () => void,
  ) {}

  readonly mobile = (command: string, parameters: object = {}): Promise<unknown> =>
    this.driver.executeScript(`mobile: ${command}`, [parameters])

  /** Asked once, until it is forgotten. */
  window(): Promise<Rect> {
    return (this.size ??= this.driver.getWindowRect().catch((error: unknown) => {
      this.forgetWindow()
      throw error
    }))
  }

  /** For when the phone has been turned. */
  forgetWindow(): void {
    this.size = undefined
  }

  /** Each element comes with these attributes, which saves a request for every one of them. */
  async find(using: string, value: string, attributes: readonly string[], from?: string): Promise<Attributes[]> {
    const { driver } = this
    for (const isRetry of [false, true]) {
      const request = from ? driver.findElementsFromElement(from, using, value) : driver.findElements(using, value)
      const answer = (await request) as Attributes[]
      if (answer.every((each) => 'rect' in each)) return answer
      if (!isRetry) await driver.updateSettings(responsesWith(attributes))
    }
    throw new EnvironmentError(
      'The server left out the attributes of the elements that it found.\nIt must allow the settings shouldUseCompactResponses and elementResponseAttributes.',
    )
  }
}

export function responsesWith(attributes: readonly string[]): Record<string, string | boolean> {
  return { shouldUseCompactResponses: false, elementResponseAttributes: attributes.join(',') }
}

/** Both servers look an element up before they touch it, so after this error nothing has happened. */
export function isStale(error: unknown): boolean {
  return error instanceof ScreenChanged || isDriverError(error, 'stale element reference', 'no such element')
}

/** The driver no longer finds what the page source had, or finds what it lacked. */
export class ScreenChanged extends Error {
  override readonly message = 'The screen changed while it was being read.'
}

/** False when the element had gone. */
export async function unlessStale(action: Promise<unknown>): Promise<boolean> {
  try {
    await action
    return true
  } catch (error) {
    if (isStale(error)) return false
    throw error
  }
}
