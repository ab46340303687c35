// Copies the data of a debuggable app, and puts it back. Only adb's `run-as` reaches it.
import { randomUUID } from 'node:crypto'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { StepFailure } from '../../../core/failure'
import { isOnThisMachine } from '../../../core/loopback'
import { surroundingsOf } from '../../../devices/pool/devices'
import type { Capabilities, Profile } from '../../../suite/model'
import { tempFolder } from '../../../system/temp-folder'
import type { BackEndAbilities } from '../../abilities'
import type { PhoneSession } from '../../native/session'
import { asText } from '../../native/values'
import { adb } from '../devices'
import { clearApp, ownApp, startApp } from '../starting'
import { plainName } from './outcomes'

export function stateAbilities(
  phone: PhoneSession,
  profile: Profile,
  requested: Capabilities,
): Pick<BackEndAbilities, 'keepState' | 'restoreState'> {
  const serial = asText((phone.driver.capabilities as Capabilities).deviceUDID ?? requested['appium:udid'])
  const isAtHand = serial !== '' && (profile.server === 'auto' || isOnThisMachine(profile.server))
  const run = async (...args: string[]): Promise<string> => {
    const answer = isAtHand
      ? await adb(requested, surroundingsOf(profile, process.cwd()), '-s', serial, ...args)
      : undefined
    if (answer && !answer.failure) return answer.stdout
    throw new StepFailure(answer ? `adb said: ${answer.failure}` : 'adb on this machine does not reach the phone')
  }
  const asApp = (command: string): Promise<string> =>
    run('shell', `run-as ${plainName(ownApp(phone), 'the id of an app')} sh -c '${command}'`)
  return {
    async keepState(work) {
      await work()
      return asApp('tar -cf - --exclude=./cache --exclude=./code_cache --exclude=./lib . | base64').then(
        (state) => ({ state }),
        (error: Error) => ({ refusal: error.message }),
      )
    },
    async restoreState(state) {
      const [folder, remote] = [tempFolder(), `/data/local/tmp/trellis-${randomUUID()}.tar`]
      try {
        writeFileSync(join(folder.path, 'state.tar'), Buffer.from(state, 'base64'))
        const refusal = await clearApp(phone, requested)
        if (refusal) throw new StepFailure(refusal)
        await run('push', join(folder.path, 'state.tar'), remote)
        await asApp(`tar -xf ${remote}`).finally(() => run('shell', `rm -f ${remote}`))
      } finally {
        folder.remove()
      }
      await startApp(phone, requested)
    },
  }
}
