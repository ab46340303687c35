// Injects one fault when a scenario's step asks for it, into a session, process or phone of the run under test.
import assert from 'node:assert/strict'
import { json } from 'node:stream/consumers'
import { serve } from '../harness/site.mjs'

/**
 * `alive` lists the run's processes, and `racks` has the port of each platform's phones. Each scenario is struck once, and
 * is then in `injected`. One that is over gets no other attempt, so it is in `forestalled` if its server was killed first.
 */
export async function startSaboteur(alive, racks) {
  const injected = new Map()
  const forestalled = new Set()
  const killedPorts = new Set()
  const kill = (isVictim) => {
    // A browser whose driver was killed may still be on its way out, beside the new one.
    const victims = alive().filter(isVictim)
    assert.ok(victims.length > 0, 'The process to kill is one of the run.')
    for (const { pid } of victims) process.kill(Number(pid), 'SIGKILL')
  }
  const ask = async (url, method, body) => {
    const response = await fetch(url, { method, body: JSON.stringify(body) })
    assert.ok(response.ok, `${method} ${url}: ${await response.text()}`)
  }
  const phone = ({ platform, udid }, route, body = {}) =>
    ask(`http://127.0.0.1:${racks[platform]}/phones/${udid}/${route}`, 'POST', body)
  const tap = 'POST .*/(click|tap|actions)'
  const faults = {
    session: ({ port, session }) => ask(`http://127.0.0.1:${port}/session/${session}`, 'DELETE'),
    connection: (place) => phone(place, 'faults', { drop: 'before', match: tap }),
    'phone server': (place) => phone(place, 'server-crash'),
    device: (place) => phone(place, 'condition', { is: 'gone' }),
    hang: (place) => phone(place, 'faults', { delay: 600_000, match: tap, times: 1 }),
    browser: () => kill(({ command }) => /^(?!\S*\/sh )(?!.*--type=).*--remote-debugging-port/.test(command)),
    worker: ({ worker }) => kill(({ pid }) => pid === String(worker)),
    server({ port }) {
      kill(({ command }) => /appium|chromedriver/.test(command) && new RegExp(`--port.${port}\\b`).test(command))
      killedPorts.add(port)
    },
  }
  // Three broken scenarios in a row would rightly take a phone out of the pool, so the third is put off.
  const streaks = new Map()
  const mustWait = (fault, udid) => streaks.get(udid) >= 2 && /session|connection|phone server/.test(fault)
  const url = await serve({
    async '/'(request, response) {
      const { scenario, fault, isOver, ...place } = await json(request)
      try {
        const isDue = !injected.has(scenario)
        const putOff = isDue && !isOver && mustWait(fault, place.udid)
        streaks.set(place.udid, isDue && !isOver && !putOff ? (streaks.get(place.udid) ?? 0) + 1 : 0)
        if (isDue && !putOff) {
          await faults[fault](place)
          injected.set(scenario, { fault, isOver })
        }
        response.writeHead(putOff ? 202 : 200).end()
      } catch (error) {
        if (isOver && killedPorts.has(place.port)) forestalled.add(scenario)
        response.writeHead(500).end(error.message)
      }
    },
  })
  return { url, injected, forestalled }
}
