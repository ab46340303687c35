// A stand-in for each cloud on loopback: its hub and its REST API, after the sources that docs/status.md lists.
import { createHash, randomUUID } from 'node:crypto'
import { once } from 'node:events'
import { createServer } from 'node:http'
import { createServer as createTlsServer } from 'node:https'
import { buffer } from 'node:stream/consumers'
import './offline.cjs'

export const [user, key] = ['tester_x7', 'k3y/with+signs-0123456789']
export const variables = Object.fromEntries(
  ['BROWSERSTACK', 'SAUCE', 'LT'].flatMap((name) => [
    [`${name}_USERNAME`, user],
    [`${name}_ACCESS_KEY`, key],
  ]),
)

/** `cloud.before` may answer a request itself, and then gives true. */
export async function standIn(name, { allowed = 5, tls } = {}) {
  const cloud = { allowed, others: 0, most: 0, apps: [], uploads: 0, sessions: [], requests: [], before: undefined }
  cloud.running = () => cloud.sessions.filter(({ ended }) => !ended).length + cloud.others
  const dialect = dialects[name](cloud)
  const handle = async (request, response) => {
    const url = new URL(request.url, 'http://cloud')
    const line = `${request.method} ${url.pathname}`
    const bytes = await buffer(request)
    const reply = (body, status = 200, headers = {}) => {
      response.writeHead(status, { 'content-type': 'application/json', ...headers }).end(JSON.stringify(body))
      return true
    }
    cloud.requests.push(line)
    if (request.headers.authorization !== `Basic ${btoa(`${user}:${key}`)}`) return reply('Access denied.', 401)
    if (await cloud.before?.(line, reply, response)) return
    const type = request.headers['content-type'] ?? ''
    const body = type.startsWith('multipart/')
      ? await new Response(bytes, { headers: { 'content-type': type } }).formData()
      : bytes.length > 0 && JSON.parse(bytes)
    for (const [pattern, route] of Object.entries({ ...dialect.routes, ...hubOf(cloud, dialect) })) {
      const found = new RegExp(`^${pattern}$`).exec(line)
      const session = found && cloud.sessions.find(({ id }) => found.includes(id))
      if (found) return reply(...(await route({ body, session, found, query: url.searchParams })))
    }
    reply({ message: 'Not found' }, 404)
  }
  const server = (tls ? createTlsServer(tls, handle) : createServer(handle)).listen(0, '127.0.0.1').unref()
  await once(server, 'listening')
  server.on('connection', (socket) => socket.unref())
  cloud.port = server.address().port
  const origin = tls ? 'https://cloud.example.test' : `http://127.0.0.1:${cloud.port}`
  cloud.yaml = `server: ${name}\ncloud:\n  hub: ${origin}/wd/hub\n  api: ${origin}\n`
  return cloud
}

const refusal = (message) => [{ value: { error: 'session not created', message } }, 500]

function hubOf(cloud, dialect) {
  return {
    'POST /wd/hub/session': ({ body }) => {
      const asked = body.capabilities.alwaysMatch
      const app = asked['appium:app']
      if (app && !cloud.apps.some(({ address }) => address === app)) return dialect.noApp
      if (cloud.running() >= cloud.allowed) return dialect.full
      const session = { id: randomUUID(), asked, options: asked[dialect.options], scripts: [], marks: [] }
      cloud.sessions.push(session)
      cloud.most = Math.max(cloud.most, cloud.running())
      const capabilities = { platformName: asked.platformName, ...dialect.answered?.(session) }
      return [{ value: { sessionId: session.id, capabilities } }]
    },
    '(\\w+) /wd/hub/session/([^/]+)(.*)': ({ body, session, found: [, method, , path] }) => {
      if (!session || session.ended) return [{ value: { error: 'invalid session id', message: 'It has ended' } }, 404]
      if (method === 'DELETE' && !path) session.ended = true
      if (path === '/appium/settings') session.settings = body.settings
      if (path === '/execute/sync') session.scripts.push(body.script)
      const [, result] = /^sauce:job-result=(.*)/.exec(body.script) ?? []
      if (result) session.marks.push(/^(true|passed)$/.test(result) ? 'passed' : 'failed')
      return [{ value: null }]
    },
  }
}

async function store(cloud, file, scheme, rest) {
  const id = `APP${++cloud.uploads}`
  const sha256 = createHash('sha256')
    .update(Buffer.from(await file.arrayBuffer()))
    .digest('hex')
  const app = { id, address: scheme + id, file: file.name, sha256, ...rest }
  cloud.apps.unshift(app)
  return app
}

const dialects = {
  browserstack: (cloud) => {
    // It answers in the protocol from before the standard, with HTTP status 200.
    const failure = (message) => [{ value: { message }, sessionId: '', status: 13 }]
    const ofProduct = (product, session) => Boolean(session?.asked['appium:app']) === (product === 'app-automate')
    return {
      options: 'bstack:options',
      noApp: failure("[BROWSERSTACK_INVALID_APP_CAP] The value of the 'app' capability is invalid."),
      full: failure('[BROWSERSTACK_QUEUE_SIZE_EXCEEDED] All parallel tests are currently in use'),
      routes: {
        'GET /(app-)?automate/plan.json': () => [
          {
            parallel_sessions_running: cloud.running(),
            team_parallel_sessions_max_allowed: cloud.allowed,
            parallel_sessions_max_allowed: 25,
            queued_sessions: 0,
            queued_sessions_max_allowed: 25,
          },
        ],
        'POST /app-automate/upload': async ({ body }) => {
          const custom = body
            .get('custom_id')
            .replace(/[^\w.-]/g, '')
            .slice(0, 100)
          return [{ app_url: (await store(cloud, body.get('file'), 'bs://', { custom })).address, custom_id: custom }]
        },
        'GET /app-automate/recent_apps/(.+)': ({ found }) => {
          const apps = cloud.apps.filter(({ custom }) => custom === found[1])
          return [apps.length > 0 ? apps.map(({ address }) => ({ app_url: address })) : { message: 'No results found' }]
        },
        '(GET|PUT) /(.*)/sessions/(.+).json': ({ body, session, found: [, method, product] }) => {
          if (!ofProduct(product, session)) return [{ message: 'Not found' }, 404]
          if (method === 'PUT') session.marks.push(body.status)
          session.reason = body.reason ?? session.reason
          const page = `https://${product}.browserstack.com/builds/b1/sessions/${session.id}`
          return [{ automation_session: { browser_url: page, public_url: `${page}?auth_token=opens-it-to-all` } }]
        },
      },
    }
  },

  saucelabs: (cloud) => {
    const isReal = ({ asked }) => asked['appium:app'] && !/emulator|simulator/i.test(asked['appium:deviceName'])
    const each = (count) => ({ vms: count, mac_vms: count, rds: count })
    return {
      options: 'sauce:options',
      noApp: refusal('Failed to download mobile application'),
      full: [refusal('CCYAbuse - too many jobs')[0], 400],
      answered: (session) =>
        isReal(session) && { testobject_test_report_url: `https://app.saucelabs.com/tests/job-of-${session.id}` },
      routes: {
        [`GET /rest/v1.2/users/${user}/concurrency`]: () => {
          const group = (allowed) => ({ current: each(cloud.running()), allowed: each(allowed) })
          return [{ timestamp: 1, concurrency: { organization: group(100), team: group(cloud.allowed) } }]
        },
        'POST /v1/storage/upload': async ({ body }) => {
          if (!/\.(apk|aab|ipa|zip)$/.test(body.get('name'))) return [{ title: 'Bad Request' }, 400]
          const { id, sha256 } = await store(cloud, body.get('payload'), 'storage:')
          return [{ item: { id, sha256 } }, 201]
        },
        'GET /v1/storage/files': ({ query }) => [
          { items: cloud.apps.filter(({ sha256 }) => sha256 === (query.get('sha256') ?? sha256)) },
        ],
        [`PUT /rest/v1/${user}/jobs/(.+)`]: ({ body, session }) => {
          if (!session || isReal(session)) return [{ message: 'Not found' }, 404]
          session.marks.push(body.passed ? 'passed' : 'failed')
          return [{ id: session.id }]
        },
      },
    }
  },

  lambdatest: (cloud) => ({
    options: 'LT:Options',
    noApp: refusal('The app was not found'),
    full: refusal('Exceeded queue limit'),
    routes: {
      'GET /(mobile-)?automation/api/v1/org/concurrency': () => [
        { data: { created: 0, max_concurrency: cloud.allowed, max_queue: 150, queued: 0, running: cloud.running() } },
      ],
      'POST /app/upload/realDevice': async ({ body }) => {
        const file = body.get('appFile')
        const type = file.name.endsWith('.ipa') ? 'ios' : 'android'
        const { id, address } = await store(cloud, file, 'lt://', { name: body.get('name'), type })
        return [{ app_id: id, app_url: address }]
      },
      'GET /app/data': ({ query }) => {
        const apps = cloud.apps.filter(({ type }) => type === query.get('type'))
        return [{ metaData: { total: apps.length }, data: apps.map(({ id, name }) => ({ app_id: id, name })) }]
      },
      'PATCH /(mobile-)?automation/api/v1/sessions/(.+)': ({ body, session, found }) => {
        if (Boolean(session?.options.isRealMobile) !== Boolean(found[1])) return [{ status: 'fail' }, 404]
        session.marks.push(body.status_ind)
        return [{ status: 'success' }]
      },
    },
  }),
}
