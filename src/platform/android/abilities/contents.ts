// What the phone holds: its clipboard, files and notifications.
import { driverMessage } from '../../../webdriver/errors'
import type { SystemAbilities } from '../../abilities'
import { StepFailure } from '../../../core/failure'
import type { PhoneSession } from '../../native/session'
import { asText } from '../../native/values'
import { refused } from './outcomes'

export function contentAbilities({ mobile, changes }: PhoneSession) {
  const clipboard = async (): Promise<string> =>
    decoded(await mobile('getClipboard').catch(refused('The clipboard could not be read'))).toString()
  const copy = async (text: string): Promise<void> =>
    void (await mobile('setClipboard', { content: Buffer.from(text).toString('base64'), contentType: 'plaintext' }))
  const pullFile = (path: string): Promise<Buffer | undefined> =>
    mobile('pullFile', { remotePath: plainPath(path) }).then(decoded, (error: unknown) =>
      /does not exist|No such file/.test(driverMessage(error))
        ? undefined
        : refused(`The file ${path} could not be read`)(error),
    )
  const push = async (remotePath: string, content: Buffer): Promise<void> =>
    void (await mobile('pushFile', { remotePath, payload: content.toString('base64') }).catch(
      refused(`The file ${remotePath} could not be written`),
    ))

  return {
    async clipboard() {
      const text = await clipboard()
      // What the app has copied would pass the same check in the next scenario.
      if (text !== '') await changes.before('The clipboard', async () => () => copy(''))
      return text
    },
    async setClipboard(text) {
      await changes.before('The clipboard', async () => {
        const before = await clipboard()
        return () => copy(before)
      })
      await copy(text)
    },
    pullFile,
    async pushFile(remotePath, content) {
      await changes.before(`The file ${remotePath}`, async () => {
        const before = await pullFile(remotePath)
        return () => (before ? push(remotePath, before) : mobile('deleteFile', { remotePath }))
      })
      await push(remotePath, content)
    },
    async openNotifications() {
      await changes.before('The shade', async () => () => mobile('statusBar', { command: 'collapse' }))
      await mobile('openNotifications').catch(refused('The notifications did not open'))
    },
    async notifications() {
      const answer = await mobile('getNotifications').catch(refused('The notifications could not be read'))
      return (answer as { statusBarNotifications: Posted[] }).statusBarNotifications
        .filter(({ isRemoved, packageName }) => !isRemoved && packageName !== 'io.appium.settings')
        .map(({ notification: { title, bigTitle, text, bigText } }) =>
          [title ?? bigTitle, bigText ?? text].filter(Boolean).join('\n'),
        )
    },
  } satisfies Partial<SystemAbilities>
}

interface Posted {
  readonly packageName: string
  readonly isRemoved: boolean
  readonly notification: Readonly<Record<'title' | 'bigTitle' | 'text' | 'bigText', string | null>>
}

function decoded(base64: unknown): Buffer {
  return Buffer.from(asText(base64), 'base64')
}

/** The driver hands a path to the phone's shell with no quotes, so deleting "/sdcard/a b" would delete "/sdcard/a". */
function plainPath(path: string): string {
  if (/^[/@][\p{L}\p{M}\p{N}_@./+,=:-]+$/u.test(path)) return path
  throw new StepFailure(
    `Appium cannot handle the path "${path}" on Android.\nGive one such as /sdcard/Download/a.txt or @com.example.app/files/a.txt, with no spaces or quotes.`,
  )
}
