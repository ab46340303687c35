// Steps that call in the saboteur, and one that fails only the first time, which a wrongful rerun would turn green.
const { existsSync, writeFileSync } = module.require('node:fs')
const { After, Before, When } = module.require('trellis-bdd')

async function strike({ driver, scenario }, fault, isOver) {
  const { capabilities, options, sessionId: session } = driver
  const place = {
    platform: capabilities.platformName.toLowerCase(),
    udid: capabilities.udid,
    worker: process.pid,
    port: options.port,
    session,
    isOver,
  }
  const response = await fetch(process.env.SABOTEUR, {
    method: 'POST',
    body: JSON.stringify({ scenario, fault, ...place }),
  })
  if (!response.ok) console.error(`Not injected: ${await response.text()}`)
  return response.status
}

Before(function ({ pickle }) {
  this.scenario = pickle.name
})
After(async function () {
  // The session then dies while nobody has it.
  if (this.putOff) await strike(this, 'session', true)
  if (!this.afterwards) return
  await strike(this, this.afterwards, true)
  await this.pages.main.elements.add.tap()
})

When('the fault {string} strikes', async function (fault) {
  this.putOff = (await strike(this, fault, false)) === 202
})
When('it fails once, and then the fault {string} strikes', function (fault) {
  if (existsSync(this.scenario)) return
  writeFileSync(this.scenario, '')
  this.afterwards = fault
  throw new Error('The total is wrong')
})
When('it fails', () => Promise.reject(new Error('The total is wrong')))

let leftBehind
const ofCode = {
  exit: () => process.exit(0),
  spin: () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0),
  // It rejects during this worker's next scenario.
  stray: (secret) =>
    void new Promise((go) => (leftBehind = go)).then(() => Promise.reject(new Error(`Late: ${secret}`))),
  clock: () => void (Date.now = () => 1e12),
}
Before(() => leftBehind?.())
When('its code does {string} with {string}', { timeout: 2000 }, (fault, secret) => {
  console.log(`Doing it with ${secret}`)
  ofCode[fault](secret)
})
