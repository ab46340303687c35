// Steps that go behind Appium's back, to the control API of the simulated phone.
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { Before, BeforeStep, expect, Given, Then, type World } from 'trellis-bdd'

interface State {
  keyboard: boolean
  variables: Record<string, unknown>
}

Before({ tags: 'not @lost' }, async function () {
  for (const path of ['/faults', '/taps', '/requests', '/busy', '/screen']) await control(this, 'DELETE', path)
})

Given(/^the phone has the fault (.*)$/, async function (fault: string) {
  await control(this, 'POST', '/faults', fault)
})

// The next attempt may be another worker's.
Given(/^at the first attempt the phone has the fault (.*)$/, async function (fault: string) {
  const marker = `struck-${this.driver.isAndroid ? 'android' : 'ios'}`
  if (!existsSync(marker)) await control(this, 'POST', '/faults', fault)
  writeFileSync(marker, '')
})

Given(/^the phone shows (.*)$/, async function (file: string) {
  await control(this, 'POST', '/screen', JSON.stringify({ file: resolve(process.env.SCREENS ?? 'screens', file) }))
})

Given('the screen never goes idle', async function () {
  await control(this, 'POST', '/busy')
})

BeforeStep({ tags: '@counted' }, async function ({ pickleStep }) {
  if (!pickleStep.text.startsWith('the server would')) await control(this, 'DELETE', '/costs')
})

Then('the server would have waited at most {int} time(s)', async function (most: number) {
  const { idleWaits, idleMs } = await control<Record<string, number>>(this, 'GET', '/costs')
  expect(idleWaits).to.be.at.most(most)
  expect(idleMs).to.equal(0)
})

Then(/^the phone took one tap, inside (.*)$/, async function (box: string) {
  const corners = box.split(/\D+/).map(Number)
  const [{ x, y }, ...others] = await control<{ x: number; y: number }[]>(this, 'GET', '/taps')
  expect(others).to.have.length(0)
  expect(x).to.be.within(corners[0], corners[2])
  expect(y).to.be.within(corners[1], corners[3])
})

Then('the phone has one port reversed, and no animations', async function () {
  const { reversed, animations } = await control<{ reversed: string[]; animations: boolean }>(this, 'GET', '/system')
  expect([reversed.length, animations]).to.deep.equal([1, false])
})

Then('the keyboard is up', async function () {
  expect((await control<State>(this, 'GET', '/state')).keyboard).to.equal(true)
})

Then("the app's {string} is {string}", async function (name: string, value: string) {
  expect((await control<State>(this, 'GET', '/state')).variables[name]).to.equal(value)
})

Then('the phone took {int} tap(s)', async function (count: number) {
  expect(await control(this, 'GET', '/taps')).to.have.length(count)
})

Then('the phone took one tap, at {float},{float}', async function (x: number, y: number) {
  const [tap, ...others] = await control<{ x: number; y: number }[]>(this, 'GET', '/taps')
  expect(others).to.have.length(0)
  expect(tap.x).to.be.closeTo(x, 1)
  expect(tap.y).to.be.closeTo(y, 1)
})

Then('the phone was asked for more than one click', async function () {
  const { requests } = await control<{ requests: { path: string }[] }>(this, 'GET', '/requests')
  expect(requests.filter(({ path }) => path.endsWith('/click'))).to.have.length.above(1)
})

Then('each button is tapped through {string}', async function (element: string) {
  const { nodes } = JSON.parse(readFileSync('app.json', 'utf8')).screens.holes
  for (const { text, tap } of nodes.slice(1)) {
    await this.pages.holes.elements[element](text).tap()
    expect((await control<State>(this, 'GET', '/state')).variables.hit, text).to.equal(tap.set.hit)
  }
})

async function control<T>({ driver }: World, method: string, path: string, body?: string): Promise<T> {
  const port = driver.isAndroid ? process.env.ANDROID_PORT : process.env.IOS_PORT
  const response = await fetch(`http://127.0.0.1:${port}${path}`, { method, body })
  if (!response.ok) throw new Error(await response.text())
  return (await response.json()) as T
}
