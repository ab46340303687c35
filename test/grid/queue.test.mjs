// What takes a real Grid minutes to show, from a stand-in with the answers of Selenium 4.48.
import assert from 'node:assert/strict'
import { describe, test } from 'node:test'
import { openSession } from '../../dist/devices/open-session.js'
import { fits } from '../../dist/devices/grid/slots.js'
import { readProfiles } from '../../dist/suite/profiles/read.js'
import { serve } from '../harness/site.mjs'
import { makeSuite } from '../harness/suite.mjs'

const chrome = { browserName: 'chrome', platformName: 'linux' }
const nodeOf = (session) => ({ availability: 'UP', maxSessions: 1, slots: [{ stereotype: chrome, session }] })
const refusal = (message) => ({ error: 'session not created', message: `Could not start a new session. ${message}` })

/** `answers` are for the requests for a session, in turn. A request that has none stays in the queue. */
async function ask({ nodes, answers = [], yaml = '', requested = { browserName: 'chrome' } }) {
  const [news, requests] = [[], []]
  const reply = (response, value) => response.writeHead(value.error ? 500 : 200).end(JSON.stringify({ value }))
  const server = await serve({
    '/status': (_, response) => reply(response, { ready: true, nodes }),
    '/session': (_, response) => {
      const answer = answers[requests.push(response) - 1]
      if (answer) reply(response, answer)
    },
  })
  const name = `web${new URL(server).port}`
  const root = makeSuite({ [`profiles/${name}.yaml`]: `platform: web\nserver: ${server}\n${yaml}` })
  const { profile } = readProfiles(root, {}).get(name)
  const opening = { profile, root, signal: new AbortController().signal, tell: (line) => news.push(line) }
  const outcome = await openSession(server, requested, {}, opening).catch((error) => error)
  return { outcome, news, asked: requests.length }
}

describe("in a Grid's queue", { concurrency: true }, () => {
  const timeouts = [refusal('New session request timed out'), refusal('Timed out creating session')]

  test("the wait goes on beyond the Grid's own timeout, and is told once", async () => {
    const answers = [...timeouts, { sessionId: 'ours', capabilities: {} }]
    const { outcome, news } = await ask({ nodes: [nodeOf({ sessionId: 'theirs' })], answers })
    assert.equal(outcome.id, 'ours', outcome)
    assert.match(
      news.join('\n'),
      /^web\d+ is waiting for a session: the Grid is full \(1 of 1 matching slots in use\).$/,
    )
  })

  test('a timeout while a slot was free is an error', async () => {
    const { outcome, asked } = await ask({ nodes: [nodeOf(null)], answers: timeouts })
    assert.match(outcome.message, /did not open a session:\n.*request timed out/)
    assert.equal(asked, 1)
  })

  test('with no slot that could match, the error lists those that there are', async () => {
    for (const answers of [[], [refusal('No nodes support the capabilities in the request')]]) {
      const { outcome } = await ask({ nodes: [nodeOf(null)], answers, requested: { browserName: 'firefox' } })
      assert.match(
        outcome.message,
        /matches browserName: firefox.\nIts slots offer\n {2}browserName: chrome, platformName: linux\n/,
      )
    }
  })

  test('"queueTimeout" waits for a node that is started on demand, and no longer', async () => {
    const { outcome, asked } = await ask({ nodes: [], answers: timeouts, yaml: 'queueTimeout: 5s' })
    assert.match(
      outcome.message,
      /outlasted the "queueTimeout" of 5s .*: no node of the Grid offers browserName: chrome/,
    )
    assert.ok(asked > 1)
  })
})

test('slots are matched as the Grid matches them', () => {
  const iphone = { platformName: 'IOS', 'appium:udid': 'a', 'appium:platformVersion': '17.5' }
  for (const [stereotype, requested, expected] of [
    [chrome, { browserName: 'chrome', 'goog:chromeOptions': { args: [] } }, true],
    [chrome, { browserName: 'chrome', platformName: 'Windows 11' }, false],
    [chrome, { browserName: 'chrome', 'se:downloadsEnabled': true }, false],
    [{ ...chrome, browserVersion: '140.0' }, { browserVersion: '140' }, true],
    [{ ...chrome, browserVersion: '140.0' }, { browserVersion: '139' }, false],
    [iphone, { platformName: 'iOS', 'appium:bundleId': 'shop' }, true],
    [iphone, { platformName: 'Android' }, false],
    [iphone, { platformName: 'iOS', 'appium:udid': 'b' }, false],
    [{ platformName: 'IOS' }, { platformName: 'iOS', 'appium:platformVersion': '17.5' }, false],
    [iphone, { browserName: 'chrome' }, false],
  ])
    assert.equal(fits(stereotype, requested), expected, JSON.stringify([stereotype, requested]))
})
