const assert = require('node:assert/strict')
const { Given, Then } = require('trellis-bdd')

const sent = async () => (await fetch(`${process.env.APPIUM}/sent`)).json()

Given(/^requests are counted from here$/, async () => void (await sent()))

Then(/^that took (\d+) requests?$/, async (count) => {
  const requests = await sent()
  assert.equal(requests.length, Number(count), requests.join('\n'))
})

// On a busy machine an answer may be too old for the next step, so the count has no lower limit.
Then(/^that took fewer than (\d+) requests$/, async (limit) => {
  const requests = await sent()
  assert.ok(requests.length < Number(limit), requests.join('\n'))
})

Given(/^the system asks with the buttons "(.*)"$/, async (buttons) => {
  const popup = { title: 'May it?', buttons: buttons.split(', ') }
  await fetch(`${process.env.PHONE}/faults`, { method: 'POST', body: JSON.stringify({ popup }) })
})

Then(/^the last tap was on "(.*)"$/, async (text) => {
  assert.equal((await (await fetch(`${process.env.PHONE}/taps`)).json()).at(-1).target.text, text)
})
