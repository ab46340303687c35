import { api, browser, DataTable, device, expect, server, Then, eventually } from 'trellis-bdd'

const button = (name: string): string => `button=${name}`

Then('the code finds no key in the echo of {string}', async function (url: string) {
  const keyIn = async (path: string) =>
    ((await api.send('GET', path)).body as { headers: Record<string, string> }).headers['x-api-key']
  expect([await keyIn('echo'), await keyIn(url)]).to.deep.equal([process.env.API_KEY, undefined])
  await api.sendAfterwards('POST', 'echo?from=code', { a: 1 })
})

Then('the code stubs the server, and sees what the app has sent', async function () {
  await server.answer('POST', '/api/login', { body: { name: 'Kay' } })
  await server.refuse('GET', '/api/never')
  await server.receivedNo('POST', '/api/board')
  await this.pages.shop.do('post', 'News')
  expect((await server.received('POST', '/api/board', { text: 'News' })).body).to.deep.equal({ text: 'News' })
})

Then('the code has done the entry', async function () {
  await this.pages.shop.haveDone('enter')
})

Then('the code sets the clock, gets a download and hears an error', async function () {
  await browser.setTime('2040-01-01 00:00Z')
  await browser.moveClock('90m')
  expect(await this.driver.execute(() => new Date().toISOString())).to.match(/^2040-01-01T01:30/)
  await this.driver.$('a').click()
  expect(String((await browser.download('*.csv')).content)).to.equal('Bob,25')
  await this.driver.$(button('Break')).click()
  await eventually(async () => expect(await browser.errors()).to.have.length(1))
})

Then('the code turns dark mode off', () => device.setDarkMode(false))

Then('the code finds violations', async function () {
  expect(await device.violations()).not.to.have.length(0)
})

Then('the code taps these:', async function (table: DataTable) {
  for (const [name] of table.raw()) await this.driver.$(button(name)).click()
})

Then('the code finds {string} on the shop page', async function (name: string) {
  await expect(this.as(name).pages.shop.elements.name).to.have.value('Good day')
  expect(this.as(name).driver.sessionId).not.to.equal(this.driver.sessionId)
})
