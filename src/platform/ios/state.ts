// Copies the data of an app on a simulator, which is a folder on this machine, and puts it back.
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { StepFailure } from '../../core/failure'
import { isOnThisMachine } from '../../core/loopback'
import { surroundingsOf } from '../../devices/pool/devices'
import type { Capabilities, Profile } from '../../suite/model'
import { ask } from '../../system/ask-program'
import type { BackEndAbilities } from '../abilities'
import type { PhoneSession } from '../native/session'
import { asText } from '../native/values'
import type { App } from './app'
import { isSimulator } from './devices'

export function stateAbilities(
  phone: PhoneSession,
  app: App,
  profile: Profile,
): Pick<BackEndAbilities, 'keepState' | 'restoreState'> {
  const udid = asText((phone.driver.capabilities as Capabilities).udid)
  const container = async (): Promise<string> => {
    if (!isSimulator(udid) || (profile.server !== 'auto' && !isOnThisMachine(profile.server)))
      throw new StepFailure("only a simulator on this machine gives out an app's data")
    const { stdout, failure } = await ask(
      ['xcrun', 'simctl', 'get_app_container', udid, app.id, 'data'],
      surroundingsOf(profile, process.cwd()),
    )
    if (failure) throw new StepFailure(`simctl said: ${failure}`)
    return stdout.trim()
  }
  const read = (folder: string): string => {
    const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter(
      (file) => /^(Documents|Library)\/(?!Caches\/|SplashBoard\/)/.test(file) && statSync(join(folder, file)).isFile(),
    )
    return JSON.stringify(files.map((file) => [file, readFileSync(join(folder, file), 'base64')]))
  }
  return {
    async keepState(work) {
      await work()
      return container()
        .then((folder) => ({ state: read(folder) }))
        .catch((error: Error) => ({ refusal: error.message }))
    },
    async restoreState(state) {
      await phone.mobile('clearApp', { bundleId: app.id })
      await phone.mobile('terminateApp', { bundleId: app.id })
      const folder = await container()
      for (const [file, content] of JSON.parse(state) as [string, string][]) {
        mkdirSync(dirname(join(folder, file)), { recursive: true })
        writeFileSync(join(folder, file), Buffer.from(content, 'base64'))
      }
      await app.launch()
    },
  }
}
