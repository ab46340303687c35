// Serves pages on loopback for a test.
import { once } from 'node:events'
import { readFile } from 'node:fs/promises'
import { createServer } from 'node:http'
import { extname, join } from 'node:path'

const types = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.json': 'application/json' }

/** `site` is a folder, or an object of pages by path, each a string of HTML or a request handler. Gives the base URL. */
export async function serve(site) {
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, 'http://site')
    const file = pathname.endsWith('/') ? `${pathname}index.html` : pathname
    const page = typeof site === 'string' ? await readFile(join(site, file)).catch(() => undefined) : site[pathname]
    if (typeof page === 'function') return page(request, response)
    response.writeHead(page === undefined ? 404 : 200, {
      'content-type': `${types[extname(file)] ?? 'text/html'}; charset=utf-8`,
    })
    response.end(page ?? 'Not found')
  })
  await once(server.listen(0, '127.0.0.1').unref(), 'listening')
  server.on('connection', (socket) => socket.unref())
  return `http://127.0.0.1:${server.address().port}/`
}
