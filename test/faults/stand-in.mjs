// A suite on a WebDriver server that has only sessions, with steps that do what a test needs at a given attempt.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { serve } from '../harness/site.mjs'
import { makeSuite } from '../harness/suite.mjs'

/** `open` holds its live sessions. While `refuses` is set, it opens none, and none ends before `ending` resolves. */
export async function standIn() {
  const server = { open: new Set(), refuses: false, ending: undefined }
  let count = 0
  const handle = async (request, response) => {
    const answer = (status, value) =>
      response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify({ value }))
    const [, id, command] = /^\/session\/([^/]+)(.*)/.exec(request.url) ?? []
    await text(request)
    if (request.url === '/collapse') server.refuses = !server.open.clear()
    if (request.url === '/session') {
      if (server.refuses) return answer(500, { error: 'session not created', message: 'The rack has no power' })
      server.open.add(`s${++count}`)
      return answer(200, { sessionId: `s${count}`, capabilities: { browserName: 'idle' } })
    }
    if (id && !server.open.has(id)) return answer(404, { error: 'invalid session id', message: 'No such session' })
    if (command === '' && request.method === 'DELETE') {
      await server.ending
      server.open.delete(id)
    }
    return answer(200, null)
  }
  const url = await serve(new Proxy({}, { get: () => handle }))
  return Object.assign(server, { profile: `platform: web\nserver: ${url}\nreset: never\n` })
}

/** `scenarios` are lists of steps by name, which may have tags in front. */
export function suiteOf(scenarios, files) {
  const written = Object.entries(scenarios).map(([heading, steps]) => {
    const [, tags, name] = /^((?:@\S+ )*)(.*)/.exec(heading)
    return `  ${tags}\n  Scenario: ${name}\n${steps.map((step) => `    * ${step}\n`).join('')}`
  })
  const code = readFileSync(join(import.meta.dirname, 'steps.cjs'), 'utf8')
  return makeSuite(
    { 'features/a.feature': `Feature: A\n${written.join('')}`, 'step-definitions/steps.cjs': code },
    files,
  )
}
