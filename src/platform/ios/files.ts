// Puts files on an iPhone and takes them off.
import type { SystemAbilities } from '../abilities'
import type { PhoneSession } from '../native/session'
import { asText } from '../native/values'
import type { App } from './app'
import { orFail, unlessRefused } from './refusals'

export function fileAbilities(
  { mobile, changes }: PhoneSession,
  app: App,
): Pick<SystemAbilities, 'pushFile' | 'pullFile'> {
  // The driver's own forms are `@bundle.id:container/path`, and a whole path in the phone's media folder.
  const placeOf = (path: string): string => (/^[@/]/.test(path) ? path : `@${app.id}:data/Documents/${path}`)
  const push = (remotePath: string, content: Buffer): Promise<unknown> =>
    mobile('pushFile', { remotePath, payload: content.toString('base64') })
  const pull = async (remotePath: string): Promise<Buffer | undefined> => {
    const content = await unlessRefused(missing, mobile('pullFile', { remotePath }))
    return content === undefined ? undefined : Buffer.from(asText(content), 'base64')
  }
  return {
    pullFile: (path) => orFail(`${path} could not be read`, pull(placeOf(path))),
    async pushFile(path, content) {
      const remotePath = placeOf(path)
      const remembered = changes.before(`The file ${path}`, async () => {
        const was = await pull(remotePath)
        return () => (was ? push(remotePath, was) : unlessRefused(missing, mobile('deleteFile', { remotePath })))
      })
      await orFail(
        `${path} could not be written`,
        remembered.then(() => push(remotePath, content)),
      )
    },
  }
}

const missing = /OBJECT_NOT_FOUND|' does not exist/
