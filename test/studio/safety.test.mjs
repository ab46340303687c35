// Whom Studio answers, which files it touches, and that a save loses nothing.
import assert from 'node:assert/strict'
import { once } from 'node:events'
import * as fs from 'node:fs'
import { request } from 'node:http'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { after, test } from 'node:test'
import WebSocket from 'ws'
import { listeningAddresses, loopback, markProcesses, skip } from '../harness/processes.mjs'
import { makeSuite, repository, trellis } from '../harness/suite.mjs'
import { connect, startStudio } from './studio.mjs'

const feature = 'Feature: One\n  Scenario: One\n    Given I open "/"\n'
const outside = makeSuite({ 'private.feature': 'Not for Studio\n', 'private.yaml': 'not-for-studio: 1\n' })
const root = makeSuite({
  'features/one.feature': feature,
  'features/notes.txt': 'Not for Studio',
  'locators/home.yaml': 'elements:\n  title: h1\n',
  'pictures/dot.png': Buffer.from('89504e47', 'hex'),
  'profiles/web.yaml': 'platform: web\nbaseUrl: http://127.0.0.1/\n',
  '.env': 'NAME=Not for Studio\n',
})
const at = (path) => join(root, path)
const links = {
  'features/out.feature': join(outside, 'private.feature'),
  'features/env.feature': at('.env'),
  'features/nowhere.feature': join(outside, 'new.feature'),
  'features/away': outside,
  'locators/profile.yaml': at('profiles/web.yaml'),
  'locators/out.yaml': join(outside, 'private.yaml'),
  'features/same.feature': at('features/one.feature'),
}
for (const [path, target] of Object.entries(links)) fs.symlinkSync(target, at(path))

const processes = markProcesses()
const studio = await startStudio(root, [], processes.env)
const { call, next } = await connect(studio)
const { host, port } = new URL(studio.url)
after(() => studio.stop())

async function get(path, headers = {}, method = 'GET') {
  const [response] = await once(request(studio.origin, { path, headers, method }).end(), 'response')
  return { status: response.statusCode, headers: response.headers, body: await text(response) }
}

function handshake(query, options) {
  const socket = new WebSocket(`ws://${host}/${query}`, options)
  return once(socket, 'open').then(
    () => (socket.close(), 'open'),
    ({ message }) => Number(/\d+/.exec(message)),
  )
}

const query = `?token=${studio.token}`

test('it listens on loopback alone', { skip }, () => {
  const addresses = listeningAddresses(processes.alive())
  assert.equal(addresses.length, 1)
  assert.match(addresses[0], loopback)
})

test('the page, its assets and the socket need the token', async () => {
  const wrong = `?token=${'x'.repeat(studio.token.length)}`
  for (const path of ['/', '/page.js', '/page.css', '/licences.txt']) {
    assert.equal((await get(path + query)).status, 200)
    for (const other of ['', '?token=', wrong, `${query}x`]) assert.equal((await get(path + other)).status, 401)
  }
  assert.equal(await handshake(query, { origin: studio.origin }), 'open')
  for (const other of ['', wrong]) assert.equal(await handshake(other, { origin: studio.origin }), 401)
})

test('another Host is refused, even with the token', async () => {
  assert.equal((await get(`/${query}`, { host: `localhost:${port}` })).status, 200)
  for (const other of [`example.com:${port}`, `127.0.0.1.example.com:${port}`, '127.0.0.1:1', 'localhost']) {
    assert.equal((await get(`/${query}`, { host: other })).status, 403)
    assert.equal(await handshake(query, { origin: `http://${other}`, headers: { host: other } }), 403)
  }
})

test('another Origin is refused, even with the token, and the socket needs one', async () => {
  for (const origin of ['http://example.com', 'http://127.0.0.1:1', 'null']) {
    assert.equal((await get(`/${query}`, { origin })).status, 403)
    assert.equal(await handshake(query, { origin }), 403)
  }
  assert.equal(await handshake(query), 403)
})

test('it serves no file by its path, and takes no other method', async () => {
  for (const path of ['/features/one.feature', '/../.env', '/start.js', '//', '/report/guess'])
    assert.equal((await get(path + query)).status, 404)
  assert.equal((await get(`/${query}`, {}, 'POST')).status, 405)
})

test('the page may run only its own script, reach only its socket, and tell nobody its address', async () => {
  const { headers } = await get(`/${query}`)
  const policy = headers['content-security-policy']
  assert.match(policy, /^default-src 'none';.* frame-ancestors 'none'; script-src 'nonce-[\w-]+';/)
  assert.ok(policy.includes(`connect-src ws://${host};`))
  assert.doesNotMatch(policy, /unsafe/)
  assert.equal(headers['referrer-policy'], 'no-referrer')
  assert.equal(headers['set-cookie'], undefined)
  assert.match(
    (await get(`/licences.txt${query}`)).body,
    /== @codemirror\/view .*== preact .*Permission is hereby granted/s,
  )
})

test('what is no call is refused, and Studio goes on', async () => {
  for (const name of ['files.constructor', '__proto__.toString', 'files.remove'])
    await assert.rejects(call(name), { reason: 'forbidden' })
  await assert.rejects(call('runs.screen', '../..', 0), { reason: 'forbidden' })
  await assert.rejects(call('runs.start', { kind: 'feature', file: '../x.feature' }, 'x'), { reason: 'forbidden' })
  const { socket } = await connect(studio)
  socket.send('null')
  assert.equal((await once(socket, 'close'))[0], 1007)
  assert.equal((await call('files.read', 'features/one.feature')).text, feature)
})

async function assertUntouchable(path) {
  for (const [name, ...args] of [
    ['read', path],
    ['picture', path],
    ['write', path, 'x'],
    ['write', path, 'x', 'version'],
    ['rename', path, 'features/taken.feature'],
    ['rename', 'features/one.feature', path],
  ])
    await assert.rejects(call(`files.${name}`, ...args), { reason: 'forbidden' }, `${name} ${path}`)
}

test('only features, locator files and pictures inside the suite are read or written', async () => {
  const beside = `../${outside.replace(/.*[\\/]/, '')}/private.feature`
  const others = [
    '.env',
    'profiles/web.yaml',
    'features/notes.txt',
    'features/a.js',
    'step-definitions/a.ts',
    'pictures/a.svg',
  ]
  const odd = ['.git/a.feature', 'node_modules/a.feature', 'features\\..\\..\\a.feature', 'features/a\0.feature', '', 7]
  for (const path of [
    ...others,
    ...odd,
    beside,
    `features/../${beside}`,
    join(outside, 'private.feature'),
    'locators/../profiles/web.yaml',
  ])
    await assertUntouchable(path)
  await assert.rejects(call('files.write', 'pictures/dot.png', 'text'), { reason: 'forbidden' })
  await assert.rejects(call('files.rename', 'features/one.feature', 'locators/one.yaml'), { reason: 'forbidden' })
  assert.equal(await call('files.picture', 'pictures/dot.png'), 'data:image/png;base64,iVBORw==')
})

test('a link leads to no other file: not to read, write, list, search or quote it', async () => {
  const leaving = Object.keys(links).filter((path) => !/same|away/.test(path))
  for (const path of [...leaving, 'features/away/private.feature', 'features/away/sub/new.feature'])
    await assertUntouchable(path)
  assert.deepEqual(fs.readdirSync(outside), ['private.feature', 'private.yaml'])
  assert.deepEqual(
    (await call('files.list')).files.map(({ path }) => path),
    ['features/one.feature', 'features/same.feature', 'locators/home.yaml', 'pictures/dot.png'],
  )
  assert.deepEqual((await call('files.search', 'for studio')).found, [])
  const findings = JSON.stringify((await call('editing.check', [])).findings)
  assert.match(findings, /locators\/out.yaml has mistakes, and is a link/)
  assert.doesNotMatch(findings, /not.for.studio/i)
})

test('a save replaces the file in one step, and keeps its mode and a link to it', async () => {
  fs.chmodSync(at('features/one.feature'), 0o640)
  const reader = fs.openSync(at('features/one.feature'))
  const { version } = await call('files.read', 'features/same.feature')
  await call('files.write', 'features/same.feature', `${feature}# More\n`, version)
  assert.equal(fs.readFileSync(reader, 'utf8'), feature, 'whoever had it open still reads the whole old text')
  assert.equal(fs.readFileSync(at('features/one.feature'), 'utf8'), `${feature}# More\n`)
  assert.equal(fs.statSync(at('features/one.feature')).mode & 0o777, 0o640)
  assert.ok(fs.lstatSync(at('features/same.feature')).isSymbolicLink())
  assert.deepEqual(
    fs.readdirSync(at('features')).filter((name) => name.startsWith('.')),
    [],
  )
})

test('a file that has changed or gone meanwhile is a conflict, and the page is told', async () => {
  const path = 'locators/busy.yaml'
  const { version } = await call('files.write', path, '# one\n')
  const told = next('files', (paths) => paths.includes(path))
  fs.writeFileSync(at(path), '# two\n')
  await told
  await assert.rejects(call('files.write', path, '# mine\n', version), { reason: 'conflict' })
  assert.equal(fs.readFileSync(at(path), 'utf8'), '# two\n')
  fs.rmSync(at(path))
  await assert.rejects(call('files.write', path, '# mine\n', version), { reason: 'conflict' })
})

test('neither a new file nor a new name replaces another file', async () => {
  await call('files.write', 'features/new/a.feature', 'a')
  await call('files.write', 'features/b.feature', 'b')
  await assert.rejects(call('files.write', 'features/b.feature', 'c'), { reason: 'exists' })
  await assert.rejects(call('files.rename', 'features/new/a.feature', 'features/b.feature'), { reason: 'exists' })
  await call('files.rename', 'features/new/a.feature', 'features/c.feature')
  assert.deepEqual(
    ['b', 'c'].map((name) => fs.readFileSync(at(`features/${name}.feature`), 'utf8')),
    ['b', 'a'],
  )
  assert.deepEqual(fs.readdirSync(at('features/new')), [])
})

test('where line ends are mixed, an edit changes none of them', async () => {
  const path = 'features/mixed.feature'
  for (const [before, after] of [
    ['a\nb\r\nc\n', 'a\nB\r\nc\n'],
    ['a\n\r\nb\n\nc\n', 'a\nb\n\nc\n'],
    ['a\r\n\nb\r\n\r\nc\n\n', 'A\r\n\nb\r\n\r\nC\n\n'],
    ['a\nb\r\nc\nd\n', 'new\na\nb\r\nc\nd\nlast\n'],
    // The exception: CR and then LF would be read as one.
    ['a\rb\nc\n', 'a\r\r\nc\n'],
  ]) {
    fs.writeFileSync(at(path), before)
    const { version } = await call('files.read', path)
    await call('files.write', path, after.replace(/\r\n?/g, '\n'), version)
    assert.equal(fs.readFileSync(at(path), 'utf8'), after)
  }
})

test('a save keeps the encoding, the byte order mark and each line end', async () => {
  const gbk = (text) =>
    Buffer.from(text.replaceAll('功能', '\xb9\xa6\xc4\xdc').replaceAll('场景', '\xb3\xa1\xbe\xb0'), 'latin1')
  const forms = [
    ['UTF-8 with BOM, CRLF', (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`), 'Feature: 功能', '😀'],
    ['UTF-8, LF', (text) => Buffer.from(text.replace('one\n', 'one\r\n')), 'Feature: Mixed', 'x'],
    ['UTF-8, CR', (text) => Buffer.from(text.replaceAll('\n', '\r')), 'Feature: Old', 'x'],
    ['UTF-16LE with BOM, LF', (text) => Buffer.from(`\ufeff${text}`, 'utf16le'), 'Feature: é', '场景'],
    ['UTF-16BE, LF', (text) => Buffer.from(text, 'utf16le').swap16(), 'Feature: é', '场景'],
    ['Windows-1252, LF', (text) => Buffer.from(text.replace('€', '\x80'), 'latin1'), 'Feature: Le café noir', '5 €'],
    ['GBK, LF', gbk, '功能: a', '场景'],
  ]
  const path = 'features/form.feature'
  for (const [form, encode, title, added] of forms) {
    const [before, edited] = [`${title}\n# one\n# two\n# last`, `${title}\n# ${added}\n# one\n# two\n# last`]
    fs.writeFileSync(at(path), encode(before))
    const { version, ...read } = await call('files.read', path)
    assert.deepEqual(read, { text: before, form })
    await call('files.write', path, edited, version)
    assert.deepEqual(fs.readFileSync(at(path)), encode(edited), form)
  }
  const { version } = await call('files.read', path)
  await assert.rejects(call('files.write', path, '功能: 😀', version), { message: /is in GBK, which has no "😀"/ })
  fs.writeFileSync(at(path), Buffer.from('Feature: Not a text\n\0', 'latin1'))
  await assert.rejects(call('files.read', path), { reason: 'unreadable' })
})

test('a port that is taken, and a profile that is not there, are named', async () => {
  const taken = await trellis(root, ['studio', '--no-open', '--port', port])
  assert.match(taken.stderr, /cannot listen on port \d+: another program has it/)
  assert.equal(taken.code, 3)
  const unknown = await trellis(root, ['studio', '--no-open', '--on', 'wbe'])
  assert.match(unknown.stderr, /no profile "wbe".*Did you mean "web"/s)
  assert.equal(unknown.code, 2)
})

test('only Studio, repair and mcp load anything of Studio', () => {
  const files = fs
    .readdirSync(join(repository, 'dist'), { recursive: true })
    .filter((file) => /^(?!studio|tools.(mcp|repair)).*\.js$/.test(file))
  const users = files.filter((file) =>
    /(require|import)\(["'][./]*\/(tools\/)?(studio|mcp|repair)\//.test(
      fs.readFileSync(join(repository, 'dist', file), 'utf8'),
    ),
  )
  assert.deepEqual(
    users,
    ['mcp', 'repair', 'studio'].map((name) => join('cli', `${name}.js`)),
  )
})
