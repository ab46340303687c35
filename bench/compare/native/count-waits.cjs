// Preloaded into Trellis: counts the actions and checks inside page objects and methods, which no report shows.
const { writeFileSync } = require('node:fs')
const loop = require('../../../dist/page/waiting/wait')

// Each action and each check on an element enters the waiting loop once.
const { waitFor } = loop
let waits = 0
loop.waitFor = (...values) => (waits++, waitFor(...values))
process.on('exit', () => waits && writeFileSync('reports/waits.txt', String(waits)))
