// Posts an alarm to a webhook, and judges the answer.
import { createHmac } from 'node:crypto'
import type { Readable } from 'node:stream'
import { wallTime } from '../../core/clock'
import type { Hook } from '../../suite/settings/alarms'
import { keepSecret } from '../../secrets/secrets'
import { reasonOf, request, retryAfter } from '../../system/http'
import { type News, oneLine } from './notice'
import { payloads } from './payloads'
import type { DeliveryFailure } from './retrying'

export async function post(hook: Hook, news: News): Promise<DeliveryFailure | undefined> {
  try {
    const { statusCode, headers, body } = await request(addressOf(hook), {
      method: 'POST',
      headers: { 'content-type': 'application/json; charset=utf-8', ...hook.headers },
      body: JSON.stringify(payloads[hook.channel](news)),
      signal: AbortSignal.timeout(20_000),
    })
    const answer = await beginningOf(body)
    if (statusCode < 300) return hook.channel === 'dingtalk' ? dingTalkRefusal(answer, hook) : undefined
    return {
      reason: `it answered ${statusCode} ${statusCode < 400 ? 'with a redirect' : quoted(answer, hook)}`.trim(),
      passing: statusCode >= 500 || statusCode === 429 || statusCode === 408,
      wait: retryAfter(headers['retry-after']),
    }
  } catch (error) {
    return { reason: oneLine(reasonOf(error)), passing: true }
  }
}

function addressOf({ url, secret }: Hook): URL {
  const address = new URL(url)
  if (!secret) return address
  const timestamp = String(wallTime())
  const sign = createHmac('sha256', secret).update(`${timestamp}\n${secret}`).digest('base64')
  keepSecret(sign)
  address.searchParams.set('timestamp', timestamp)
  address.searchParams.set('sign', sign)
  return address
}

/** The status has already come, so a body that breaks off is no reason to post again. */
async function beginningOf(body: Readable): Promise<string> {
  let text = ''
  try {
    for await (const part of body.setEncoding('utf8')) if ((text += part).length > 10_000) break
  } catch {
    // What came of it will do.
  }
  return text
}

/** DingTalk answers 200 to everything, and puts its verdict in the body. */
function dingTalkRefusal(answer: string, hook: Hook): DeliveryFailure | undefined {
  const code = /"errcode"\s*:\s*"?(-?\d+)/.exec(answer)?.[1]
  if (code === '0') return undefined
  // The system is busy, or the robot sends too fast.
  return { reason: `it answered ${quoted(answer, hook)}`, passing: ['-1', '130101', '410100'].includes(code ?? '') }
}

/** An error page often repeats the path that was asked for. */
function quoted(answer: string, { url }: Hook): string {
  const { pathname, search } = new URL(url)
  const parts = [pathname, search].filter((part) => part.length > 1)
  return oneLine(parts.reduce((text, part) => text.replaceAll(part, '/…'), answer))
}
