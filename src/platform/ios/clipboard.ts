// The clipboard of iOS, which on a real device only the app in front may use.
import type { Capabilities } from '../../suite/model'
import type { SystemAbilities } from '../abilities'
import { StepFailure } from '../../core/failure'
import type { PhoneSession } from '../native/session'
import { asText } from '../native/values'
import { onSimulator, orFail } from './refusals'

export function clipboardAbilities(
  phone: PhoneSession,
  requested: Capabilities,
): Pick<SystemAbilities, 'setClipboard' | 'clipboard'> {
  const use = async <T>(work: (board: Board) => Promise<T>): Promise<T> => {
    const simulated = await onSimulator(phone, () => work(ofSimulator(phone)))
    return simulated ? simulated.result : withAgentInFront(phone, requested, () => work(ofDevice(phone)))
  }
  return {
    async clipboard() {
      const text = await use((board) => board.read())
      // What the app has copied would pass the same check in the next scenario.
      if (text !== '') await phone.changes.before('The clipboard', async () => () => use((board) => board.write('')))
      return text
    },
    setClipboard: (text) =>
      use(async (board) => {
        await phone.changes.before('The clipboard', async () => {
          const was = await board.read()
          return () => use((later) => later.write(was))
        })
        await board.write(text)
        if ((await board.read()) !== text) throw new StepFailure('The phone did not put the text on its clipboard.')
      }),
  }
}

interface Board {
  read(): Promise<string>
  write(text: string): Promise<unknown>
}

function ofSimulator({ mobile }: PhoneSession): Board {
  return {
    read: async () => asText(await mobile('getPasteboard')),
    write: (content) => mobile('setPasteboard', { content }),
  }
}

function ofDevice({ mobile }: PhoneSession): Board {
  return {
    read: async () => Buffer.from(asText(await mobile('getClipboard')), 'base64').toString(),
    write: (text) => mobile('setClipboard', { content: Buffer.from(text).toString('base64') }),
  }
}

/** From the background, WebDriverAgent reads an empty text and writes nothing, with no error. */
async function withAgentInFront<T>(
  { mobile }: PhoneSession,
  requested: Capabilities,
  work: () => Promise<T>,
): Promise<T> {
  const name = asText(requested['appium:updatedWDABundleId'] ?? 'com.facebook.WebDriverAgentRunner')
  const agent = name + asText(requested['appium:updatedWDABundleIdSuffix'] ?? '.xctrunner')
  const { bundleId } = (await mobile('activeAppInfo')) as { bundleId: string }
  await orFail(
    `The clipboard needs WebDriverAgent in front. If that is not ${agent}, name it in "updatedWDABundleId"`,
    mobile('activateApp', { bundleId: agent }),
  )
  try {
    return await work()
  } finally {
    await mobile('activateApp', { bundleId })
  }
}
