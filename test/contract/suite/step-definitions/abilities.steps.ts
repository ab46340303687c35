// Uses each method of app, device, browser and data, and those of Element that not every platform has.
import { app, browser, data, device, eventually, expect, Then, When } from 'trellis-bdd'

Then('code handles elements', async function () {
  const { touches, form, lists, gestures, scrolling } = this.pages
  await touches.open()
  const { pad, felt, query, card, bin, entered } = touches.elements
  await pad.doubleTap()
  await expect(felt).to.have.text('Double taps: 1')
  await pad.longPress()
  await expect(felt).to.have.textMatching(/^Long presses: \d$/)
  await card.dragTo(bin)
  await expect(felt).not.to.have.textMatching(/Long/g)
  await query.type('ab')
  await expect(query).to.be.focused
  await device.press('Backspace')
  await query.press('Enter')
  await expect(entered).to.have.text('Entered: a')
  await query.clear()
  await expect(query).to.have.value('')

  await form.open()
  await form.elements.terms.check()
  await form.elements.newsletter.uncheck()
  await form.elements.size.choose('Large')
  await form.elements.volume.set('100%')
  await expect(form.elements.terms).to.be.checked
  await expect(form.elements.newsletter).not.to.be.checked
  await expect(form.elements.summary).to.contain.text('terms=true, news=false, size=Large, colour=Red, volume=10')

  await lists.open()
  expect(await lists.elements.fruit.texts()).to.deep.equal(['Apple', 'Pear', 'Fig'])
  await lists.elements.more.tap()
  await expect(lists.elements.fruit).to.have.count(4)
  await expect(lists.elements.fruit).to.have.texts(['Apple', 'Pear', 'Fig', 'Plum'])

  await gestures.open()
  const { tile, sensed, feed, refreshes } = gestures.elements
  await tile.swipe('left')
  await expect(sensed).to.have.text('Tile: swipe left')
  await tile.pinch()
  await expect(sensed).to.have.text('Tile: pinch')
  await tile.zoom()
  await expect(sensed).to.have.text('Tile: zoom')
  await feed.pullToRefresh()
  await expect(refreshes).to.have.text('Refreshes: 1')
  await scrolling.open()
  await scrolling.elements.row(28).scrollTo('down')
})

Then('code drives the browser', async function () {
  const { window, touches, form } = this.pages
  await touches.open()
  await touches.elements.pad.hover()
  await expect(touches.elements.tip).to.be.visible
  await form.open()
  await form.elements.photo.upload('pictures/house.png')
  await expect(form.elements.uploaded).to.have.text('house.png')
  expect(await form.elements.terms.attribute('type')).to.equal('checkbox')
  await expect(form.elements.terms).not.to.have.attribute('type', 'radio')

  await app.open('/window.html')
  await window.elements.onward.tap()
  await eventually(async () => expect(await browser.url()).to.match(/\?second$/))
  await browser.back()
  await eventually(async () => expect(await browser.title()).to.equal('Window'))
  await browser.forward()
  await eventually(async () => expect(await browser.title()).to.equal('Second'))
  await browser.openTab('/window.html?third')
  await browser.switchTab('Second')
  await browser.closeTab()
  expect((await browser.tabs()).map(({ title }) => title)).to.deep.equal(['Third'])
  await browser.setCookie('flavour', 'mint')
  expect(await browser.cookie('flavour')).to.equal('mint')
  await browser.deleteCookie('flavour')
  await browser.setWindowSize(640, 480)
  await browser.reload()
  await expect(window.elements.shown).to.have.text('visited=yes, 640x480')
})

Then('code drives the phone', async function () {
  const { surface, feed, system, alerts, touches } = this.pages
  const { sensed } = surface.elements
  await surface.open()
  await device.swipe('left')
  await expect(sensed).to.have.text('Swipe left')
  await device.pinch()
  await expect(sensed).to.have.text('Pinch')
  await device.zoom()
  await expect(sensed).to.have.text('Zoom')
  await device.tapAt(75, 25)
  await expect(sensed).to.have.text('Tap: top right')
  await device.touch([30, 50, 70].map((x) => [[x, 70] as const, [x, 40] as const]))
  await expect(sensed).to.have.text('Fingers: 3')
  await feed.open()
  await device.pullToRefresh()
  await expect(feed.elements.refreshes).to.have.text('Refreshes: 1')

  await alerts.open()
  await alerts.elements.ask.tap()
  expect(await device.alert()).to.contain('Delete it?')
  await device.dismissAlert()
  await expect(alerts.elements.answer).to.have.text('Answer: no')
  await alerts.elements.prompt.tap()
  await device.acceptAlert('Bo')
  await expect(alerts.elements.answer).to.have.text('Answer: Bo')

  await touches.open()
  await touches.elements.query.tap()
  await eventually(async () => expect(await device.isKeyboardShown()).to.equal(true))
  await device.hideKeyboard()
  expect(await device.isKeyboardShown()).to.equal(false)
  await device.lock()
  expect(await device.isLocked()).to.equal(true)
  await device.unlock()
  expect(await device.isLocked()).to.equal(false)

  const { shown, load, note, notify } = system.elements
  await device.setLocale('zh_CN')
  await app.restart()
  await system.open()
  await device.setClipboard('Copied')
  expect(await device.clipboard()).to.equal('Copied')
  await device.pushFile('files/in.txt', '/sdcard/Download/in.txt')
  expect(String(await device.pullFile('/sdcard/Download/in.txt'))).to.contain('Pushed by the test')
  await load.tap()
  await expect(note).to.have.text('Pushed by the test')
  await notify.tap()
  await eventually(async () => expect((await device.notifications()).join()).to.contain('Your parcel'))
  await device.openNotifications()
  expect(await shown.isVisible()).to.equal(false)
  await device.back()
  await device.setLocation(1.5, 2.5)
  await app.grant('camera')
  await device.setOnline(false)
  await device.setRadio('airplane', true)
  await device.pressKeyCode(24)
  await device.shake()
  await device.rotate('landscape')
  await expect(shown).to.have.textMatching(
    /landscape, online=false, locale=zh-CN, place=1.5,2.5, camera=true.*airplane=true.*key=24.*shakes=1/,
  )
  await app.revoke('camera')
  await system.open()
  await expect(shown).to.contain.text('camera=false')
})

Then('code drives the app', async function () {
  const { lifecycle } = this.pages
  await lifecycle.open()
  await lifecycle.elements.count.tap()
  expect(await app.activity()).to.equal('com.example.test.MainActivity')
  await app.background(100)
  await expect(lifecycle.elements.counts).to.have.text('memory=1, stored=1, returns=1')
  await device.home()
  await eventually(async () => expect(await app.state()).to.equal('in the background'))
  await app.close()
  expect(await app.state()).to.equal('not running')
  await app.launch()
  expect(await app.state()).to.equal('in the foreground')
  await app.reset()
  await lifecycle.open()
  await expect(lifecycle.elements.counts).to.contain.text('stored=0')
  expect([await app.string('greeting', 'de'), await app.string('brand', 'de')]).to.deep.equal(['Hallo', 'Test'])
  await app.install('apps/ApiDemos.apk')
  await app.remove('io.appium.android.apis')
  expect(await app.state('io.appium.android.apis')).to.equal('not installed')
})

When('code remembers {string} as {string}', function (text: string, name: string) {
  data.remember(name, `${text}/${data.recall('env.FLAVOUR')}`)
})

When('code shakes the device', async function () {
  // In a loop, where check lets it through.
  for (let times = 2; times > 0; times--) await device.shake()
})

Then('code waits for a title that never comes', async function () {
  await eventually(async () => expect(await browser.title()).to.equal('Never'))
})

Then('code reads a table', async function () {
  const { orders, row, said } = this.pages.orders.elements
  expect(await orders.rows()).to.deep.equal([
    { Customer: 'Ann', Total: '30' },
    { Customer: 'Bob', Total: '25' },
  ])
  await expect(orders).to.have.rows([{ Total: 30 }, { Total: 25 }])
  await expect(orders).to.contain.rows([{ Customer: 'Bob', Total: 25 }])
  await row('Bob').rightClick()
  await expect(said).to.have.text('Menu of Bob')
})
