// Answers the app's requests in the server's place, and checks which it has sent.
import { differences } from '../../backend/comparing'
import { dataIn, titleOf, transcriptOf } from '../../backend/messages'
import { type AppRequest, matcher, type Route, type StubAnswer, Traffic } from '../../backend/traffic'
import { sleep } from '../../core/clock'
import { StepFailure } from '../../core/failure'
import { limits } from '../../core/limits'
import type { Fields } from '../../suite/json'
import { use } from '../abilities'
import type { ScenarioContext } from '../context'
import { waitForFact } from '../waiting/facts'
import { requirePrepared } from './preparing'

export { bodyOf, fileBody } from '../../backend/bodies'
export { dataIn, textIn } from '../../backend/messages'

export async function watchRequests(context: ScenarioContext): Promise<Traffic> {
  if (context.backEnd.traffic) return context.backEnd.traffic
  const traffic = new Traffic()
  await use(context, 'intercept', traffic.intercept)
  return (context.backEnd.traffic = traffic)
}

export async function stub(context: ScenarioContext, route: Route, answer: StubAnswer): Promise<void> {
  context.backEnd.temporary++
  ;(await watchRequests(context)).stub(route, answer)
}

/** Gives the newest that fits. */
export async function expectSent(context: ScenarioContext, route: Route, expected: Fields = []): Promise<AppRequest> {
  const [traffic, fits] = [wholeTraffic(context), matcher(route)]
  const faultsOf = (request: AppRequest): string[] => {
    if (expected.length === 0) return []
    if (request.unread) return [`Its body ${request.unread}.`]
    const data = dataIn(request)
    return data === undefined ? ['Its body is neither JSON nor a form.'] : differences(data, expected)
  }
  const found = (await waitForFact(context, {
    read: async () => traffic.sent.findLast((request) => fits(request) && faultsOf(request).length === 0),
    holds: Boolean,
    complaint() {
      const near = traffic.sent.findLast(fits)
      const headline = `The app did not send ${route.method} "${route.pattern}"`
      if (!near) return [headline, ...othersIn(context, traffic)]
      return [
        `${headline} with that`,
        `It sent ${titleOf(near)}:`,
        ...faultsOf(near)
          .slice(0, 10)
          .map((line) => `  ${line}`),
      ]
    },
  })) as AppRequest
  context.attach(titleOf(found), 'text/plain', Buffer.from(transcriptOf(found)))
  return found
}

export async function expectNotSent(context: ScenarioContext, route: Route): Promise<void> {
  const traffic = wholeTraffic(context)
  await sleep(quietTime)
  const sent = traffic.sent.find(matcher(route))
  if (sent) throw new StepFailure(`The app sent ${titleOf(sent)}.`, { code: 'present' })
  const doubt = traffic.dropped > 0 ? tooMany : await context.device.trouble()
  if (doubt) throw new StepFailure(`${doubt}\nSo Trellis cannot tell whether the app sends this request.`)
  if (traffic.sent.length === 0) context.note(noneOn(context))
}

/** A request that the last action has set off may still be on its way. */
const quietTime = 500
const tooMany = `The app has sent more than ${limits.sentRequests} requests, and the later ones were not kept.`

function wholeTraffic(context: ScenarioContext): Traffic {
  requirePrepared(context, 'intercept', "The app's requests")
  return context.backEnd.traffic as Traffic
}

function othersIn(context: ScenarioContext, { sent, dropped }: Traffic): string[] {
  const isAsset = ({ method, url }: AppRequest): boolean =>
    method === 'GET' && /\.(m?js|css|png|jpe?g|gif|svg|ico|webp|woff2?|map)(\?|$)/.test(url)
  const latest = [...new Set(sent.filter((request) => !isAsset(request)).map(titleOf))].slice(-8)
  if (latest.length === 0) return [noneOn(context)]
  return ['Its last requests were:', ...latest.map((title) => `  ${title}`), ...(dropped > 0 ? [tooMany] : [])]
}

function noneOn({ profile }: ScenarioContext): string {
  return profile.platform === 'web'
    ? 'The app has sent no request at all.'
    : 'No request at all has come through the relay. See that the app uses the address in ${relay.url}.'
}
