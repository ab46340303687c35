// Choosing a browser's driver, and downloading one from a mirror on loopback.
import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { chmodSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { gzipSync } from 'node:zlib'
import { packTar } from 'modern-tar'
import { fittingDriver } from '../../dist/platform/web/launch/driver-choice.js'
import { driverRelease } from '../../dist/platform/web/launch/driver-releases.js'
import { installedBrowser, installedDriver } from '../../dist/platform/web/launch/installed.js'
import { findExecutable } from '../../dist/system/executables.js'
import { serve } from '../harness/site.mjs'
import { makeSuite, trellis } from '../harness/suite.mjs'
import { zip } from '../init/app-files.mjs'

const linux = { skip: `${process.platform} ${process.arch}` !== 'linux x64' && 'the mirror has drivers for one system' }
const script = (line) => `#!/bin/sh\n${line}\n`
const file = (content) => (_, response) => response.setHeader('content-length', content.length).end(content)

function programs(files) {
  const folder = makeSuite(files)
  for (const name of Object.keys(files)) chmodSync(join(folder, name), 0o755)
  return folder
}

function machine(browserName, versions, mirror) {
  const PATH = programs(
    Object.fromEntries(Object.entries(versions).map(([name, text]) => [name, script(`echo ${text}`)])),
  )
  const mirrors = { CHROMEDRIVER_CDNURL: mirror, EDGEDRIVER_CDNURL: mirror, GECKODRIVER_CDNURL: mirror }
  const profile = { capabilities: { browserName }, env: { PATH, XDG_CACHE_HOME: makeSuite(), ...mirrors } }
  const news = []
  return { news, driver: () => fittingDriver(profile, PATH, (line) => news.push(line)) }
}

test('a run with Chrome and no driver downloads one, and the next run needs no mirror', linux, async () => {
  const [chromium, chromedriver] = ['chromium', 'chromedriver'].map((name) => findExecutable([name]))
  const version = /\d+(\.\d+){3}/.exec(execFileSync(chromedriver, ['--version'], { encoding: 'utf8' }))[0]
  const withPath = (program) => script(`PATH='${process.env.PATH}' exec '${program}' "$@"`)
  const pages = {
    '/': '<p>Hello</p>',
    [`/${version}/linux64/chromedriver-linux64.zip`]: file(
      zip({
        'chromedriver-linux64/LICENSE.chromedriver': '',
        'chromedriver-linux64/chromedriver': withPath(chromedriver),
      }),
    ),
  }
  const site = await serve(pages)
  const root = makeSuite({
    'profiles/web.yaml': `platform: web\nbaseUrl: ${site}`,
    'features/a.feature': 'Feature: A\n  Scenario: A\n    Then I see the text "Hello"',
  })
  const env = { PATH: programs({ 'google-chrome': withPath(chromium) }), XDG_CACHE_HOME: makeSuite() }
  const first = await trellis(root, ['run'], { ...env, CHROMEDRIVER_CDNURL: site })
  assert.equal(first.code, 0, first.output)
  assert.match(first.output, /Downloading chromedriver \d/)
  const second = await trellis(root, ['run'], { ...env, CHROMEDRIVER_CDNURL: await serve({}) })
  assert.equal(second.code, 0, second.output)
})

test("Edge's driver may be the newest of its major version, and Firefox's comes by a redirect", linux, async () => {
  const tar = await packTar([{ header: { name: 'geckodriver', size: 5 }, body: 'gecko' }])
  const { pathname } = new URL(driverRelease('firefox', '', { GECKODRIVER_CDNURL: 'http://mirror' }).archive('0.37.1'))
  const mirror = await serve({
    '/LATEST_RELEASE_140_LINUX': file(Buffer.from('\ufeff140.0.9.9\r\n', 'utf16le')),
    '/140.0.9.9/edgedriver_linux64.zip': file(zip({ msedgedriver: 'edge' })),
    [pathname]: (_, response) => response.writeHead(302, { location: '/asset' }).end(),
    '/asset': file(gzipSync(tar)),
  })
  const edge = machine('edge', { 'microsoft-edge': '140.0.1.2', msedgedriver: '139.0.1.2' }, mirror)
  assert.equal(readFileSync(await edge.driver(), 'utf8'), 'edge')
  assert.deepEqual(edge.news, ['Downloading msedgedriver 140.0.9.9…', 'Downloading msedgedriver 140.0.9.9: 100%'])
  assert.equal(readFileSync(await machine('firefox', { firefox: '150.0' }, mirror).driver(), 'utf8'), 'gecko')
})

test('an installed driver that fits is used, and a failed download says why', linux, async () => {
  const mirror = await serve({ '/140.0.1.2/linux64/chromedriver-linux64.zip': (request) => request.destroy() })
  const chrome = { 'google-chrome': '140.0.1.2' }
  const fitting = machine('chrome', { ...chrome, chromedriver: '140.0.0.1' }, mirror)
  assert.deepEqual([await fitting.driver(), fitting.news], [undefined, []])
  await assert.rejects(machine('chrome', chrome, mirror).driver(), {
    name: 'EnvironmentError',
    message: /could not be downloaded from 127\.0\.0\.1:\d+: .+\nGo online.*CHROMEDRIVER_CDNURL/,
  })
  const old = machine('chrome', { ...chrome, chromedriver: '139.0.0.1' }, mirror)
  assert.equal(await old.driver(), undefined)
  assert.match(old.news.join(), /Trying \S+chromedriver, which is for another version/)
})

test('each system gets the archive that its maker names', () => {
  const nameOf = (family, platform, arch) =>
    driverRelease(family, '1', {}, { platform, arch })?.archive('1').split('/').pop()
  assert.equal(nameOf('chrome', 'darwin', 'arm64'), 'chromedriver-mac-arm64.zip')
  assert.equal(nameOf('edge', 'darwin', 'arm64'), 'edgedriver_mac64_m1.zip')
  assert.equal(nameOf('firefox', 'win32', 'x64'), 'geckodriver-v1-win64.zip')
  assert.equal(nameOf('chrome', 'linux', 'arm64'), undefined)
})

test("on Windows, npm's shims are passed over, and variables have any case", (t) => {
  const real = Object.getOwnPropertyDescriptor(process, 'platform')
  Object.defineProperty(process, 'platform', { value: 'win32' })
  t.after(() => Object.defineProperty(process, 'platform', real))
  const [chrome, own] = [
    'Google/Chrome/Application/chrome.exe',
    'node_modules/chromedriver/lib/chromedriver/chromedriver.exe',
  ]
  const root = programs({
    [chrome]: '',
    'node_modules/.bin/chromedriver': '',
    'bin/chromedriver': '',
    'bin/chromedriver.exe': '',
  })
  const env = { Path: join(root, 'bin'), ProgramFiles: root }
  assert.equal(installedBrowser('chrome', env), join(root, chrome))
  assert.equal(installedDriver('chrome', { root, env }), join(root, 'bin/chromedriver.exe'))
  const withOwn = programs({ [own]: '' })
  assert.equal(installedDriver('chrome', { root: withOwn, env }), join(withOwn, own))
})
