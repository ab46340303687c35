// Serves the test pages, and runs the fixture suite against them.
import assert from 'node:assert/strict'
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { serve } from '../harness/site.mjs'
import { makeSuite } from '../harness/suite.mjs'
import { verifyScenarios } from '../harness/verdicts.mjs'

export const fixtures = fileURLToPath(new URL('fixtures', import.meta.url))

/** A copy of the fixture suite with `files` added, and the variables that lead it to the site. */
export async function stage(files = {}) {
  const SITE = await serve(routes())
  return { root: makeSuite(join(fixtures, 'suite'), files), env: { SITE } }
}

/**
 * Besides what verifyScenarios demands, the failure of an outline's row must match its "because" column, and the
 * page of a failed scenario must have seen no click.
 */
export async function verifyOnWeb(t, args, { files, env: extra } = {}) {
  const { root, env } = await stage(files)
  const run = await verifyScenarios(t, root, args, { ...env, ...extra })
  for (const { name, parameters, statusDetails } of run.results) {
    const because = parameters.find((parameter) => parameter.name === 'because')?.value
    if (because) await t.test(`${name} says why`, () => assert.match(statusDetails.message ?? '', new RegExp(because)))
  }
  await t.test('no failed step clicked anything', () => assert.deepEqual(linesOf(root, 'stray-clicks.log'), []))
  return { ...run, root, sessions: linesOf(root, 'sessions.log') }
}

function linesOf(root, file) {
  return existsSync(join(root, file)) ? readFileSync(join(root, file), 'utf8').trim().split('\n') : []
}

function routes() {
  const script = (name) => (_, response) =>
    response.writeHead(200, { 'content-type': 'text/javascript' }).end(readFileSync(join(fixtures, 'site', name)))
  const query = (request) => new URL(request.url, 'http://site').searchParams
  let downloads = 0
  return {
    '/page.js': script('page.js'),
    '/storage.js': script('storage.js'),
    '/worker.js': script('worker.js'),
    '/page'(request, response) {
      const { html = '', csp, delay = 0 } = Object.fromEntries(query(request))
      const headers = { 'content-type': 'text/html; charset=utf-8', ...(csp && { 'content-security-policy': csp }) }
      const page = `<!doctype html><script src="/page.js"></script><body>${html}`
      setTimeout(() => response.writeHead(200, headers).end(page), Number(delay))
    },
    '/slow.js': (_, response) =>
      setTimeout(() => response.writeHead(200, { 'content-type': 'text/javascript' }).end(), 1200),
    '/broken': (request) => request.socket.destroy(),
    '/set-cookie': (_, response) => response.writeHead(200, { 'set-cookie': 'secret=1; HttpOnly; Max-Age=999' }).end(),
    '/cookies': (request, response) => response.end(request.headers.cookie ?? ''),
    '/cached': (_, response) => response.writeHead(200, { 'cache-control': 'max-age=999' }).end(String(++downloads)),
  }
}
