// Uses each method of Element and Page, and each assertion.
import { expect, Then, When } from 'trellis-bdd'

Then('code taps, fills, types, scrolls and reads', async function () {
  const { taps, fields, scrolling } = this.pages
  await taps.open()
  await taps.elements.late.tap()
  expect(await taps.elements.count.text()).to.equal('Taps: 1')
  expect(await taps.elements.add.isVisible()).to.equal(true)
  expect(await taps.elements.save.isVisible()).to.equal(false)

  await fields.open()
  expect(await fields.elements.name.value()).to.equal('')
  await fields.elements.city.fill('Oslo')
  await fields.elements.city.type(' 2')
  expect(await fields.elements.city.value()).to.equal('Oslo 2')

  await scrolling.open()
  await scrolling.elements.row(20).scrollTo()
  expect(await scrolling.elements.row(20).text()).to.equal('Row 20')
})

Then('code opens and confirms pages', async function () {
  const { navigation, arrival } = this.pages
  await navigation.open()
  expect([await navigation.isShown(), await arrival.isShown()]).to.deep.equal([true, false])
  await navigation.elements.onward.tap()
  await arrival.waitUntilShown()
  expect([await navigation.isShown(), await arrival.isShown()]).to.deep.equal([false, true])
  await expect(arrival).to.be.visible
  await expect(navigation).not.to.be.visible
  expect(arrival.driver.sessionId).to.equal(this.driver.sessionId)
  expect(arrival.pages.navigation).to.equal(navigation)
})

Then('code calls the methods of a page', async function () {
  const { methods } = this.pages
  await methods.open()
  await methods.signInAs('Ann')
  await expect(methods.elements.sent).to.have.text(`Sent: Ann/${this.driver.isMobile ? 'shared' : 'web'}`)
  await methods.enterAsGuest()
  await expect(methods.elements.sent).to.have.text('Sent: guest/none')
  await methods.do('sign in', 'Bo', 7)
  await expect(methods.elements.sent).to.have.text('Sent: Bo/7')
})

Then('each assertion holds, and so does its opposite elsewhere', async function () {
  const { taps, text, fields } = this.pages
  await taps.open()
  await expect(taps.elements.waking).to.be.enabled
  await expect(taps.elements.locked).not.to.be.enabled
  await expect(taps.elements.late).to.be.visible
  await expect(taps.elements.spinner).not.to.be.visible

  await text.open()
  const { time } = text.elements
  await expect(time).to.have.text('8:30 AM')
  await expect(time).not.to.have.text('8:30')
  await expect(time).to.contain.text('8:30')
  await expect(time).not.to.contain.text('PM')
  await expect(time).to.have.exactText('8:30\u200aAM')
  await expect(time).not.to.have.exactText('8:30 AM')

  await fields.open()
  await expect(fields.elements.city).to.have.value('Paris')
  await expect(fields.elements.city).not.to.have.value('Par')
})

Then('code expects the third button to be visible', async function () {
  await expect(this.pages.matches.elements.third).to.be.visible
})

Then('code expects the stock not to be {string}', async function (stock: string) {
  await expect(this.pages.text.elements.stock, 'the stock').not.to.have.text(stock)
})

Then('code expects the button not to be enabled', async function () {
  await expect(this.pages.taps.elements.add).not.to.be.enabled
})

Then('code expects the page to have gone', async function () {
  await expect(this.pages.buttons).not.to.be.visible
})

Then('code expects a button to exist', function () {
  expect(this.pages.taps.elements.add).to.not.equal(undefined)
})

When('code taps without waiting', function () {
  void this.pages.taps.elements.add.tap()
})
