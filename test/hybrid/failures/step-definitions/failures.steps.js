const { readFileSync } = require('node:fs')
const { When } = require('trellis-bdd')

async function fault(driver, body) {
  const url = `http://127.0.0.1:${driver.capabilities.adbPort}/faults`
  await fetch(url, { method: 'POST', body: JSON.stringify(body) })
}
When('the phone shows a pop-up', function () {
  return fault(this.driver, { popup: { title: 'Rate us', buttons: ['Later'] } })
})
When('the app crashes', function () {
  return fault(this.driver, { crash: true })
})
When('chromedriver dies', () => void process.kill(Number(readFileSync('chromedriver.pid', 'utf8')), 'SIGKILL'))
