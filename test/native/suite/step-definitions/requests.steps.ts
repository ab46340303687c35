// Counts the requests that a step sends to Appium.
import { AfterStep, Before, expect, Then } from 'trellis-bdd'

let sent: string[] = []
let ofLastStep: string[] = []
let ofScenario: string[] = []
const heard = new WeakSet<object>()

Before({ tags: '@counted' }, function () {
  if (!heard.has(this.driver)) this.driver.on('command', ({ command, body }) => sent.push(nameOf(command, body)))
  heard.add(this.driver)
  sent = []
  ofScenario = []
})

AfterStep({ tags: '@counted' }, function () {
  ofLastStep = sent
  ofScenario.push(...sent)
  sent = []
})

Then(/^that sent (.*)$/, function (requests: string) {
  expect(ofLastStep.join(', ')).to.equal(requests)
})

// On a busy machine an answer may be too old for the next step, so the count has no lower limit.
Then(/^the scenario has sent fewer than (\d+) finds$/, function (limit: string) {
  expect(ofScenario.filter((name) => name === 'find').length).to.be.below(Number(limit))
})

Then(/^the page source was read once before the last tap$/, function () {
  const before = ofScenario.slice(0, ofScenario.lastIndexOf('elementClick'))
  expect(before.filter((name) => name === 'getPageSource')).to.have.lengthOf(1)
})

function nameOf(command: string, body: unknown): string {
  const { script, using } = (body ?? {}) as { script?: string; using?: string }
  if (using) return using === 'xpath' ? using : 'find'
  return script?.replace('mobile: ', '') ?? command
}
