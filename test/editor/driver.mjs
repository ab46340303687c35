// A WebDriver server that only opens and closes sessions, for tests of code that needs no browser.
import { serve } from '../harness/site.mjs'

/** Gives the text of a profile. A session opens once `allowed` has resolved. */
export async function idleProfile(allowed = Promise.resolve()) {
  const answer = (response, value) =>
    response.writeHead(200, { 'content-type': 'application/json' }).end(JSON.stringify({ value }))
  let sessions = 0
  const open = (_, response) =>
    allowed.then(() => answer(response, { sessionId: `s${++sessions}`, capabilities: { browserName: 'idle' } }))
  const routes = new Proxy(
    {},
    { get: (_, path) => (path.endsWith('/session') ? open : (_, response) => answer(response, null)) },
  )
  return `platform: web\nserver: ${await serve(routes)}\nreset: never\n`
}
