// The live screen in real Chromium: its stream, a browser's tabs, and lists and sliders. The tests go in order.
import assert from 'node:assert/strict'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { createServer } from 'node:net'
import { join } from 'node:path'
import { after, afterEach, test } from 'node:test'
import { screenStreamOf } from '../../dist/platform/live/index.js'
import { serve } from '../harness/site.mjs'
import { makeSuite, trellis } from '../harness/suite.mjs'
import { openPage, until } from './browser.mjs'
import { paneOf } from './inspect-pane.mjs'
import { connect, startStudio } from './studio.mjs'

const logged = []
let begin
const log = "<script>const log = (words) => fetch('/log?' + words, { keepalive: true })</script>"
const site = await serve({
  '/': `<!doctype html><title>Shop</title>${log}<style>button, [role] { display: block; width: 300px; height: 50px }</style>
    <button id=early onclick="log('early')">Early</button><button id=late style="display: none" onclick="log('late')">Late</button>
    <p><a id=help href=/help target=_blank>Help</a></p><label>Volume <input type=range onchange="log('volume=' + this.value)"></label>
    <div id=size role=combobox tabindex=0 aria-label=Size aria-controls=sizes aria-expanded=false onclick="show(true)">Pick</div>
    <div id=sizes role=listbox style="display: none"><div role=option>Small</div><div role=option><b>Large</b></div></div>
    <script>
      const show = (isOpen) => ((sizes.style.display = isOpen ? '' : 'none'), (size.ariaExpanded = isOpen))
      sizes.onclick = ({ target }) => (show(false), log('size=' + (size.textContent = target.textContent)))
      fetch('/begin').then(() => {
        early.remove()
        late.style.display = ''
        let hue = 0
        const timer = setInterval(() => (document.body.style.background = 'hsl(' + (hue += 7) + ' 60% 85%)'), 40)
        late.addEventListener('click', () => clearInterval(timer))
      })
    </script>`,
  '/help': `<!doctype html><title>Help</title>${log}<button id=done onclick="log('done'); window.close()">Done</button>`,
  '/begin': (_, response) => (begin === true ? response.end() : (begin = () => response.end())),
  '/log': (request, response) => (logged.push(request.url.split('?')[1]), response.end()),
})
const root = makeSuite({
  'features/live.feature': 'Feature: Live\n  Scenario: Live\n    Given I open "/"\n',
  'locators/shop.yaml':
    'elements:\n  help: { id: help }\n  late: { id: late }\n  size: { id: size }\n  done: { id: done }\n',
  'profiles/web.yaml': `platform: web\nbaseUrl: ${site}\ntimeout: 20s\n`,
})
const studio = await startStudio(root, ['--on', 'web'])
const { call, socket } = await connect(studio)
const page = await openPage(studio.url, { width: 1280, height: 720 })
const [{ browser }, pane] = [page, paneOf(page, call)]
after(() => (socket.close(), Promise.all([page.close(), studio.stop()])))
afterEach(async () => assert.deepEqual(await page.errors(), []))

const steps = () => readFileSync(join(root, 'features/live.feature'), 'utf8').match(/(?<=^ {4}(When|And) ).*/gm) ?? []
const recorded = async (count) => (await until(() => steps().length >= count), await pane.idle(), steps())

test('the screen is streamed, and a click on it means what it shows, though the nodes were older', async () => {
  await page.open('features/live.feature')
  await browser.keys(['Control', 'End'])
  await page.click('Record', '.modes')
  const place = await pane.placeOf('early')
  await until(() => begin)
  // The page's own requests for the screen are held back, so that only the stream can show the change.
  await browser.execute(() => {
    const { prototype } = globalThis.WebSocket
    const [{ send }, held] = [prototype, []]
    prototype.send = function (text) {
      if (text.includes('"method":"screen"')) held.push(() => send.call(this, text))
      else send.call(this, text)
    }
    globalThis.letThrough = () => ((prototype.send = send), held.forEach((each) => each()))
  })
  begin()
  begin = true
  const pictures = new Set()
  const streamed = () => globalThis.document.querySelector('.stream')?.src
  await until(async () => pictures.add(await browser.execute(streamed)).size > 5)
  await browser.action('pointer').move(place).down().up().perform()
  await browser.execute(() => globalThis.letThrough())
  assert.deepEqual(await recorded(1), ['I tap "shop.late"'])
  await page.lacks('.stream')
})

test('two clicks in a list that the page draws are one choice, and a slider is set', async () => {
  await pane.click('size')
  assert.equal((await recorded(2))[1], 'I tap "shop.size"')
  await pane.click('Large')
  await pane.idle()
  await pane.drag((nodes) => nodes.find(({ control }) => control === 'slider'), 60)
  await page.shows('.value-entry')
  await browser.keys(['7', '0', 'Enter'])
  assert.deepEqual((await recorded(3)).slice(1), ['I choose "Large" from "shop.size"', 'I set "shop.volume" to "70"'])
})

test('a tab that a click opens is followed, and so is its closing, and the list switches tabs', async () => {
  await pane.click('help')
  await pane.placeOf('done')
  await browser.$('.tab-choice').selectByVisibleText('Shop')
  await pane.placeOf('size')
  await browser.$('.tab-choice').selectByVisibleText('Help')
  await pane.click('done')
  await pane.placeOf('size')
  assert.deepEqual((await recorded(9)).slice(3), [
    ...['I tap "shop.help"', 'I switch to the new tab', 'I switch to the tab "Shop"', 'I switch to the tab "Help"'],
    ...['I tap "shop.done"', 'I switch to the tab "Shop"'],
  ])
})

test('the recording replays', async () => {
  const live = logged.splice(0)
  const { code, output } = await trellis(root, ['run'])
  assert.equal(code, 0, output)
  for (const words of ['late', 'size=Large', 'volume=70'])
    assert.ok(live.includes(words) && logged.includes(words), words)
})

test("a phone's MJPEG stream is read however it is cut up, and only from this machine", async (t) => {
  // As WebDriverAgent's FBMjpegServer writes it.
  const pictures = ['\xff\xd8one\r\n\r\nContent-Length: 1\r\n\r\n', `\xff\xd8${'two'.repeat(50_000)}`, '\xff\xd8three']
  const heading = 'HTTP/1.0 200 OK\r\nContent-Type: multipart/x-mixed-replace; boundary=--BoundaryString\r\n\r\n'
  const part = (picture) =>
    `--BoundaryString\r\nContent-type: image/jpeg\r\nContent-Length: ${picture.length}\r\n\r\n${picture}\r\n\r\n`
  const phone = createServer((client) =>
    client
      .on('error', () => {})
      .resume()
      .write(heading + pictures.map(part).join(''), 'latin1'),
  )
  await once(phone.listen(0, '127.0.0.1'), 'listening')
  t.after(() => phone.close())
  const session = { requested: { 'appium:mjpegServerPort': phone.address().port } }
  const streamOn = (server) => screenStreamOf({ part: () => undefined }, { profile: { server }, session })
  assert.equal(await streamOn('https://grid.example/'), undefined)
  const got = []
  t.after((await streamOn('auto')).start((picture) => got.push(picture.toString('latin1'))))
  await until(() => got.length === 3)
  assert.deepEqual(got, pictures)
})
