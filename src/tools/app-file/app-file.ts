// What an app's file says about itself, and the mistake for one that cannot be read.
import { existsSync } from 'node:fs'
import { SuiteError } from '../../core/mistake'

export interface AppFile {
  /** The package or bundle id. */
  readonly id: string
  /** As people see it, such as 2.1.0. */
  readonly version?: string
  /** The version code or bundle version. */
  readonly build?: string
}

export async function reading<App>(file: string, kind: string, remedy: string, read: () => Promise<App>): Promise<App> {
  if (!existsSync(file))
    throw new SuiteError({ cause: `The app ${file} does not exist.`, remedy: 'Build it, or correct the path.' })
  try {
    return await read()
  } catch (error) {
    const message = (error instanceof Error ? error.message : String(error)).replace(/\.?(\n.*)?$/s, '')
    const reason = /central directory|EISDIR/i.test(message) ? 'it is no zip archive, or is cut short' : message
    throw new SuiteError({ cause: `${file} cannot be read as ${kind}: ${reason}.`, remedy })
  }
}

export function textOf(value: unknown): string | undefined {
  return typeof value === 'string' || typeof value === 'number' ? String(value) : undefined
}
