// Sends requests to the app's server from the runner, and checks the responses.
import { differences, whyMissing } from '../../backend/comparing'
import { keepSecretCookies, withCookies } from '../../backend/cookies'
import { type Body, dataIn, excerptOf, textIn, titleOf, transcriptOf } from '../../backend/messages'
import { type ApiCall, type Exchange, send } from '../../backend/sending'
import { StepFailure } from '../../core/failure'
import { containsText } from '../../core/text'
import { keepSecret } from '../../secrets/secrets'
import { type Fields, textOf, valueAt } from '../../suite/json'
import type { Json } from '../../suite/model'
import { apiAddress, apiUrlOf, sharesCookies } from '../../suite/profiles/back-end'
import { soundsSecret } from '../../suite/secret-sources'
import { use } from '../abilities'
import { timed } from '../action-log'
import type { ScenarioContext } from '../context'

export { bodyOf, fileBody, formBody } from '../../backend/bodies'
export { dataIn, textIn }

export async function exchange(context: ScenarioContext, method: string, url: string, body?: Body): Promise<Exchange> {
  const call = await callOf(context, method, url, body)
  const done = await timed(titleOf(call), () => send(call))
  keepSecretCookies(done.cookies)
  context.attach(titleOf(call), 'text/plain', Buffer.from(transcriptOf(done.request, done.response)))
  if (done.cookies.length === 0) return done
  if (!sharesCookies(context.profile)) context.backEnd.cookies = withCookies(context.backEnd.cookies, done.cookies)
  else {
    context.backEnd.history?.push(JSON.stringify([call.url, call.body?.content.toString()]))
    await use(context, 'addCookies', done.cookies)
  }
  return done
}

/** For a step, whose response later steps speak of. */
export async function sendRequest(...args: Parameters<typeof exchange>): Promise<void> {
  const [{ api }] = args
  const { request, response } = (api.last = await exchange(...args))
  if (response.status < 400) return
  const remedy = `If that is right, add the step: the response has the status ${response.status}`
  api.unchecked = new StepFailure(
    `${titleOf(request)} got the status ${response.status}: ${excerptOf(response)}\n${remedy}`,
  )
}

export async function sendAfterwards(
  context: ScenarioContext,
  method: string,
  url: string,
  body?: Body,
): Promise<void> {
  context.api.hasCleanUps = true
  context.backEnd.temporary++
  await context.api.store.addCleanUp(await callOf(context, method, url, body))
}

export function expectStatus(context: ScenarioContext, status: number): void {
  const last = lastExchange(context)
  context.api.unchecked = undefined
  if (last.response.status !== status)
    throw mismatch(last, `has the status ${last.response.status}, and not ${status}.`)
}

export function expectFields(context: ScenarioContext, expected: Fields): void {
  const last = lastExchange(context)
  const found = differences(dataOf(last), expected)
  if (found.length > 0) throw mismatch(last, ['does not have that.', ...found.slice(0, 10)].join('\n'))
}

export function expectWords(context: ScenarioContext, words: string): void {
  const last = lastExchange(context)
  if (!containsText(textIn(last.response), words)) throw mismatch(last, `does not contain "${words}".`)
}

export function fieldOfResponse(context: ScenarioContext, path: string): Json {
  const last = lastExchange(context)
  const found = valueAt(dataOf(last), path)
  if (!('value' in found)) throw mismatch(last, `does not have that.\n${whyMissing(path, found)}`)
  if (soundsSecret(path)) keepSecret(textOf(found.value))
  return found.value
}

async function callOf(context: ScenarioContext, method: string, url: string, body?: Body): Promise<ApiCall> {
  const { profile, backEnd } = context
  const base = apiUrlOf(profile)
  return {
    ...{ method, body, url: apiAddress(url, profile), headers: { ...backEnd.headers } },
    own: base === undefined ? undefined : { url: base, headers: profile.api?.headers ?? {} },
    cookies: sharesCookies(profile) ? await use(context, 'cookies') : backEnd.cookies,
    timeout: profile.loadTimeout ?? 30_000,
  }
}

function lastExchange({ api }: ScenarioContext): Exchange {
  if (api.last) return api.last
  throw new StepFailure('No request has been sent yet.\nPut a step such as this before it: I send GET "orders"', {
    code: 'misuse',
  })
}

function dataOf(last: Exchange): Json {
  const data = dataIn(last.response)
  if (data === undefined) throw mismatch(last, 'is not JSON.')
  return data
}

function mismatch({ request, response }: Exchange, what: string): StepFailure {
  return new StepFailure(`The response to ${titleOf(request)} ${what}\nIts body: ${excerptOf(response)}`, {
    code: 'mismatch',
  })
}
