// The steps of stand-in.mjs. Attempts are counted on the disk, since they may be in different processes.
const { appendFileSync, existsSync, readFileSync, rmSync, writeFileSync } = module.require('node:fs')
const { setTimeout: sleep } = module.require('node:timers/promises')
const { After, AfterStep, Before, When } = module.require('trellis-bdd')

const events = {
  'it fails': () => Promise.reject(new Error('The total is wrong')),
  'it exits': () => process.exit(0),
  'it spins': () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0),
  'the worker dies': () => process.kill(process.pid, 'SIGKILL'),
  'the session dies': ({ driver }) => lose(driver, `session/${driver.sessionId}`, 'DELETE'),
  'the server collapses': ({ driver }) => lose(driver, 'collapse', 'POST'),
}

async function lose(driver, path, method) {
  await fetch(`http://127.0.0.1:${driver.options.port}/${path}`, { method })
  await driver.getTitle()
}

async function until(file) {
  while (!existsSync(file)) await sleep(10)
}

Before(function ({ pickle }) {
  appendFileSync('begun', `${pickle.name}\n`)
  this.attempt = readFileSync('begun', 'utf8')
    .split('\n')
    .filter((name) => name === pickle.name).length
})
AfterStep(function ({ result }) {
  return result.status === 'FAILED' ? this.step?.() : undefined
})
After(function () {
  return this.scenario?.()
})

When(/^(?:after the (step|scenario) )?(.*) in attempts? ([\d ]+)$/, function (after, event, attempts) {
  if (!attempts.split(' ').includes(String(this.attempt))) return undefined
  if (!after) return events[event](this)
  this[after] = () => events[event](this)
})
When('it passes', () => undefined)
When('it waits for {word}', until)
When('it says {string}', (words) => console.log(words))
When('it leaves a check behind', () => void until('later').then(() => Promise.reject(new Error('too late'))))
When('it leaves a timer behind', function () {
  const timer = setInterval(() => {
    if (!existsSync('later')) return
    clearInterval(timer)
    throw new Error('too late')
  }, 10)
})
When('it leaves an exit behind', () => void until('later').then(() => (rmSync('later'), process.exit(0))))
When('later comes', () => (existsSync('came') || writeFileSync('later', ''), writeFileSync('came', ''), sleep(300)))
When('it stops the clock', () => void (Date.now = () => 1e12))
