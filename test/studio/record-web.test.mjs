// Inspecting and recording on web pages with frames, shadow roots and awkward text, through the page's own calls.
import assert from 'node:assert/strict'
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { after, before, test } from 'node:test'
import { serve } from '../harness/site.mjs'
import { makeSuite } from '../harness/suite.mjs'
import { until } from './browser.mjs'
import { connect, startStudio } from './studio.mjs'

const head = '<!doctype html><meta charset="utf-8">'
const marks = `onclick="this.textContent = 'Done'"`
const awkward = `It's "<b>{1}</b>" \\ \${unique} #1`
const pages = {
  '/': `${head}<h1>Your order</h1><button data-testid="pay" id="pay-now" class="big">Pay</button>
    <ul><li><button>Remove</button><li><button>Remove</button></ul>
    <p id="note">${awkward.replaceAll('<', '&lt;')}</p><input placeholder="Coupon">
    <select id="size"><option>Small<option>Large</select><input type="checkbox" id="gift">
    <input type="password" id="pin" oninput="this.setAttribute('value', this.value); echo.textContent = 'Was ' + this.value">
    <p id="echo"></p><div id="host"></div>
    <script>host.attachShadow({ mode: 'open' }).innerHTML = \`<button ${marks}>In the shade</button>\`</script>
    <div style="height: 1500px"></div><iframe id="outer" src="/outer" style="border: 7px solid; margin-left: 40px"></iframe>`,
  '/outer': `${head}<iframe title="Card" src="/inner" style="margin: 11px; height: 80px"></iframe>`,
  '/inner': `${head}<button id="confirm" ${marks}>Confirm</button>`,
  '/ask': `${head}<button onclick="this.textContent = confirm('Sure?') ? 'Gone' : 'Kept'">Delete</button>`,
  '/zh': `${head}<h1>我的订单</h1><button onclick="this.disabled = true">立即支付</button>`,
}

let root, studio, call, socket, view
before(async () => {
  root = makeSuite({
    'features/a.feature': 'Feature: A\n',
    'profiles/web.yaml': `platform: web\ntimeout: 3s\nbaseUrl: ${await serve(pages)}\n`,
    'locators/elsewhere.yaml': 'ready: proof\nelements:\n  proof: { id: proof }\n  box: { id: gift }\n',
    'locators/other.yaml': [
      'elements:',
      '  pay: { id: pay-now }',
      '  remove: { text: Remove }',
      '  gone: { id: gone }',
      '  later: { android: { id: later } }',
      '  row: { text: "{name}" }',
      '  bad: { xpath: "//[" }\n',
    ].join('\n'),
  })
  studio = await startStudio(root, ['--on', 'web'])
  ;({ call, socket } = await connect(studio))
  await until(async () => (await call('device.state')).status === 'ready')
})
after(() => (socket.close(), studio.stop()))

const read = (file) => readFileSync(join(root, file), 'utf8')

/** Waits for a node with that id or label. */
const find = (name, nth = 0) =>
  until(async () => {
    view = (await call('inspecting.screen', view?.imageId)) ?? view
    const node = view.nodes.filter(({ id, label }) => id === name || label === name)[nth]
    return node && { view, node, address: { screen: view.id, node: node.at } }
  })
const offers = async (...node) =>
  (await call('inspecting.locators', (await find(...node)).address, 'order')).offers.map(({ yaml }) => yaml)
async function record(name, intent, setting) {
  // As for a user, a picture that is a moment old will do.
  const old = view?.nodes.find(({ id, label, control }) => (id === name || label === name) && control !== 'toggle')
  const { screen, node } = old ? { screen: view.id, node: old.at } : (await find(name)).address
  const whole = /^(open|back|accept)/.test(intent.verb) ? intent : { node, ...intent }
  return call('recording.record', whole, { screen, page: 'order', language: 'en', ...setting })
}
const step = async (...given) => (await record(...given)).text

test('ranks test id, id, role, text, CSS and XPath, and counts only where it must', async () => {
  assert.deepEqual(await offers('pay'), [
    '{ testId: pay }',
    '{ id: pay-now }',
    '{ role: button, name: Pay }',
    '{ text: Pay }',
    '{ css: button.big }',
    `{ xpath: '//button[normalize-space()="Pay"]' }`,
    '{ css: button, index: 0 }',
  ])
  assert.equal((await offers('Remove', 1))[0], '{ role: button, name: Remove, index: 1 }')
})

test('offers only what the browser confirms: no XPath reaches into a shadow root', async () => {
  const found = await offers('In the shade')
  assert.equal(found[0], '{ role: button, name: In the shade }')
  assert.doesNotMatch(found.join(), /xpath/)
})

test("tells how each of a page's elements stands", async () => {
  const { view, node } = await find('pay')
  const { elements, names, guess } = await call('inspecting.presence', view.id, 'other')
  assert.deepEqual(
    elements.map(({ name, state, nodes }) => `${name} ${state} ${nodes.length}`),
    ['pay match 1', 'remove several 2', 'gone absent 0', 'later lacking 0', 'row untried 0', 'bad wrong 0'],
  )
  assert.deepEqual([names[node.at], guess], [['other.pay'], 'yourOrder'])
})

test('reuses an element, and words each kind of control', async () => {
  assert.deepEqual(await record('pay', { verb: 'tap' }), { text: 'I tap "other.pay"', kind: 'when' })
  assert.ok(!existsSync(join(root, 'locators/order.yaml')))
  assert.equal(await step('note', { verb: 'see' }), 'I see "order.note"')
  // elsewhere.box matches too, but its page is not showing.
  assert.equal(await step('gift', { verb: 'tap' }), 'I check "order.gift"')
  assert.equal(await step('gift', { verb: 'is checked' }), '"order.gift" is checked')
  assert.equal(await step('size', { verb: 'choose', text: 'Large' }), 'I choose "Large" from "order.size"')
  assert.equal(await step('size', { verb: 'has value' }), '"order.size" has the value "Large"')
})

test('text stays text in a step', async () => {
  const written = String.raw`"It's \"<b>{1}</b>\" \ \${unique} #1"`
  assert.equal(await step('note', { verb: 'has text' }), `"order.note" has the text ${written}`)
  assert.equal(await step('Coupon', { verb: 'fill', text: awkward }), `I fill "order.coupon" with ${written}`)
  assert.equal(await step('Coupon', { verb: 'has value' }), `"order.coupon" has the value ${written}`)
  await assert.rejects(record('Coupon', { verb: 'fill', text: 'two\nlines' }), /cannot stand between the quotes/)
})

test('a password is in no step, file, attribute or locator, even where the app repeats it', async () => {
  const fill = (text) => record('pin', { verb: 'fill', text })
  const filled = { text: 'I fill "order.pin" with "${secret.ORDER_PIN}"', kind: 'when', secret: 'ORDER_PIN' }
  const first = await fill('hunter-one')
  assert.deepEqual(first, { ...filled, added: 'order.pin', change: first.change })
  assert.deepEqual(await fill('hunter-one'), filled)
  assert.equal((await fill('hunter-two')).secret, 'ORDER_PIN_2')
  assert.match(read('locators/order.yaml'), /web: \{ id: pin, secret: true \}/)

  const { view } = await find('Was ***')
  assert.doesNotMatch(JSON.stringify([view.nodes, await offers('echo')]), /hunter/)
  for (const [name, verb] of [
    ['echo', 'has text'],
    ['pin', 'has value'],
  ])
    await assert.rejects(record(name, { verb }), /holds a secret/)
  assert.doesNotMatch(read('locators/order.yaml'), /hunter|echo/)
})

test('a step that fails leaves no element behind', async () => {
  const earlier = read('locators/order.yaml')
  await assert.rejects(record('Your order', { verb: 'fill', text: 'x' }), /order\.yourOrder/)
  assert.equal(read('locators/order.yaml'), earlier)
})

test('refuses a bad page name, and a file with a mistake, before it touches the app', async () => {
  for (const page of ['../out', 'a.b', 'a/b', ' '])
    await assert.rejects(record('In the shade', { verb: 'tap' }, { page }), /cannot be called/)
  writeFileSync(join(root, 'locators/broken.yaml'), 'elements:\n  a: { idd: a }\n')
  await until(async () => (await call('inspecting.presence', (await find('pay')).view.id)).pages.length === 4)
  await assert.rejects(record('In the shade', { verb: 'tap' }, { page: 'broken' }), /broken\.yaml:2/)
  assert.equal(await step('In the shade', { verb: 'tap' }), 'I tap "order.inTheShade"')
})

test('reaches into frames within frames on a scrolled page, and names the frames', async () => {
  assert.equal(await step('confirm', { verb: 'scroll to' }), 'I scroll to "order.confirm"')
  assert.deepEqual(read('locators/order.yaml').split('\n').slice(-7, -1), [
    ...['  outer:', '    web: { id: outer }'],
    ...['  card:', `    web: { css: 'iframe[title="Card"]', frame: outer }`],
    ...['  confirm:', '    web: { id: confirm, frame: card }'],
  ])
  await until(async () => (await call('inspecting.scroll', 'down'), (await find('outer')).node.box.y < 640))
  // Its box is right if a click in the middle of that, with no locator, lands on it.
  const { view, node } = await find('confirm')
  const pixels = Buffer.from(view.image, 'base64')
  const height = (pixels.readUInt32BE(20) * view.width) / pixels.readUInt32BE(16)
  const [x, y] = [(node.hit.x + node.hit.width / 2) / view.width, (node.hit.y + node.hit.height / 2) / height]
  await call('recording.perform', { verb: 'tap at', x, y }, view.id)
  await until(async () => (await find('confirm')).node.label === 'Done')
})

test('records in Chinese, and refuses a node of a screen that has gone', async () => {
  const { address } = await find('Remove')
  const chinese = { language: 'zh', page: '订单' }
  assert.equal(await step('pay', { verb: 'open address', text: '/zh' }, chinese), '打开 "/zh"')
  await assert.rejects(call('inspecting.save', address, 'order', 'x'), /has changed/)
  assert.equal(await step('立即支付', { verb: 'tap' }, chinese), '点击 "订单.立即支付"')
  assert.equal(await step('立即支付', { verb: 'is enabled' }, chinese), '"订单.立即支付" 不可用')
  assert.equal(await step('立即支付', { verb: 'back' }, chinese), '返回')
})

test("shows a browser's dialog, and records the answer", async () => {
  await step('立即支付', { verb: 'open address', text: '/ask' })
  await step('Delete', { verb: 'tap' })
  assert.deepEqual(await call('inspecting.screen'), { alert: 'Sure?' })
  assert.equal(await step('Delete', { verb: 'accept' }), 'I accept the alert')
  await find('Gone')
})
