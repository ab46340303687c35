// Counts the requests that a step sends to Appium.
import { AfterStep, Before, expect, Then } from 'trellis-bdd'

let sent: string[] = []
let ofLastStep: string[] = []
const heard = new WeakSet<object>()

Before({ tags: '@counted' }, function () {
  if (!heard.has(this.driver)) this.driver.on('command', ({ command, body }) => sent.push(nameOf(command, body)))
  heard.add(this.driver)
  sent = []
})

AfterStep({ tags: '@counted' }, function () {
  ofLastStep = sent
  sent = []
})

// How many sources an action needs, to see that its target is at rest, depends on the step before.
Then(/^that sent (.*)$/, function (requests: string) {
  expect(ofLastStep.join(', ').replace(/(source, )+source/g, 'source')).to.equal(requests)
})

function nameOf(command: string, body: unknown): string {
  const { script, using } = (body ?? {}) as { script?: string; using?: string }
  if (using) return using === 'xpath' ? using : 'find'
  return script?.replace('mobile: ', '') ?? command.replace('getPageSource', 'source')
}
