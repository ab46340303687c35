// Tells a look that found nothing from one that failed. The driver answers both with no elements.
import type { Target } from '../../suite/locators/references'
import { StepFailure } from '../device'
import type { PhoneSession } from '../native/handset'
import type { Query } from '../native/node'
import { anyOf, iosQuery, ofType, probeOf } from './selectors'

/** Looks again, in one request that must also find the app, and would find an alert. Undefined where that cannot settle it. */
export async function absentFromLiveApp(
  phone: PhoneSession,
  target: Target,
): Promise<{ absent: boolean; underAlert: boolean } | undefined> {
  const query = iosQuery(target)
  if (!query?.condition || target.within || target.index !== undefined) return undefined
  const nodes = await phone.find(anyOf([query, ofType('Application', 'Alert', 'Sheet')]))
  const app = nodes.find(({ type }) => type === 'Application')
  // The home screen answers when the app has been closed.
  if (!app || /^(\s*|SpringBoard)$/.test(app.name)) return undefined
  return {
    absent: !nodes.some((node) => node.visible && query.keeps?.(node)),
    underAlert: nodes.some(({ type }) => /^(Alert|Sheet)$/.test(type)),
  }
}

/** False while the phone answers no find at all. A StepFailure if it is only this target's that it refuses. */
export async function takesSelectors(phone: PhoneSession, target: Target): Promise<boolean> {
  const answers = async (query: Query): Promise<boolean> => (await phone.find(query)).length > 0
  for (let each: Target | undefined = target; each; each = each.within) {
    const query = iosQuery(each)
    if (!query || (await answers(probeOf(query)))) continue
    if (!(await answers(ofType('Application'))) || (await answers(probeOf(query)))) return false
    throw new StepFailure("The phone refused the selector. The driver keeps the reason to Appium's debug log.", {
      code: 'bad-selector',
    })
  }
  return true
}
