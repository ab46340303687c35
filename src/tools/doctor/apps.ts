// Finds out whether a profile's app files can be read, and are the app that it names.
import { existsSync } from 'node:fs'
import { isAbsolute, relative } from 'node:path'
import type { AppFile } from '../app-file/app-file'
import { SuiteError } from '../../core/mistake'
import type { Capabilities } from '../../suite/model'
import { capability } from '../../webdriver/capabilities'
import type { CheckedProfile } from './checked-profile'
import { broken, fine, type Finding } from './finding'

/** A file that is missing has been reported by the run's own lookup, which also made the path absolute. */
export async function examineApps<App extends AppFile>(
  { root, profile, sessions }: CheckedProfile,
  readable: RegExp,
  idName: string,
  read: (file: string) => Promise<App>,
  unfit?: (app: App, session: Capabilities) => Finding | undefined,
): Promise<Finding[]> {
  const findings: Finding[] = []
  for (const session of sessions) {
    const file = capability(session, 'app')
    if (!file || !isAbsolute(file) || !readable.test(file) || !existsSync(file)) continue
    try {
      const [app, named, shown] = [await read(file), capability(session, idName), relative(root, file)]
      const place = (profile.at.capabilities ?? profile.at.platform).file
      findings.push(
        named && named !== app.id
          ? broken(
              `${shown} is ${app.id}, but the profile names ${named}.`,
              `In ${place}, write:`,
              `${idName}: ${app.id}`,
            )
          : (unfit?.(app, session) ?? fine(`${shown} is ${app.id} ${app.version ?? ''}`.trim())),
      )
    } catch (error) {
      if (!(error instanceof SuiteError)) throw error
      findings.push({ verdict: 'broken', text: error.message })
    }
  }
  return findings
}
